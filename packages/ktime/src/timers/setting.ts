import { ErrnoError } from "@ring3/waiter";
import { checkBoolean, checkOptions, wrongType } from "@ring3/waiter/internal/arguments";
import { fromTimespec, type Timespec, toTimespec } from "../time/convert.js";
import { type DurationLike, toDuration } from "../time/duration.js";
import { checkTime, type Duration, MaxTime, saturate, type Time } from "../time/time.js";

/**
 * Describes when a timer expires.
 *
 * @category Timer settings
 */
export interface Setting {
  /** Whether the timer will expire at all. */
  readonly enabled: boolean;
  /** The time of its next expiration, on its clock. */
  readonly next: Time;
  /** The time between expirations, or zero to expire once. */
  readonly period: Duration;
}

/**
 * C's `struct itimerspec`.
 *
 * @category Timer settings
 */
export interface Itimerspec {
  /** The period. */
  readonly interval: Timespec;
  /** The first expiration, or zero to disarm. */
  readonly value: Timespec;
}

/**
 * The setting of a timer that will not expire.
 *
 * @category Timer settings
 */
export const Disarmed: Setting = Object.freeze({ enabled: false, next: 0n, period: 0n });

function notNegative(name: string, value: bigint): bigint {
  if (value < 0n) throw new ErrnoError("EINVAL", `${name} must not be negative; got ${value}ns`);
  return value;
}

/** Throws if `setting` is not a valid setting. */
export function checkSetting(setting: Setting): void {
  if (typeof setting?.enabled !== "boolean") {
    throw wrongType("setting", "an object with enabled, next and period", setting);
  }
  checkTime("setting.next", setting.next);
  checkTime("setting.period", setting.period);
  notNegative("setting.period", setting.period);
}

/**
 * Returns the setting that first expires `value` after `now`, and then every `interval`. A `value` of zero disarms.
 *
 * @throws ErrnoError EINVAL if `value` or `interval` is negative.
 * @example
 * ```ts
 * import { SyntheticClock, settingFromSpec } from "@ring3/ktime";
 *
 * const clock = new SyntheticClock();
 * const timer = clock.newTimer((expirations) => console.log(expirations));
 * timer.set(settingFromSpec(clock.now(), "1s", "1s"));
 * clock.add("3s"); // prints 3n
 * ```
 * @category Timer settings
 */
export function settingFromSpec(now: Time, value: DurationLike, interval: DurationLike = 0n): Setting {
  checkTime("now", now);
  const delay = notNegative("value", toDuration("value", value));
  const period = notNegative("interval", toDuration("interval", interval));
  return { enabled: delay !== 0n, next: delay === 0n ? 0n : saturate(now + delay), period };
}

/**
 * Returns the setting that first expires at the time `value`, and then every `interval`. A `value` of zero disarms.
 *
 * @throws ErrnoError EINVAL if `value` or `interval` is negative.
 * @category Timer settings
 */
export function settingFromAbsSpec(value: Time, interval: DurationLike = 0n): Setting {
  checkTime("value", value);
  return settingFromSpec(0n, value, interval);
}

/**
 * Returns the setting that timer_settime(2) would make of `spec` at `now`. The `absolute` option is TIMER_ABSTIME.
 *
 * @throws ErrnoError EINVAL if a field is negative or out of its range; TypeError for a wrong argument.
 * @example
 * ```ts
 * import { Second, settingFromItimerspec } from "@ring3/ktime";
 *
 * const spec = { value: { sec: 5n, nsec: 0n }, interval: { sec: 0n, nsec: 0n } };
 * console.log(settingFromItimerspec(2n * Second, spec).next / Second); // 7n
 * console.log(settingFromItimerspec(2n * Second, spec, { absolute: true }).next / Second); // 5n
 * ```
 * @category Timer settings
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

/**
 * Returns the time from `now` to the next expiration, or zero if there is none, and the period.
 *
 * @category Timer settings
 */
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

/**
 * Returns what timer_gettime(2) would report for `setting` at `now`.
 *
 * @category Timer settings
 */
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
 * Advances `setting` to `now`, and returns how often it has expired by then and the setting that is left. It takes
 * O(1) time. A time that has gone back changes nothing, and a period that would pass {@link MaxTime} disarms.
 *
 * @throws TypeError or RangeError for a wrong argument; ErrnoError EINVAL for a negative period.
 * @example
 * ```ts
 * import { Second, settingFromSpec, stepSetting } from "@ring3/ktime";
 *
 * const everySecond = settingFromSpec(0n, "1s", "1s");
 * const { expirations, setting } = stepSetting(3n * Second, everySecond);
 * console.log(expirations, setting.next / Second); // 3n 4n
 * ```
 * @category Timer settings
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
