// The file that goes beside a trace, and says what the trace's formats have no room for.

import { TraceFormatError } from "./format-error.js";
import { eachRow, looksNumeric, parseU64, quote } from "./rows.js";
import { isFrequency, MaxU64, type TagNames } from "./spans.js";
import { eachLine, headOf } from "./text.js";

/** What a file of names says about a trace. */
export interface Legend {
  readonly names: TagNames;
  /** The counter's cycles a second, if that is known. */
  readonly frequency: number | undefined;
}

/** JSON, with the key under which the crate's viewer keeps its names. */
export function writeNames({ names, frequency }: Legend): string {
  const byTag = Object.fromEntries(Array.from(names, ([tag, name]) => [String(tag), name]));
  // Unescaped, U+FFFD would be taken for the mark of a wrong encoding.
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
      // Two cells may be a name with a damaged tag, which must not be lost in silence. One is a title.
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
  const lineAt = (offset: number): number => text.slice(0, Math.max(0, offset)).split("\n").length;
  const lineOf = (key: string): number => lineAt(text.indexOf(JSON.stringify(key)));
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const line = lineAt(offsetOfFault(text, message));
    throw new TraceFormatError(`this is not strict JSON (${message.replace(/\s+/g, " ")})`, { line });
  }
  const { frequency = null, tag_names: nested, ...flat } = isRecord(parsed) ? parsed : { tag_names: parsed };
  const byTag = nested ?? flat;
  if (!isRecord(byTag)) {
    throw new TraceFormatError('the names must be an object such as {"1": "parse"}', { line: 1 });
  }
  if (frequency !== null && !isFrequency(frequency)) {
    const line = lineOf("frequency");
    throw new TraceFormatError("frequency must be a number of cycles a second, from 1 to 1e15", { line });
  }
  const names = new Map<bigint, string>();
  for (const [tag, name] of Object.entries(byTag)) {
    if (!/^(?:0|[1-9]\d{0,19})$/.test(tag) || BigInt(tag) > MaxU64) {
      const cause = `tag ${quote(tag)} must be a whole number from 0 to ${MaxU64}, in plain digits`;
      throw new TraceFormatError(cause, { line: lineOf(tag) });
    }
    if (typeof name !== "string") {
      throw new TraceFormatError(`the name of ${quote(tag)} must be text`, { line: lineOf(tag) });
    }
    if (name !== "") names.set(BigInt(tag), name);
  }
  return { names, frequency: frequency ?? undefined };
}

/** Reads what {@link writeNames} wrote, a JSON object of names by tag, or rows of `tag,name`. */
export function readNames(bytes: Uint8Array): Legend {
  const lines: string[] = [];
  eachLine(bytes, (text, line) => {
    if (text.includes("\ufffd")) {
      throw new TraceFormatError("the text is neither UTF-8 nor UTF-16; save it as UTF-8", { line });
    }
    lines.push(text);
  });
  return /^\s*[{[]/.test(headOf(bytes)) ? readJSON(lines.join("\n")) : readRows(bytes);
}
