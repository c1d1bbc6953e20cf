import type { QueuedTimer } from "../timers/timer-queue.js";
import { captureOrigin, describeOrigin, type Origin } from "./origin.js";
import { tally } from "./reports.js";

/** How many firings before the limit the search for the loop begins. */
const Window = 200;

/**
 * Counts the timers that a simulation fires, and finds the loop if they are too many. A stack costs more than
 * a timer does, so it is taken only near the limit, and for timers that will rearm with no caller.
 */
export class TimerLimit {
  readonly limit: number;
  #fired = 0;
  readonly #origins = new WeakMap<object, Origin>();
  readonly #recent: Origin[] = [];

  constructor(limit: number) {
    this.limit = limit;
  }

  /** Counts a firing, and says whether it is within the limit. */
  allows(): boolean {
    return ++this.#fired <= this.limit;
  }

  /** Where `timer` was first armed, as far as is known; or else here. */
  trace(timer: object): Origin {
    const origin = this.#origins.get(timer) ?? captureOrigin();
    this.#origins.set(timer, origin);
    return origin;
  }

  /** Hears that `timer` has been armed, on the stack of whoever did it. */
  armed(timer: QueuedTimer): void {
    if (timer.period !== 0n) this.trace(timer);
    this.sample(timer);
  }

  /** Near the limit, notes where `timer` was armed; without one, where the running code is. */
  sample(timer?: object): void {
    if (this.#fired < this.limit - Window || this.#recent.length >= Window) return;
    this.#recent.push(timer === undefined ? captureOrigin() : this.trace(timer));
  }

  /** Where most of the last timers were armed. */
  culprit(): string {
    const places = tally(
      this.#recent.map((origin) => describeOrigin(origin)).filter((place) => place !== ""),
    );
    return places.sort((a, b) => b[1] - a[1])[0]?.[0] ?? "";
  }
}
