// Splits text into rows of cells, as shells and spreadsheets save them. Traces and tag names are both read this way.

import { TraceFormatError } from "./format-error.js";
import type { Progress } from "./spans.js";
import { eachLine, MaxLineLength } from "./text.js";

/** A quoted cell may contain line ends. If a row goes on for more lines than this, its quote is a stray one. */
const MaxRowLines = 100;
const anySeparator = /[,;\t]/;

/** The index of the first quote at or after `from` that is not doubled, or -1. */
function findClosingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** Splits one row that contains quotes. It takes a line at a time and never goes back, so its time is linear. */
class QuotedRow {
  readonly cells: string[] = [];
  /** The characters in the lines so far. */
  length = 0;
  /** Each row has its own separator: the first one that is outside quotes. */
  #separator: string | undefined;
  /** The text so far of a cell whose quote is still open. */
  #openCell: string | undefined;

  /** Adds the row's next line. Returns false if the line ends inside quotes, so that the row goes on. */
  add(text: string): boolean {
    this.length += text.length;
    for (let at = 0; at <= text.length; ) {
      let quoted = "";
      if (this.#openCell === undefined) {
        while (text[at] === " ") at++;
        if (text[at] === '"') {
          this.#openCell = "";
          at++;
        }
      }
      if (this.#openCell !== undefined) {
        const close = findClosingQuote(text, at);
        quoted = this.#openCell + text.slice(at, close < 0 ? undefined : close).replaceAll('""', '"');
        this.#openCell = close < 0 ? `${quoted}\n` : undefined;
        if (close < 0) return false;
        at = close + 1;
        while (text[at] === " ") at++;
      }
      this.#separator ??= anySeparator.exec(text.slice(at))?.[0] ?? ",";
      const found = text.indexOf(this.#separator, at);
      const end = found < 0 ? text.length : found;
      this.cells.push(quoted + text.slice(at, end));
      at = end + 1;
    }
    return true;
  }
}

/**
 * Calls `visit` with each row that is not empty, and the line on which the row begins. The cells are trimmed, and
 * empty cells at the end are left out.
 */
export function eachRow(
  bytes: Uint8Array,
  visit: (cells: string[], line: number) => void,
  progress?: Progress,
): void {
  let unfinished: QuotedRow | undefined;
  let line = 0;
  const unclosed = (): Error => new TraceFormatError("a quote is opened and never closed", { line });

  const finish = (cells: string[]): void => {
    for (let column = 0; column < cells.length; column++) cells[column] = (cells[column] as string).trim();
    while (cells.at(-1) === "") cells.pop();
    if (cells.length > 0) visit(cells, line);
  };
  const visitLine = (text: string, lineNumber: number): void => {
    if (unfinished === undefined) {
      line = lineNumber;
      // A Markdown code fence comes along when rows are copied from a page.
      if (text.startsWith("```")) return;
      if (text.includes('"')) unfinished = new QuotedRow();
    }
    const row = unfinished;
    if (row === undefined) {
      finish(text.split(text[text.search(anySeparator)] ?? ","));
    } else if (row.add(text)) {
      unfinished = undefined;
      finish(row.cells);
    } else if (lineNumber - line >= MaxRowLines || row.length > MaxLineLength) {
      throw unclosed();
    }
  };
  eachLine(bytes, visitLine, progress);
  if (unfinished !== undefined) throw unclosed();
}
