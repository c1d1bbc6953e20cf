import type { EventMask, Waitable } from "@ring3/waiter";
import { wrongType } from "@ring3/waiter/internal";
import type { Duration, Time } from "../time/time.js";
import type { Setting } from "../timers/setting.js";

/** Hears that a timer has expired, and how often since it last heard: more than once if periods were missed. */
export type TimerListener = (expirations: bigint) => void;

/** A source of time, and of timers on that time. */
export interface Clock {
  /** The time now. */
  now(): Time;
  /** A disarmed timer on this clock. */
  newTimer(listener: TimerListener): Timer;
}

/** A timer's setting, and the time on its clock when that was read. */
export interface TimerState {
  /** The time of the reading. */
  now: Time;
  /** The setting, stepped to `now`. */
  setting: Setting;
}

/**
 * Calls a listener when its clock reaches a setting.
 *
 * Listeners of one clock never nest: a timer that a listener makes due fires after that listener has returned,
 * and one that a listener disarms or sets anew does not fire for its old setting.
 */
export interface Timer {
  /** The clock that it runs on. */
  readonly clock: Clock;
  /** The setting now. Expirations that a real clock has not delivered yet are delivered first. */
  get(): TimerState;
  /**
   * Replaces the setting, and gives the previous one. In order: expirations that a real clock has not
   * delivered yet are delivered, `onSet` is called, and the timer fires if the new setting is due already.
   *
   * @throws ErrnoError EINVAL for a negative period, and EBADF for arming a destroyed timer.
   */
  set(setting: Setting, onSet?: () => void): TimerState;
  /** Stops it from firing. The setting stays, and the clock goes on. */
  pause(): void;
  /** Ends a pause. Expirations that fell within it are delivered at once. */
  resume(): void;
  /** Disarms it for good, without firing. Destroying it again does nothing. */
  destroy(): void;
  /** Lets it keep the process alive while it is armed on a real clock, as it does at first. */
  ref(): void;
  /** Lets the process exit while it is armed. */
  unref(): void;
}

/** A clock that is read, not driven. It notifies {@link ClockEventSet} and {@link ClockEventRateIncrease}. */
export interface SampledClock extends Clock, Waitable {
  /**
   * An estimate of the real time until the clock, which now reads `now`, reads `time`. Too short an estimate
   * costs a wake-up, and too long a one makes timers late.
   */
  wallTimeUntil(time: Time, now: Time): Duration;
}

/** The clock has been stepped, forward or back. */
export const ClockEventSet: EventMask = 0x1;
/** The clock has begun to run faster, so earlier estimates of `wallTimeUntil` are too long. */
export const ClockEventRateIncrease: EventMask = 0x2;

/** Refuses what is not a clock. */
export function checkClock(clock: Clock): void {
  if (typeof clock?.now !== "function" || typeof clock.newTimer !== "function") {
    throw wrongType("clock", "a Clock, with now and newTimer", clock);
  }
}
