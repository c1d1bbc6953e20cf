import { type Entry, type EventMask, Queue } from "@ring3/waiter";
import { type Duration, saturate, type Time } from "../time/time.js";
import { SampledTimer } from "../timers/sampled-timer.js";
import type { SampledClock, Timer, TimerListener } from "./clock.js";

/**
 * A base for a clock that is never stepped and never speeds up. Supply `now` and `wallTimeUntil`.
 *
 * @example
 * ```ts
 * import { monotonicClock, NoClockEvents, sleep } from "@ring3/ktime";
 *
 * class FastClock extends NoClockEvents {
 *   now(): bigint {
 *     return monotonicClock.now() * 1000n;
 *   }
 *   wallTimeUntil(time: bigint, now: bigint): bigint {
 *     return (time - now) / 1000n;
 *   }
 * }
 * await sleep("5s", { clock: new FastClock() }); // 5 ms of real time
 * ```
 * @category Clocks
 */
export abstract class NoClockEvents implements SampledClock {
  /** Returns the current time. */
  abstract now(): Time;

  /** {@inheritDoc SampledClock.wallTimeUntil} */
  abstract wallTimeUntil(time: Time, now: Time): Duration;

  /** Returns a disarmed {@link SampledTimer} on this clock. */
  newTimer(listener: TimerListener): Timer {
    return new SampledTimer(this, listener);
  }

  /** Returns no events, because a clock's events are moments and not lasting states. */
  readiness(_mask: EventMask): EventMask {
    return 0;
  }

  /** Does nothing: there are no events. */
  eventRegister(_entry: Entry): void {}

  /** Does nothing: there are no events. */
  eventUnregister(_entry: Entry): void {}
}

/**
 * A base for a clock that runs at the rate of real time. Supply `now`, and call `notify` after a step.
 *
 * @example
 * ```ts
 * import { ClockEventSet, Hour, monotonicClock, sleep, WallRateClock } from "@ring3/ktime";
 *
 * class SkippingClock extends WallRateClock {
 *   #offset = 0n;
 *   now(): bigint {
 *     return monotonicClock.now() + this.#offset;
 *   }
 *   skip(duration: bigint): void {
 *     this.#offset += duration;
 *     this.notify(ClockEventSet);
 *   }
 * }
 * const clock = new SkippingClock();
 * const woken = sleep("1h", { clock });
 * clock.skip(Hour);
 * await woken;
 * ```
 * @category Clocks
 */
export abstract class WallRateClock extends NoClockEvents {
  readonly #watchers = new Queue();

  /** Returns `time - now`. */
  wallTimeUntil(time: Time, now: Time): Duration {
    return saturate(time - now);
  }

  /** Starts to notify `entry` of the clock's events. */
  override eventRegister(entry: Entry): void {
    this.#watchers.eventRegister(entry);
  }

  /** Stops notifying `entry`. */
  override eventUnregister(entry: Entry): void {
    this.#watchers.eventUnregister(entry);
  }

  /** Returns whether a timer is armed on the clock, or anything else is registered for its events. */
  protected isWatched(): boolean {
    return !this.#watchers.isEmpty();
  }

  /** Notifies the clock's timers and other watchers of `ClockEventSet` or `ClockEventRateIncrease`. */
  protected notify(events: EventMask): void {
    this.#watchers.notify(events);
  }
}
