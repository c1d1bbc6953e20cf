import type { Time } from "@ring3/ktime";
import { CoarseGeneration, type Page } from "./page.js";

/** A local name, because V8 checks an imported one at every use. */
const generationAt = CoarseGeneration;

/** One thread's view of the page's coarse time. It caches the bigint, so that a read allocates nothing. */
export class CoarseTime {
  readonly #page: Page;
  readonly #hints: Int32Array;
  #time: Time = 0n;
  #generation = 0;

  constructor(page: Page) {
    this.#page = page;
    this.#hints = page.hints;
  }

  read(): Time {
    if (this.#hints[generationAt] !== this.#generation) this.#reload();
    return this.#time;
  }

  /** Publishes what `clock` reads now. A thread that is preempted here cannot overwrite a newer time. */
  publish(clock: { now(): Time }, mayGoBack: boolean): void {
    const seen = this.#page.loadCoarse();
    const time = clock.now();
    if (mayGoBack || time > seen) this.#page.replaceCoarse(seen, time);
  }

  #reload(): void {
    this.#generation = Atomics.load(this.#hints, generationAt);
    this.#time = this.#page.loadCoarse();
  }
}
