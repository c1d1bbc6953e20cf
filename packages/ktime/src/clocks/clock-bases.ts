import { type Entry, type EventMask, Queue } from "@ring3/waiter";
import { type Duration, saturate, type Time } from "../time/time.js";
import { SampledTimer } from "../timers/sampled-timer.js";
import type { SampledClock, Timer, TimerListener } from "./clock.js";

/** A base for a clock that is never stepped and never speeds up. Supply `now` and `wallTimeUntil`. */
export abstract class NoClockEvents implements SampledClock {
  /** The time now. */
  abstract now(): Time;

  /** {@inheritDoc SampledClock.wallTimeUntil} */
  abstract wallTimeUntil(time: Time, now: Time): Duration;

  /** A disarmed {@link SampledTimer} on this clock. */
  newTimer(listener: TimerListener): Timer {
    return new SampledTimer(this, listener);
  }

  /** None: a clock's events are moments, not states. */
  readiness(_mask: EventMask): EventMask {
    return 0;
  }

  /** Does nothing: there are no events. */
  eventRegister(_entry: Entry): void {}

  /** Does nothing: there are no events. */
  eventUnregister(_entry: Entry): void {}
}

/** A base for a clock that runs at the rate of real time. Supply `now`, and call `notify` after a step. */
export abstract class WallRateClock extends NoClockEvents {
  readonly #watchers = new Queue();

  /** The difference between the two. */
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

  /** Whether a timer is armed on it, or anything else is registered for its events. */
  protected isWatched(): boolean {
    return !this.#watchers.isEmpty();
  }

  /** Tells its timers and other watchers of `ClockEventSet` or `ClockEventRateIncrease`. */
  protected notify(events: EventMask): void {
    this.#watchers.notify(events);
  }
}
