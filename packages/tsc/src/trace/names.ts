// The names file, which is saved beside a trace. It holds the tags' names and the counter's frequency, for which the
// trace formats have no room.

import { printable, quote } from "@ring3/waiter/internal/arguments";
import { TraceFormatError } from "./format-error.js";
import { checkRoom, countJSONValues } from "./names-limits.js";
import { looksNumeric, parseU64 } from "./numbers.js";
import { eachRow } from "./rows.js";
import { isFrequency, MaxU64, type TagNames } from "./spans.js";
import { decodeText, lineAt } from "./text.js";

/** A longer name could make a piece of the output too long for a string. A CSV row cannot reach this length. */
const MaxNameLength = 1 << 22;

/** What a file of names says about a trace. */
export interface Legend {
  readonly names: TagNames;
  /** The counter's cycles a second, if that is known. */
  readonly frequency: number | undefined;
}

/** Writes JSON. The names go under the same key that the tsc-trace crate's viewer uses. */
export function writeNames({ names, frequency }: Legend): string {
  const byTag = Object.fromEntries(Array.from(names, ([tag, name]) => [String(tag), name]));
  // An unescaped U+FFFD would look like the result of a wrong encoding when the file is read.
  return `${JSON.stringify({ frequency, tag_names: byTag }, undefined, 2).replaceAll("\ufffd", "\\ufffd")}\n`;
}

function readRows(bytes: Uint8Array): Legend {
  const names = new Map<bigint, string>();
  let header: { tag: number; name: number } | undefined;
  let first: { text: string; line: number } | undefined;
  let begun = false;
  eachRow(bytes, (cells, line) => {
    first ??= { text: cells.join(","), line };
    if (!begun) {
      const tag = cells.findIndex((cell) => /^(?:tag|id)$/i.test(cell));
      const name = cells.findIndex((cell) => /name|label/i.test(cell));
      if (tag === 0 || (tag > 0 && name >= 0)) {
        header = { tag, name: name < 0 ? 1 : name };
        return;
      }
      // A row of one cell is a title. A row of two may be a name with a damaged tag, which must be reported.
      if (cells.length === 1 && !looksNumeric(cells[0] ?? "")) return;
    }
    begun = true;
    if (cells.length > 2 && header === undefined) {
      throw new TraceFormatError("a row must be tag,name; put a name that has a separator in quotes", {
        line,
      });
    }
    const tag = parseU64("tag", cells[header?.tag ?? 0] ?? "", line);
    const name = cells[header?.name ?? 1] ?? "";
    const earlier = names.get(tag) ?? name;
    if (earlier !== name) {
      throw new TraceFormatError(`tag ${tag} is named both ${quote(earlier)} and ${quote(name)}`, { line });
    }
    if (name !== "") names.set(tag, name);
  });
  if (names.size === 0 && first !== undefined) {
    if (begun || header !== undefined) throw new TraceFormatError("no row gives a tag a name", first);
    const cause = `this is neither strict JSON nor rows of tag,name; the text begins ${quote(first.text)}`;
    throw new TraceFormatError(cause, first);
  }
  return { names, frequency: undefined };
}

/** Where `JSON.parse` gave up. Its message has a position, or else quotes the ten characters on each side. */
function offsetOfFault(text: string, message: string): number {
  const position = /position (\d+)/.exec(message)?.[1];
  const around = /\.\.\."(.*)"(?:\.\.\.)? is not/s.exec(message)?.[1];
  if (around !== undefined) return text.indexOf(around) + 10;
  return message.includes("end of JSON") ? text.trimEnd().length : Number(position ?? 0);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function readJSON(text: string): Legend {
  // Only the start of a key is searched for, because a search for a long one can take quadratic time.
  const lineOf = (key: string): number => lineAt(text, text.indexOf(JSON.stringify(key).slice(0, 24)));
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const line = lineAt(text, offsetOfFault(text, message));
    throw new TraceFormatError(`this is not strict JSON (${printable(message.replace(/\s+/g, " "))})`, {
      line,
    });
  }
  const { frequency = null, tag_names: nested } = isRecord(parsed) ? parsed : { tag_names: parsed };
  const byTag = nested ?? parsed;
  if (!isRecord(byTag)) {
    throw new TraceFormatError('the names must be an object such as {"1": "parse"}', { line: 1 });
  }
  if (frequency !== null && !isFrequency(frequency)) {
    const line = lineOf("frequency");
    throw new TraceFormatError("frequency must be a number of cycles a second, from 1 to 1e15", { line });
  }
  const names = new Map<bigint, string>();
  for (const tag of Object.keys(byTag)) {
    if (byTag === parsed && (tag === "frequency" || tag === "tag_names")) continue;
    const name = byTag[tag];
    if (!/^(?:0|[1-9]\d{0,19})$/.test(tag) || BigInt(tag) > MaxU64) {
      const cause = `tag ${quote(tag)} must be a whole number from 0 to ${MaxU64}, in plain digits`;
      throw new TraceFormatError(cause, { line: lineOf(tag) });
    }
    if (typeof name !== "string") {
      throw new TraceFormatError(`the name of ${quote(tag)} must be text`, { line: lineOf(tag) });
    }
    if (name.length > MaxNameLength) {
      const cause = `the name of ${quote(tag)} is longer than ${MaxNameLength} characters`;
      throw new TraceFormatError(cause, { line: lineOf(tag) });
    }
    if (name !== "") names.set(BigInt(tag), name);
  }
  return { names, frequency: frequency ?? undefined };
}

/** The number of lines that are not empty. */
function countRows(text: string): number {
  let rows = 0;
  for (const row = /[^\n\r]+/g; row.test(text); ) rows++;
  return rows;
}

/**
 * Reads what {@link writeNames} wrote, a JSON object of names by tag, or rows of `tag,name`.
 *
 * @throws TraceFormatError if the file is none of those, or is too large.
 */
export function readNames(bytes: Uint8Array): Legend {
  checkRoom(bytes.length, 0);
  const text = decodeText(bytes);
  const invalid = text.indexOf("\ufffd");
  if (invalid >= 0) {
    const line = lineAt(text, invalid);
    throw new TraceFormatError("the text is neither UTF-8 nor UTF-16; save it as UTF-8", { line });
  }
  const isJSON = /^\s*[{[]/.test(text);
  checkRoom(bytes.length, isJSON ? countJSONValues(text) : countRows(text));
  if (isJSON) return readJSON(text);
  try {
    return readRows(bytes);
  } catch (error) {
    // A complaint about a row would mislead if the file is JSON under a comment or a code fence.
    const brace = text.search(/[\n\r] *\{\s*"/);
    if (brace < 0) throw error;
    const line = lineAt(text, brace + 1);
    throw new TraceFormatError("this looks like JSON with other text above it; remove that text", { line });
  }
}
