// Numbers in the cells of a CSV file, where a spreadsheet may have respelled or rounded them.

import { quote } from "@ring3/waiter/internal/arguments";
import { TraceFormatError } from "./format-error.js";
import { MaxU64 } from "./spans.js";

/** Whether a cell is meant as a number, however it is spelled. This tells data from a title. */
export function looksNumeric(cell: string): boolean {
  return /^[-+]?\p{Nd}[\p{Nd}.,'\s]*(?:e[-+]?\d+)?$/iu.test(cell);
}

const grouped = /^[1-9]\d{0,2}(?:[.,'\s]\d{3})+(?:[.,]\d+)?$/;
const decimal = /^(\d{1,20})(?:[.,](\d{0,30}))?(?:e\+?(\d{1,3}))?$/i;

/** The value of a cell that is not plain digits, or the reason why it has no value. */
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

/** The u64 in a cell. `12.0` and `1.25E+2` are accepted, because no digit has been lost. */
export function parseU64(what: string, cell: string, line: number): bigint {
  const value = /^\d{1,40}$/.test(cell) ? BigInt(cell) : respelled(cell);
  if (typeof value === "bigint" && value <= MaxU64) return value;
  const cause = typeof value === "string" ? value : `is more than ${MaxU64}, the most that 64 bits hold`;
  throw new TraceFormatError(`${what} ${cell === "" ? "" : `${quote(cell)} `}${cause}`, { line });
}
