import type { Entry } from "@ring3/waiter";
import { hostHrtime, hostSetImmediate, hostSetTimeout, outside } from "../host.js";
import { currentSimulation } from "../simulation.js";
import { Millisecond, type Time } from "../time/time.js";
import { ClockEventSet } from "./clock.js";
import { WallRateClock } from "./clock-bases.js";

/** Node has no event for a step of the wall clock, so the clock is polled this often while anything watches it. */
const WatchMillis = 250;
/** A larger error in the offset means that the clock was stepped. A smaller one is ordinary measuring error. */
const StepThreshold = 2n * Millisecond;

function dateNow(): Time {
  return BigInt(Math.floor(currentSimulation() ? outside(() => Date.now()) : Date.now())) * Millisecond;
}

/**
 * The system's wall clock. `Date.now()` has only milliseconds, so this is the monotonic clock plus an offset. Each
 * reading corrects the offset, so that the result agrees with `Date.now()` to the millisecond.
 */
export class WallClock extends WallRateClock {
  // A first guess, good to microseconds unless the wall clock has been stepped since the process began.
  #offset: Time =
    BigInt(Math.floor((performance.timeOrigin + performance.now()) * 1000)) * 1000n - hostHrtime();
  #polling = false;

  now(): Time {
    const before = hostHrtime();
    const wall = dateNow();
    const time = before + this.#offset;
    if (time >= wall && time < wall + Millisecond) return time;

    // The wall clock was read at some instant from `before` to `after`, which bounds the true offset.
    const after = hostHrtime();
    const least = wall - after;
    const most = wall + Millisecond - 1n - before;
    if (this.#offset < least - StepThreshold || this.#offset > most + StepThreshold) {
      this.#offset = least;
      // The notification is deferred, so that reading the time never runs a listener.
      if (this.isWatched()) outside(() => hostSetImmediate(() => this.notify(ClockEventSet)));
    } else if (this.#offset < least) {
      this.#offset = least;
    } else if (this.#offset > most) {
      this.#offset = most;
    }
    return time < wall || this.#offset === least ? wall : wall + Millisecond - 1n;
  }

  override eventRegister(entry: Entry): void {
    this.now(); // Absorbs any earlier step, so that the new entry is not told of it.
    super.eventRegister(entry);
    if (!this.#polling) this.#poll();
  }

  #poll(): void {
    this.#polling = this.isWatched();
    if (!this.#polling) return;
    this.now();
    outside(() => hostSetTimeout(() => this.#poll(), WatchMillis)).unref();
  }
}
