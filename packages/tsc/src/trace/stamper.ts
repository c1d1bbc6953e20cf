import { Millisecond } from "@ring3/ktime";
import { hostHrtime, scratch } from "@ring3/ktime/internal";
import { type Sample, takeSample } from "../clock/sample.js";
import { BuiltInCounter, type Counter } from "../counter/counter.js";

/** After this long, the rate over the tracer's whole life is more accurate than the counter's short measurement. */
const LongEnough = 100n * Millisecond;
/** How far a long measurement of the rate may be from the short one. Past it, a suspend has spoiled it. */
const Tolerance = 1e-3;

/** A tracer's counter, and how its cycles relate to the monotonic clock. */
export class Stamper {
  readonly counter: Counter;
  /** Stores a stamp in ktime's scratch word. */
  readonly stamp: () => void;
  readonly #frequency: number | undefined;
  readonly #first: Sample | undefined;

  constructor(counter: Counter, frequency: number | undefined) {
    this.counter = counter;
    this.#frequency = frequency;
    if (counter instanceof BuiltInCounter) {
      this.stamp = counter.stamp;
      if (counter.source !== "system") this.#first = this.sample();
    } else {
      this.stamp = () => {
        scratch[0] = counter.read();
      };
    }
  }

  /** The counter and the monotonic clock, now. */
  sample(): Sample {
    return takeSample(() => this.counter.read(), hostHrtime);
  }

  /** The counter's rate in cycles a second. Undefined for a custom counter whose frequency was not given. */
  frequency(): number | undefined {
    if (this.#frequency !== undefined || !(this.counter instanceof BuiltInCounter)) return this.#frequency;
    const rough = this.counter.ticksPerSecond();
    if (this.#first === undefined) return rough;
    // In a long trace, an error of a few parts per million would shift the threads against each other by milliseconds.
    const last = this.sample();
    if (last.time - this.#first.time < LongEnough) return rough;
    const rate = (Number(last.ticks - this.#first.ticks) * 1e9) / Number(last.time - this.#first.time);
    return Math.abs(rate / rough - 1) < Tolerance ? Math.round(rate) : rough;
  }
}
