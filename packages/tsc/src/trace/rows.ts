// Rows of cells, as shells and spreadsheets save them. Traces and tag names are both read through this.

import { TraceFormatError } from "./format-error.js";
import { MaxU64, type Progress } from "./spans.js";
import { eachLine, MaxLineLength } from "./text.js";

/** A quoted cell may hold line ends, but past this many its quote is taken for a stray one. */
const MaxRowLines = 100;
/** The first separator outside quotes is the row's own. */
const firstSeparator = /^(?: *"(?:[^"]|"")*")?[^,;\t]*([,;\t])/;
const quotedCell = / *"((?:[^"]|"")*)"(?!") */y;
const openQuote = / *"/y;

/** The cells of a row, or undefined if it ends inside quotes. */
function splitQuoted(text: string, separator: string): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= text.length; ) {
    let quoted = "";
    openQuote.lastIndex = quotedCell.lastIndex = at;
    if (openQuote.test(text)) {
      const inside = quotedCell.exec(text)?.[1];
      if (inside === undefined) return undefined;
      quoted = inside.replaceAll('""', '"');
      at = quotedCell.lastIndex;
    }
    const found = text.indexOf(separator, at);
    const end = found < 0 ? text.length : found;
    cells.push(quoted + text.slice(at, end));
    at = end + 1;
  }
  return cells;
}

/**
 * Calls `visit` with each row that is not empty, and the line on which it begins. The cells are trimmed, and
 * empty ones at the end are left out.
 */
export function eachRow(
  bytes: Uint8Array,
  visit: (cells: string[], line: number) => void,
  progress?: Progress,
): void {
  let unfinished: string | undefined;
  let line = 0;
  const unclosed = (): Error => new TraceFormatError("a quote is opened and never closed", { line });
  const visitLine = (lineText: string, lineNumber: number): void => {
    if (unfinished === undefined) line = lineNumber;
    const text = unfinished === undefined ? lineText : `${unfinished}\n${lineText}`;
    let cells: string[] | undefined;
    if (lineText.includes('"')) cells = splitQuoted(text, firstSeparator.exec(text)?.[1] ?? ",");
    else if (unfinished === undefined) cells = text.split(text[text.search(/[,;\t]/)] ?? ",");
    unfinished = cells === undefined ? text : undefined;
    if (cells === undefined) {
      if (lineNumber - line >= MaxRowLines || text.length > MaxLineLength) throw unclosed();
      return;
    }
    for (let column = 0; column < cells.length; column++) cells[column] = (cells[column] as string).trim();
    while (cells.at(-1) === "") cells.pop();
    // A code fence comes along when rows are copied from a page.
    if (cells.length > 0 && !text.startsWith("```")) visit(cells, line);
  };
  eachLine(bytes, visitLine, progress);
  if (unfinished !== undefined) throw unclosed();
}

/** A cell as a message shows it. */
export function quote(cell: string): string {
  return JSON.stringify(cell.length > 40 ? `${cell.slice(0, 40)}…` : cell);
}

/** Whether a cell is meant as a number, however it is spelled. This tells data from a title. */
export function looksNumeric(cell: string): boolean {
  return /^[-+]?\p{Nd}[\p{Nd}.,'\s]*(?:e[-+]?\d+)?$/iu.test(cell);
}

const grouped = /^[1-9]\d{0,2}(?:[.,'\s]\d{3})+(?:[.,]\d+)?$/;
const decimal = /^(\d{1,20})(?:[.,](\d{0,30}))?(?:e\+?(\d{1,3}))?$/i;

/** The value of a cell that is not plain digits, or why it has none. */
function respelled(cell: string): bigint | string {
  if (cell === "") return "is missing";
  if (grouped.test(cell)) return "has thousands separators; save the numbers as plain digits";
  const [, whole, fraction = "", exponent = "0"] = decimal.exec(cell) ?? [];
  const shift = Number(exponent);
  if (whole === undefined || /[^0]/.test(fraction.slice(shift))) {
    return `must be a whole number from 0 to ${MaxU64}, in the digits 0 to 9`;
  }
  // Whatever wrote a point or an exponent held a double, which is exact only below 2^53.
  const value = BigInt(whole + fraction.slice(0, shift));
  if (shift <= fraction.length && value <= Number.MAX_SAFE_INTEGER) return value;
  return "has been rounded, as spreadsheets do; go back to the original file, and import its columns as text";
}

/** The u64 in a cell. `12.0` and `1.25E+2` pass, because every digit is there. */
export function parseU64(what: string, cell: string, line: number): bigint {
  const value = /^\d{1,40}$/.test(cell) ? BigInt(cell) : respelled(cell);
  if (typeof value === "bigint" && value <= MaxU64) return value;
  const cause = typeof value === "string" ? value : `is more than ${MaxU64}, the most that 64 bits hold`;
  throw new TraceFormatError(`${what} ${cell === "" ? "" : `${quote(cell)} `}${cause}`, { line });
}
