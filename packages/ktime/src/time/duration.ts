import { outOfRange, wrongType } from "@ring3/waiter/internal";
import {
  checkTime,
  type Duration,
  Hour,
  Microsecond,
  Millisecond,
  Minute,
  Second,
  saturate,
} from "./time.js";

/** A bigint of nanoseconds, or text such as `"250ms"`. A bare number is refused: its unit is unclear. */
export type DurationLike = Duration | string;

const MaxTextLength = 1024;

const units = new Map<string, Duration>([
  ["ns", 1n],
  ["us", Microsecond],
  ["\u00b5s", Microsecond], // the micro sign
  ["\u03bcs", Microsecond], // the Greek letter
  ["ms", Millisecond],
  ["s", Second],
  ["m", Minute],
  ["h", Hour],
]);

/** Whole digits, fraction digits and unit, any of which may be empty. */
const term = /\s*(\d*)(?:\.(\d*))?\s*([^\d\s.,+-]*)/y;

function parse(name: string, text: string): Duration {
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
      throw refuse(`a number is missing before "${body.slice(start, start + 20).trim()}"`);
    const unit = units.get(unitName);
    if (unit === undefined) {
      const cause = unitName === "" ? `missing unit after ${match.trim()}` : `unknown unit "${unitName}"`;
      throw refuse(`${cause}: the units are ns, us, ms, s, m and h`);
    }
    total += (BigInt(whole + fraction) * unit) / 10n ** BigInt(fraction.length);
  }
  if (signed.startsWith("-")) total = -total;
  if (saturate(total) !== total) throw refuse("it overflows: int64 nanoseconds hold about 292 years");
  return total;
}

/**
 * Reads Go's duration text, such as `"1h30m"` or `"-1.5µs"`, exactly; what is below a nanosecond is cut off.
 * Spaces, any letter case and both micro signs are allowed too.
 *
 * @throws RangeError that names the cause: a missing or unknown unit, a decimal comma, an overflow, or more
 * than 1,024 characters.
 */
export function parseDuration(text: string): Duration {
  if (typeof text !== "string") throw wrongType("text", 'text such as "250ms"', text);
  return parse("text", text);
}

/** The argument `name` as a duration. */
export function toDuration(name: string, value: DurationLike): Duration {
  if (typeof value === "string") return parse(name, value);
  if (typeof value !== "bigint")
    throw wrongType(name, 'a bigint of nanoseconds or text such as "250ms"', value);
  checkTime(name, value);
  return value;
}

/** The argument `name` as a duration that is zero or more. */
export function toSpan(name: string, value: DurationLike): Duration {
  const duration = toDuration(name, value);
  if (duration < 0n) throw outOfRange(name, "zero or more", value);
  return duration;
}

function decimal(value: bigint, unit: bigint): string {
  const fraction = String(unit + (value % unit))
    .slice(1)
    .replace(/0+$/, "");
  return fraction === "" ? `${value / unit}` : `${value / unit}.${fraction}`;
}

/**
 * Writes a duration as Go does, such as `"1h30m0s"` or `"1.5µs"`. {@link parseDuration} reads it back exactly.
 *
 * @throws TypeError or RangeError if `duration` is not a bigint in the int64 range.
 */
export function formatDuration(duration: Duration): string {
  checkTime("duration", duration);
  if (duration === 0n) return "0s";
  const sign = duration < 0n ? "-" : "";
  const size = duration < 0n ? -duration : duration;
  if (size < Microsecond) return `${sign}${size}ns`;
  if (size < Millisecond) return `${sign}${decimal(size, Microsecond)}\u00b5s`;
  if (size < Second) return `${sign}${decimal(size, Millisecond)}ms`;
  const hours = size >= Hour ? `${size / Hour}h` : "";
  const minutes = size >= Minute ? `${(size % Hour) / Minute}m` : "";
  return `${sign}${hours}${minutes}${decimal(size % Minute, Second)}s`;
}
