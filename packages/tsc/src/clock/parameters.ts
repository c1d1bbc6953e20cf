import type { Time } from "@ring3/ktime";
import { checkTime, saturate } from "@ring3/ktime/internal";
import { outOfRange, wrongType } from "@ring3/waiter/internal";

/** A straight line from a counter's stamps to time. */
export interface ClockParameters {
  /** A stamp. */
  readonly baseTicks: bigint;
  /** The time at that stamp. */
  readonly baseTime: Time;
  /** Ticks in a second of the clock's time. It need not be whole. */
  readonly frequency: number;
}

/** The nanoseconds from one update to the next, in which a clock makes up its error. */
export const UpdateInterval = 1e9;
/**
 * The nanoseconds of its own time for which a clock trusts parameters. This bounds what a changing rate can do
 * to it, and how far a leap of the counter can carry it.
 */
export const Lifetime = 1.1e9;
/** A disagreement of up to these nanoseconds is an error to correct, not a fault or a step. */
export const Tolerance = 1e6;

/** `to - from`, for stamps of a counter that wraps at 2^64. */
export function ticksBetween(from: bigint, to: bigint): bigint {
  return BigInt.asIntN(64, to - from);
}

/** Any double from 1 up is a whole number of these parts. */
const Parts = 2 ** 52;

/**
 * The time at the stamp `ticks`: `baseTime + (ticks - baseTicks) / frequency`, exactly, with the fraction of a
 * nanosecond dropped. The counter may have wrapped at 2^64, and the result saturates as int64.
 *
 * @throws TypeError or RangeError for a wrong argument, such as a frequency that is not from 1 to 2^53.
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
    baseTime + (ticksBetween(baseTicks, ticks) * BigInt(1e9 * Parts)) / BigInt(frequency * Parts),
  );
}
