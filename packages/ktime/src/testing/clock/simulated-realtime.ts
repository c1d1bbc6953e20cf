import { combine } from "@ring3/waiter/internal";
import type { Timer } from "../../clocks/clock.js";
import { ClockEventSet } from "../../clocks/clock.js";
import { WallRateClock } from "../../clocks/clock-bases.js";
import { type Duration, MaxTime, saturate, type Time } from "../../time/time.js";
import { type Errors, ownQueue } from "../../timers/timer-queue.js";
import type { OwnedTimer } from "../model.js";
import { SimulatedQueue } from "./simulated-queue.js";

/** The timers of a wall clock. One timer in the simulation's main queue stands in for the first of them. */
class OffsetQueue extends SimulatedQueue {
  offset = 0n;
  readonly #main: SimulatedQueue;
  readonly #standIn: Timer;

  constructor(clock: SimulatedRealtime, main: SimulatedQueue) {
    super(clock, 0n);
    this.run = main.run;
    this.#main = main;
    this.#standIn = main.clock.newTimer(() => this.#fireFirst());
    Object.assign<Timer, Partial<OwnedTimer>>(this.#standIn, { standIn: true, owner: undefined });
  }

  override now(): Time {
    return saturate(this.#main.time + this.offset);
  }

  override changed(errors: Errors): Errors {
    const first = this.firstRunnable();
    const next = (first?.next ?? 0n) - this.offset;
    this.#standIn.set({ enabled: first !== undefined && next <= MaxTime, next: saturate(next), period: 0n });
    return errors;
  }

  #fireFirst(): void {
    const timer = this.heap.first();
    const now = this.now();
    if (this.firing || timer === undefined) return;
    const errors = this.changed(timer.next <= now ? this.fire(timer, now, undefined) : undefined);
    if (errors !== undefined) throw combine(errors);
  }
}

/** What `realtimeClock` and `Date` read inside a simulation. */
export class SimulatedRealtime extends WallRateClock {
  readonly #queue: OffsetQueue;

  constructor(main: SimulatedQueue, start: Time) {
    super();
    this.#queue = new OffsetQueue(this, main);
    this.#queue.offset = start - main.time;
  }

  /** @internal */
  [ownQueue](): SimulatedQueue {
    return this.#queue;
  }

  now(): Time {
    return this.#queue.now();
  }

  override wallTimeUntil(time: Time, now: Time): Duration {
    return time <= now ? 0n : MaxTime;
  }

  /** Moves the clock by `step`, notifies its watchers, and then fires the timers that are due. */
  step(step: Duration): void {
    this.#queue.offset += step;
    try {
      this.notify(ClockEventSet);
    } finally {
      this.#queue.changed(undefined);
    }
  }
}
