import type { Entry } from "@ring3/waiter";
import { hostHrtime, hostSetImmediate, hostSetTimeout, outside } from "../host.js";
import { currentSimulation } from "../simulation.js";
import { Millisecond, type Time } from "../time/time.js";
import { ClockEventSet } from "./clock.js";
import { WallRateClock } from "./clock-bases.js";

/** Node has no event for a step of the wall clock, so it is compared this often while anything watches. */
const WatchMillis = 250;
/** A disagreement past this is a step. Below it, the offset is merely being learned. */
const StepThreshold = 2n * Millisecond;

function dateNow(): Time {
  return BigInt(Math.floor(currentSimulation() ? outside(() => Date.now()) : Date.now())) * Millisecond;
}

/**
 * The system's wall clock. `Date.now()` has only milliseconds, so this is the monotonic clock plus an offset,
 * which each reading holds within the millisecond that `Date.now()` names.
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
      // Later, so that reading the time runs no listener.
      if (this.isWatched()) outside(() => hostSetImmediate(() => this.notify(ClockEventSet)));
    } else if (this.#offset < least) {
      this.#offset = least;
    } else if (this.#offset > most) {
      this.#offset = most;
    }
    return time < wall || this.#offset === least ? wall : wall + Millisecond - 1n;
  }

  override eventRegister(entry: Entry): void {
    this.now(); // A step from before the registration is no news to the entry.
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
