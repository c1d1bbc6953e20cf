import type { Time } from "@ring3/ktime";
import { saturate } from "@ring3/ktime/internal";
import { checkTime, outOfRange, wrongType } from "@ring3/waiter/internal/arguments";

/**
 * The linear function that turns a counter's stamps into times.
 *
 * @category Clock
 */
export interface ClockParameters {
  /** A stamp. */
  readonly baseTicks: bigint;
  /** The time at that stamp. */
  readonly baseTime: Time;
  /** Ticks in a second of the clock's time. It need not be whole. */
  readonly frequency: number;
}

/** The nanoseconds from one update to the next. A clock corrects its error over this time. */
export const UpdateInterval = 1e9;
/**
 * How long a clock trusts its parameters, in nanoseconds of its own time. This bounds the error that a changing rate
 * or a leap of the counter can cause.
 */
export const Lifetime = 1.1e9;
/** A disagreement of up to this many nanoseconds is an error to correct, not a fault or a step. */
export const Tolerance = 1e6;

/** `to - from`, for stamps of a counter that wraps at 2^64. */
export function ticksBetween(from: bigint, to: bigint): bigint {
  return BigInt.asIntN(64, to - from);
}

/** Any double of 1 or more becomes an integer when multiplied by this, which keeps the division exact. */
const Scale = 2 ** 52;

/**
 * Converts a stamp of the counter to a time. The result is exactly `baseTime + (ticks - baseTicks) / frequency`, with
 * any fraction of a nanosecond dropped. The counter may have wrapped at 2^64, and the result saturates as int64.
 *
 * @throws TypeError or RangeError for a wrong argument, such as a frequency that is not from 1 to 2^53.
 *
 * @example
 * ```ts
 * import { computeTime } from "@ring3/tsc";
 *
 * const parameters = { baseTicks: 1000n, baseTime: 0n, frequency: 2e9 };
 * console.log(computeTime(parameters, 5000n)); // 2000n
 * ```
 *
 * @category Clock
 */
export function computeTime(parameters: ClockParameters, ticks: bigint): Time {
  if (typeof parameters?.baseTicks !== "bigint") {
    throw wrongType("parameters.baseTicks", "a bigint", parameters?.baseTicks);
  }
  const { baseTicks, baseTime, frequency } = parameters;
  checkTime("parameters.baseTime", baseTime);
  if (typeof frequency !== "number") throw wrongType("parameters.frequency", "a number", frequency);
  if (!(frequency >= 1 && frequency <= 2 ** 53)) {
    throw outOfRange("parameters.frequency", "from 1 to 2^53", frequency);
  }
  if (typeof ticks !== "bigint") throw wrongType("ticks", "a bigint", ticks);
  return saturate(
    baseTime + (ticksBetween(baseTicks, ticks) * BigInt(1e9 * Scale)) / BigInt(frequency * Scale),
  );
}
