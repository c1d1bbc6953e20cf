import { checkTime } from "@ring3/waiter/internal/arguments";

/**
 * An instant on some clock, in nanoseconds, within the int64 range.
 *
 * @category Time
 */
export type Time = bigint;
/**
 * A length of time, in nanoseconds, within the int64 range.
 *
 * @category Time
 */
export type Duration = bigint;

/**
 * The unit of {@link Time} and {@link Duration}.
 *
 * @category Time
 */
export const Nanosecond: Duration = 1n;
/**
 * A thousand nanoseconds.
 *
 * @category Time
 */
export const Microsecond: Duration = 1_000n;
/**
 * A million nanoseconds.
 *
 * @category Time
 */
export const Millisecond: Duration = 1_000_000n;
/**
 * A billion nanoseconds.
 *
 * @category Time
 */
export const Second: Duration = 1_000_000_000n;
/**
 * Sixty seconds.
 *
 * @category Time
 */
export const Minute: Duration = 60n * Second;
/**
 * Sixty minutes.
 *
 * @category Time
 */
export const Hour: Duration = 60n * Minute;
/**
 * The earliest time and the most negative duration: −2^63 ns.
 *
 * @category Time
 */
export const MinTime: Time = -(2n ** 63n);
/**
 * The latest time and the longest duration: 2^63 − 1 ns, about 292 years.
 *
 * @category Time
 */
export const MaxTime: Time = 2n ** 63n - 1n;

export { checkTime };

/** Clamps `value` to the int64 range. */
export function saturate(value: bigint): Time {
  if (BigInt.asIntN(64, value) === value) return value;
  return value < 0n ? MinTime : MaxTime;
}

/**
 * Returns `time + duration`, clamped to {@link MinTime} and {@link MaxTime}.
 *
 * @throws TypeError or RangeError if an argument is not a bigint in the int64 range.
 * @example
 * ```ts
 * import { addTime, Hour, MaxTime } from "@ring3/ktime";
 *
 * console.log(addTime(0n, Hour)); // 3600000000000n
 * console.log(addTime(MaxTime, Hour) === MaxTime); // true
 * ```
 * @category Time
 */
export function addTime(time: Time, duration: Duration): Time {
  checkTime("time", time);
  checkTime("duration", duration);
  return saturate(time + duration);
}

/**
 * Returns `time - other`, clamped to {@link MinTime} and {@link MaxTime}. `other` is a time or a duration.
 *
 * @throws TypeError or RangeError if an argument is not a bigint in the int64 range.
 * @category Time
 */
export function subtractTime(time: Time, other: Time | Duration): Duration {
  checkTime("time", time);
  checkTime("other", other);
  return saturate(time - other);
}
