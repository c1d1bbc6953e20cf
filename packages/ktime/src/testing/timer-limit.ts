import type { QueuedTimer } from "../timers/timer-queue.js";
import { captureOrigin, describeOrigin, type Origin } from "./origin.js";
import { tally } from "./reports.js";

/** How many firings before the limit the search for the loop begins. */
const SampledFirings = 200;

/**
 * Counts the timers that a simulation fires, and finds the loop if they are too many. Capturing a stack costs
 * more than a timer does, so it is done only near the limit, and for periodic timers, which rearm without a caller.
 */
export class TimerLimit {
  readonly limit: number;
  #fired = 0;
  readonly #origins = new WeakMap<object, Origin>();
  readonly #recent: Origin[] = [];

  constructor(limit: number) {
    this.limit = limit;
  }

  /** Counts a firing, and returns whether it is within the limit. */
  allows(): boolean {
    return ++this.#fired <= this.limit;
  }

  /** Returns where `timer` was first traced. On the first call, that is the running code. */
  trace(timer: object): Origin {
    const origin = this.#origins.get(timer) ?? captureOrigin();
    this.#origins.set(timer, origin);
    return origin;
  }

  /** Called on the caller's stack when `timer` has been armed. */
  armed(timer: QueuedTimer): void {
    if (timer.period !== 0n) this.trace(timer);
    this.sample(timer);
  }

  /** Near the limit, records where `timer` was armed. Without a timer, records where the running code is. */
  sample(timer?: object): void {
    if (this.#fired < this.limit - SampledFirings || this.#recent.length >= SampledFirings) return;
    this.#recent.push(timer === undefined ? captureOrigin() : this.trace(timer));
  }

  /** Returns where most of the last timers were armed. */
  culprit(): string {
    const places = tally(
      this.#recent.map((origin) => describeOrigin(origin)).filter((place) => place !== ""),
    );
    return places.sort((a, b) => b[1] - a[1])[0]?.[0] ?? "";
  }
}
