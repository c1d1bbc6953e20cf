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
  /** The clock that each entry was registered with. The entry may be unregistered from another async context. */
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
 * The time since the Unix epoch, or the simulated date inside a simulation. It can be stepped forward or back. Its
 * timers and watchers notice a step of more than 3 ms within a quarter of a second.
 *
 * @category Clocks
 */
export const realtimeClock: SampledClock = new RealtimeClock();
