import type { SimulatedProcess } from "./handles.js";
import { captureOrigin, describeOrigin, type Origin } from "./origin.js";
import type { PendingWait } from "./reports.js";

/**
 * How many waits get their origin in a report. It is limited because, under a test runner's source maps, turning a
 * stack into text takes a tenth of a millisecond.
 */
const OriginsDescribed = 1000;

/** The waits of a simulation that have not ended, for its reports. */
export class PendingWaits {
  readonly #waits = new Set<{ owner: SimulatedProcess; what: string; origin: Origin }>();

  /** Records a wait, on the stack of its caller, until the returned function is called. */
  add(owner: SimulatedProcess, what: string): () => void {
    const wait = { owner, what, origin: captureOrigin() };
    this.#waits.add(wait);
    return () => this.#waits.delete(wait);
  }

  /** Returns the waits of the processes that are alive, oldest first. */
  list(): PendingWait[] {
    return [...this.#waits]
      .filter(({ owner }) => owner.state !== "dead")
      .map(({ owner, what, origin }, index) => ({
        what: owner.name === undefined ? what : `${what} on ${owner.name}`,
        origin: index < OriginsDescribed ? describeOrigin(origin) : "",
      }));
  }
}
