import type { EventMask, Waitable } from "@ring3/waiter";
import { wrongType } from "@ring3/waiter/internal/arguments";
import type { Duration, Time } from "../time/time.js";
import type { Setting } from "../timers/setting.js";

/**
 * The function that a timer calls when it expires. `expirations` counts the expirations since the last call, and is
 * more than one if periods were missed.
 *
 * @category Timers
 */
export type TimerListener = (expirations: bigint) => void;

/**
 * A source of time, and of timers on that time.
 *
 * @category Clocks
 */
export interface Clock {
  /** Returns the current time. */
  now(): Time;
  /** Returns a disarmed timer on this clock. */
  newTimer(listener: TimerListener): Timer;
}

/**
 * A timer's setting, and the time on its clock when that was read.
 *
 * @category Timers
 */
export interface TimerState {
  /** The time of the reading. */
  now: Time;
  /** The setting, advanced past any expirations up to `now`. */
  setting: Setting;
}

/**
 * Calls a listener when its clock reaches a setting.
 *
 * Listeners of one clock never nest: a timer that a listener makes due fires after that listener has returned,
 * and one that a listener disarms or sets anew does not fire for its old setting.
 *
 * The timers of ring3's clocks are also `Disposable`. This interface is not, so that your own timers need not be. To
 * have `using` destroy one in TypeScript, write `as Timer & Disposable`, or construct a {@link SampledTimer}.
 *
 * @category Timers
 */
export interface Timer {
  /** The clock that the timer runs on. */
  readonly clock: Clock;
  /** Returns the current setting. Expirations that a real clock has not delivered yet are delivered first. */
  get(): TimerState;
  /**
   * Replaces the setting, and returns the previous one. First any expirations that a real clock has not delivered yet
   * are delivered. Then `onSet` is called. Last, the timer fires if the new setting is already due.
   *
   * @throws ErrnoError EINVAL for a negative period, and EBADF for arming a destroyed timer.
   */
  set(setting: Setting, onSet?: () => void): TimerState;
  /** Keeps the timer from firing until it is resumed. The setting stays, and the clock goes on. */
  pause(): void;
  /** Ends a pause. Expirations that fell within it are delivered at once. */
  resume(): void;
  /** Disarms the timer permanently, without firing it. Destroying it again does nothing. */
  destroy(): void;
  /** Lets the timer keep the process alive while it is armed on a real clock. This is the default. */
  ref(): void;
  /** Lets the process exit while the timer is armed. */
  unref(): void;
}

/**
 * A clock that timers follow by reading it. It notifies {@link ClockEventSet} and {@link ClockEventRateIncrease} when
 * their wake-ups need to be planned again.
 *
 * @category Clocks
 */
export interface SampledClock extends Clock, Waitable {
  /**
   * Estimates the real time until the clock, which now reads `now`, reads `time`. An estimate that is too short costs
   * an extra wake-up, and one that is too long makes timers late.
   */
  wallTimeUntil(time: Time, now: Time): Duration;
}

/**
 * The event of a clock that has been stepped, forward or back.
 *
 * @category Clocks
 */
export const ClockEventSet: EventMask = 0x1;
/**
 * The event of a clock that has begun to run faster, which makes earlier estimates of `wallTimeUntil` too long.
 *
 * @category Clocks
 */
export const ClockEventRateIncrease: EventMask = 0x2;

/** Throws a TypeError if `clock` is not a clock. */
export function checkClock(clock: Clock): void {
  if (typeof clock?.now !== "function" || typeof clock.newTimer !== "function") {
    throw wrongType("clock", "a Clock, with now and newTimer", clock);
  }
}
