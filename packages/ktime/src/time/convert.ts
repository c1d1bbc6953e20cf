import { ErrnoError } from "@ring3/waiter";
import { outOfRange, wrongType } from "@ring3/waiter/internal/arguments";
import { checkTime, Microsecond, Millisecond, Second, saturate, type Time } from "./time.js";

/**
 * C's `struct timespec`. `nsec` is from 0 to 999,999,999, for negative times too.
 *
 * @category Time
 */
export interface Timespec {
  /** Whole seconds. */
  readonly sec: bigint;
  /** Nanoseconds after `sec`. */
  readonly nsec: bigint;
}

/**
 * C's `struct timeval`. `usec` is from 0 to 999,999, for negative times too.
 *
 * @category Time
 */
export interface Timeval {
  /** Whole seconds. */
  readonly sec: bigint;
  /** Microseconds after `sec`. */
  readonly usec: bigint;
}

/** Divides `time` by `unit`, rounding toward the past. The `/` operator would round toward zero. */
function floorTo(unit: bigint, time: Time): bigint {
  checkTime("time", time);
  return (time < 0n ? time - unit + 1n : time) / unit;
}

function integer(name: string, value: bigint | number): bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return BigInt(value);
  throw (typeof value === "number" ? outOfRange : wrongType)(name, "a bigint or a safe integer", value);
}

function join(sec: bigint, name: string, part: bigint, unit: bigint): Time {
  const fraction = integer(name, part) * unit;
  if (fraction < 0n || fraction >= Second) {
    throw new ErrnoError("EINVAL", `${name} must be from 0 to ${Second / unit - 1n}; got ${part}`);
  }
  return saturate(integer("sec", sec) * Second + fraction);
}

/**
 * Converts seconds to a time or duration, to the nearest nanosecond. The result saturates at the int64 range.
 *
 * @throws TypeError or RangeError if `seconds` is not a number, or is NaN.
 * @category Time
 */
export function fromSeconds(seconds: number | bigint): Time {
  if (typeof seconds === "bigint") return saturate(seconds * Second);
  if (typeof seconds !== "number") throw wrongType("seconds", "a number or a bigint", seconds);
  if (Number.isNaN(seconds)) throw outOfRange("seconds", "a number other than NaN", seconds);
  const bounded = Math.max(-1e10, Math.min(1e10, seconds));
  // The whole seconds and the fraction are scaled separately, because a double cannot hold every nanosecond
  // of more than 104 days.
  const whole = Math.trunc(bounded);
  return saturate(BigInt(whole) * Second + BigInt(Math.round((bounded - whole) * 1e9)));
}

/**
 * Converts a time or duration to seconds, as exactly as a double allows.
 *
 * @category Time
 */
export function toSeconds(time: Time): number {
  checkTime("time", time);
  return Number(time / Second) + Number(time % Second) / 1e9;
}

/**
 * Returns the time that is `seconds` and `nanoseconds` after the Unix epoch, saturating at the int64 range. As in Go,
 * `nanoseconds` may be negative or more than a second.
 *
 * @throws TypeError or RangeError if an argument is not an integer.
 * @category Time
 */
export function fromUnix(seconds: bigint | number, nanoseconds: bigint | number = 0n): Time {
  return saturate(integer("seconds", seconds) * Second + integer("nanoseconds", nanoseconds));
}

/**
 * Returns the whole seconds from the Unix epoch to `time`, rounded toward the past.
 *
 * @category Time
 */
export function toUnix(time: Time): bigint {
  return floorTo(Second, time);
}

/**
 * Converts a date to a time since the Unix epoch. Dates before 1677 or after 2262 saturate.
 *
 * @throws TypeError if `date` is not a Date; RangeError if it is invalid.
 * @category Time
 */
export function fromDate(date: Date): Time {
  if (Object.prototype.toString.call(date) !== "[object Date]") throw wrongType("date", "a Date", date);
  const millis = date.getTime();
  if (Number.isNaN(millis)) throw new RangeError("date must be a valid Date; got an invalid one");
  return saturate(BigInt(millis) * Millisecond);
}

/**
 * Converts a time since the Unix epoch to a date, rounded toward the past.
 *
 * @category Time
 */
export function toDate(time: Time): Date {
  return new Date(Number(floorTo(Millisecond, time)));
}

/**
 * Converts a timespec to a time or duration, saturating at the int64 range.
 *
 * @throws ErrnoError EINVAL if `nsec` is out of its range.
 * @category Time
 */
export function fromTimespec(timespec: Timespec): Time {
  return join(timespec?.sec, "nsec", timespec?.nsec, 1n);
}

/**
 * Converts a time or duration to a timespec.
 *
 * @category Time
 */
export function toTimespec(time: Time): Timespec {
  const sec = floorTo(Second, time);
  return { sec, nsec: time - sec * Second };
}

/**
 * Converts a timeval to a time or duration, saturating at the int64 range.
 *
 * @throws ErrnoError EINVAL if `usec` is out of its range.
 * @category Time
 */
export function fromTimeval(timeval: Timeval): Time {
  return join(timeval?.sec, "usec", timeval?.usec, Microsecond);
}

/**
 * Converts a time or duration to a timeval, rounded toward the past.
 *
 * @category Time
 */
export function toTimeval(time: Time): Timeval {
  const { sec, nsec } = toTimespec(time);
  return { sec, usec: nsec / Microsecond };
}
