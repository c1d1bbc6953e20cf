import type { Entry } from "@ring3/waiter";
import { currentSimulation } from "../simulation.js";
import type { Duration, Time } from "../time/time.js";
import { nodeQueue, queueOf } from "../timers/sampled-queue.js";
import { ownQueue, type TimerQueue } from "../timers/timer-queue.js";
import type { SampledClock } from "./clock.js";
import { NoClockEvents } from "./clock-bases.js";
import { WallClock } from "./wall-clock.js";

/** Passes each call to the realtime clock of the current simulation, or else to the system's. */
class RealtimeClock extends NoClockEvents {
  readonly #wall = new WallClock();
  readonly #wallQueue = nodeQueue(this, this.#wall);
  /** An entry leaves the clock that it joined, from whichever context it is unregistered. */
  readonly #joined = new WeakMap<Entry, SampledClock>();

  #current(): SampledClock {
    return currentSimulation()?.realtime ?? this.#wall;
  }

  now(): Time {
    return this.#current().now();
  }

  wallTimeUntil(time: Time, now: Time): Duration {
    return this.#current().wallTimeUntil(time, now);
  }

  override eventRegister(entry: Entry): void {
    const clock = this.#current();
    clock.eventRegister(entry);
    this.#joined.set(entry, clock);
  }

  override eventUnregister(entry: Entry): void {
    (this.#joined.get(entry) ?? this.#wall).eventUnregister(entry);
    this.#joined.delete(entry);
  }

  [ownQueue](): TimerQueue {
    const simulation = currentSimulation();
    return simulation === undefined ? this.#wallQueue : queueOf(simulation.realtime);
  }
}

/**
 * The time since the Unix epoch; inside a simulation, the simulation's. It can be stepped either way, and
 * its timers and watchers hear of a step of more than 3 ms within a quarter of a second.
 */
export const realtimeClock: SampledClock = new RealtimeClock();
