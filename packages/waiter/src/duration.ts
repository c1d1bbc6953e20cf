// Durations as arguments. They are read here, and not in ktime, because every wait accepts a `timeout`.

import { outOfRange, wrongType } from "./arguments.js";
import { printable, quote, shorten } from "./printable.js";

const MaxTextLength = 1024;

/** The nanoseconds in each unit. */
const units = new Map<string, bigint>([
  ["ns", 1n],
  ["us", 1_000n],
  ["\u00b5s", 1_000n], // the micro sign
  ["\u03bcs", 1_000n], // the Greek letter
  ["ms", 1_000_000n],
  ["s", 1_000_000_000n],
  ["m", 60_000_000_000n],
  ["h", 3_600_000_000_000n],
]);

/** Whole digits, fraction digits and unit, any of which may be empty. */
const term = /\s*(\d*)(?:\.(\d*))?\s*([^\d\s.,+-]*)/y;

function parse(name: string, text: string): bigint {
  const refuse = (cause: string): RangeError =>
    outOfRange(name, `a duration such as "1h30m" (${cause})`, text);
  if (text.length > MaxTextLength) throw refuse(`it is longer than ${MaxTextLength} characters`);
  const signed = text.trim().toLowerCase();
  const body = signed.replace(/^[+-]\s*/, "");
  if (body === "") throw refuse("it has no number");
  if (body === "0") return 0n;
  if (/,\d/.test(body)) throw refuse("it has a comma: write a decimal point, and no thousands separator");

  let total = 0n;
  for (term.lastIndex = 0; term.lastIndex < body.length; ) {
    const start = term.lastIndex;
    const [match = "", whole = "", fraction = "", unitName = ""] = term.exec(body) ?? [];
    if (whole + fraction === "")
      throw refuse(`a number is missing before ${quote(body.slice(start, start + 20).trim())}`);
    const unit = units.get(unitName);
    if (unit === undefined) {
      const cause =
        unitName === ""
          ? `missing unit after ${printable(shorten(match.trim(), 40))}`
          : `unknown unit ${quote(unitName)}`;
      throw refuse(`${cause}: the units are ns, us, ms, s, m and h`);
    }
    total += (BigInt(whole + fraction) * unit) / 10n ** BigInt(fraction.length);
  }
  if (signed.startsWith("-")) total = -total;
  if (BigInt.asIntN(64, total) !== total)
    throw refuse("it overflows: int64 nanoseconds hold about 292 years");
  return total;
}

/** Throws unless `value` is a bigint in the int64 range. */
export function checkTime(name: string, value: bigint): void {
  if (typeof value !== "bigint") throw wrongType(name, "a bigint of nanoseconds", value);
  if (BigInt.asIntN(64, value) !== value) throw outOfRange(name, "from MinTime to MaxTime", value);
}

// A loop passes the same text on every call, so the last result is kept.
let lastText = "0";
let lastDuration = 0n;

/** Converts the argument `name`, a bigint or text such as `"250ms"`, to nanoseconds. */
export function toDuration(name: string, value: bigint | string): bigint {
  if (typeof value === "string") {
    if (value !== lastText) {
      lastDuration = parse(name, value);
      lastText = value;
    }
    return lastDuration;
  }
  if (typeof value !== "bigint")
    throw wrongType(name, 'a bigint of nanoseconds or text such as "250ms"', value);
  checkTime(name, value);
  return value;
}

/** Like {@link toDuration}, but refuses a negative duration. */
export function toSpan(name: string, value: bigint | string): bigint {
  const duration = toDuration(name, value);
  if (duration < 0n) throw outOfRange(name, "zero or more", value);
  return duration;
}
