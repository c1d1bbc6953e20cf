// Which column of a CSV trace holds which value.

import { quote } from "@ring3/waiter/internal/arguments";
import { TraceFormatError } from "./format-error.js";
import { looksNumeric } from "./numbers.js";

/** The column of each value. `length` is −1 if there is no such column. */
export interface Columns {
  readonly tag: number;
  readonly start: number;
  readonly stop: number;
  readonly length: number;
}

/** A row of text, which may be a header. */
export interface Title {
  readonly cells: readonly string[];
  readonly line: number;
}

const StandardColumns: Columns = { tag: 0, start: 1, stop: 2, length: 3 };
const lengthName = /^stop\W+start$|^stop_minus_start$/i;

/** The columns that `cells` name, if they are a header. */
export function columnsNamed(cells: readonly string[]): Columns | undefined {
  const find = (name: RegExp): number => cells.findIndex((cell) => name.test(cell));
  const tag = find(/^tag$/i);
  const start = find(/^start(?:_rdtsc)?$/i);
  const stop = find(/^(?:stop|end)(?:_rdtsc)?$/i);
  if (tag < 0 || start < 0 || stop < 0) return undefined;
  if (tag === 0 && start === 1 && stop === 2) return StandardColumns;
  return { tag, start, stop, length: find(lengthName) };
}

/** Whether the fourth cell is the difference of the second and third, which shows that the order is standard. */
function provesStandardOrder(row: readonly string[]): boolean {
  const [start, stop, length] = row
    .slice(1, 4)
    .map((cell) => (/^-?\d{1,20}$/.test(cell) ? BigInt(cell) : null));
  return start != null && stop != null && length != null && BigInt.asUintN(64, stop - start - length) === 0n;
}

/** Whether `cells` look like a header, in words other than ours, for columns that are not in the standard order. */
export function suggestsOtherOrder(cells: readonly string[]): boolean {
  const words = [/^tag/i, /^(?:start|begin)/i, /^(?:stop|end|finish)/i];
  const isMoved = (word: RegExp, place: number): boolean =>
    !word.test(cells[place] ?? "") && cells.some((cell) => word.test(cell));
  return words.some(isMoved) || cells.slice(0, 3).some((cell) => /^(?:dur|length|elapsed)/i.test(cell));
}

/**
 * The columns of the spans that begin with `row`. `named` holds the columns that `header` names. Without it,
 * `header` is a row of text that suggests another order.
 *
 * @throws TraceFormatError if reading the columns by position would contradict `header`.
 */
export function chooseColumns(row: readonly string[], header?: Title, named?: Columns): Columns {
  if (header === undefined) return named ?? StandardColumns;
  const { cells, line } = header;
  if (named === undefined) {
    const isHeader = cells.length === row.length && cells.filter((cell) => cell !== "").length >= 3;
    if (!isHeader || provesStandardOrder(row)) return StandardColumns;
    const cause = `the header ${quote(cells.join(","))} does not fit the order tag,start,stop`;
    throw new TraceFormatError(`${cause}; name those three columns exactly tag, start and stop`, { line });
  }
  // The fourth column holds something else if it has another name and begins with text.
  const [name = "", first = ""] = [cells[named.length], row[named.length]];
  const isText = name !== "" && !lengthName.test(name) && first !== "" && !looksNumeric(first);
  return isText ? { ...named, length: -1 } : named;
}
