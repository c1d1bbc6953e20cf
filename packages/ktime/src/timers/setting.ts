import { ErrnoError } from "@ring3/waiter";
import { checkBoolean, checkOptions, wrongType } from "@ring3/waiter/internal";
import { fromTimespec, type Timespec, toTimespec } from "../time/convert.js";
import { type DurationLike, toDuration } from "../time/duration.js";
import { checkTime, type Duration, MaxTime, saturate, type Time } from "../time/time.js";

/** When a timer expires. */
export interface Setting {
  /** Whether it will expire at all. */
  readonly enabled: boolean;
  /** The time of its next expiration, on its clock. */
  readonly next: Time;
  /** The time between expirations, or zero to expire once. */
  readonly period: Duration;
}

/** C's `struct itimerspec`. */
export interface Itimerspec {
  /** The period. */
  readonly interval: Timespec;
  /** The first expiration, or zero to disarm. */
  readonly value: Timespec;
}

/** The setting of a timer that will not expire. */
export const Disarmed: Setting = Object.freeze({ enabled: false, next: 0n, period: 0n });

function notNegative(name: string, value: bigint): bigint {
  if (value < 0n) throw new ErrnoError("EINVAL", `${name} must not be negative; got ${value}ns`);
  return value;
}

/** Refuses what is not a setting. */
export function checkSetting(setting: Setting): void {
  if (typeof setting?.enabled !== "boolean") {
    throw wrongType("setting", "an object with enabled, next and period", setting);
  }
  checkTime("setting.next", setting.next);
  checkTime("setting.period", setting.period);
  notNegative("setting.period", setting.period);
}

/**
 * The setting that first expires `value` after `now`, and then every `interval`. A `value` of zero disarms.
 *
 * @throws ErrnoError EINVAL if `value` or `interval` is negative.
 */
export function settingFromSpec(now: Time, value: DurationLike, interval: DurationLike = 0n): Setting {
  checkTime("now", now);
  const delay = notNegative("value", toDuration("value", value));
  const period = notNegative("interval", toDuration("interval", interval));
  return { enabled: delay !== 0n, next: delay === 0n ? 0n : saturate(now + delay), period };
}

/**
 * The setting that first expires at the time `value`, and then every `interval`. A `value` of zero disarms.
 *
 * @throws ErrnoError EINVAL if `value` or `interval` is negative.
 */
export function settingFromAbsSpec(value: Time, interval: DurationLike = 0n): Setting {
  checkTime("value", value);
  return settingFromSpec(0n, value, interval);
}

/**
 * The setting that timer_settime(2) makes of `spec` at `now`; with `absolute`, as under TIMER_ABSTIME.
 *
 * @throws ErrnoError EINVAL if a field is negative or out of its range; TypeError for a wrong argument.
 */
export function settingFromItimerspec(
  now: Time,
  spec: Itimerspec,
  options?: { absolute?: boolean | undefined },
): Setting {
  checkTime("now", now);
  checkOptions(options);
  const { absolute = false } = options ?? {};
  checkBoolean("absolute", absolute);
  return settingFromSpec(absolute ? 0n : now, fromTimespec(spec?.value), fromTimespec(spec?.interval));
}

/** The time from `now` to the next expiration after it, or zero if there is none, and the period. */
export function specFromSetting(
  now: Time,
  setting: Setting,
): {
  /** The time until the next expiration, or zero. */
  value: Duration;
  /** The period. */
  interval: Duration;
} {
  const { enabled, next, period } = stepSetting(now, setting).setting;
  return { value: enabled ? saturate(next - now) : 0n, interval: period };
}

/** What timer_gettime(2) would report for `setting` at `now`. */
export function itimerspecFromSetting(now: Time, setting: Setting): Itimerspec {
  const { value, interval } = specFromSetting(now, setting);
  return { interval: toTimespec(interval), value: toTimespec(value) };
}

/** {@link stepSetting} for a setting that is known to be valid, enabled and due. */
export function expire(now: Time, next: Time, period: Duration): { setting: Setting; expirations: bigint } {
  if (period === 0n) return { setting: { enabled: false, next, period }, expirations: 1n };
  const expirations = 1n + (now - next) / period;
  const after = next + expirations * period;
  return { setting: { enabled: after <= MaxTime, next: saturate(after), period }, expirations };
}

/**
 * Steps `setting` to `now`: how often it has expired by then, counted in O(1), and the setting that is left.
 * A time that has gone back changes nothing, and a period that would pass {@link MaxTime} disarms.
 *
 * @throws TypeError or RangeError for a wrong argument; ErrnoError EINVAL for a negative period.
 */
export function stepSetting(
  now: Time,
  setting: Setting,
): {
  /** What is left of the setting. */
  setting: Setting;
  /** How often it has expired. */
  expirations: bigint;
} {
  checkTime("now", now);
  checkSetting(setting);
  if (!setting.enabled || setting.next > now) return { setting, expirations: 0n };
  return expire(now, setting.next, setting.period);
}
