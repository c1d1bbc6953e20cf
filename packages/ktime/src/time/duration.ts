import { toDuration, toSpan, wrongType } from "@ring3/waiter/internal/arguments";
import { checkTime, type Duration, Hour, Microsecond, Millisecond, Minute, Second } from "./time.js";

/**
 * A bigint of nanoseconds, or text such as `"250ms"`. A bare number is refused: its unit is unclear.
 *
 * @category Time
 */
export type DurationLike = Duration | string;

export { toDuration, toSpan };

/**
 * Parses a duration in Go's format, such as `"1h30m"` or `"-1.5µs"`. The result is exact, except that anything below
 * a nanosecond is truncated. Spaces, any letter case and both micro signs are allowed too.
 *
 * @throws RangeError that names the cause: a missing or unknown unit, a decimal comma, an overflow, or more than
 * 1,024 characters.
 * @example
 * ```ts
 * import { Minute, parseDuration } from "@ring3/ktime";
 *
 * console.log(parseDuration("1h 30m") / Minute); // 90n
 * ```
 * @category Time
 */
export function parseDuration(text: string): Duration {
  if (typeof text !== "string") throw wrongType("text", 'text such as "250ms"', text);
  return toDuration("text", text);
}

function decimal(value: bigint, unit: bigint): string {
  const fraction = String(unit + (value % unit))
    .slice(1)
    .replace(/0+$/, "");
  return fraction === "" ? `${value / unit}` : `${value / unit}.${fraction}`;
}

/**
 * Formats a duration as Go does, such as `"1h30m0s"` or `"1.5µs"`. {@link parseDuration} reads it back exactly.
 *
 * @throws TypeError or RangeError if `duration` is not a bigint in the int64 range.
 * @example
 * ```ts
 * import { formatDuration, Second } from "@ring3/ktime";
 *
 * console.log(formatDuration(90n * Second)); // "1m30s"
 * ```
 * @category Time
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
