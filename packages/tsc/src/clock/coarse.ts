import type { Time } from "@ring3/ktime";
import { CoarseHalves, type Page } from "./page.js";

const first = CoarseHalves;
const second = CoarseHalves + 1;

/** One thread's view of the page's coarse time. It keeps the bigint, so that a read allocates nothing. */
export class CoarseTime {
  readonly #page: Page;
  readonly #hints: Int32Array;
  #time: Time = 0n;
  #first = 0;
  #second = 0;

  constructor(page: Page) {
    this.#page = page;
    this.#hints = page.hints;
  }

  read(): Time {
    if (this.#hints[first] !== this.#first || this.#hints[second] !== this.#second) this.#reload();
    return this.#time;
  }

  /** Publishes what `clock` reads now. The page is read first, so a thread that is preempted here loses. */
  publish(clock: { now(): Time }, mayGoBack: boolean): void {
    const seen = this.#page.loadCoarse();
    const time = clock.now();
    if (mayGoBack || time > seen) this.#page.replaceCoarse(seen, time);
  }

  #reload(): void {
    this.#time = this.#page.loadCoarse();
    const halves = new Int32Array(BigInt64Array.of(this.#time).buffer);
    this.#first = halves[0] as number;
    this.#second = halves[1] as number;
  }
}
