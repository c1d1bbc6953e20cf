import { MinTime, type Time } from "@ring3/ktime";
import { High, halves, hostHrtime, Low, scratch } from "@ring3/ktime/internal";
import { Generation, type Page, type State } from "./page.js";
import { computeTime, Lifetime, Tolerance } from "./parameters.js";

// V8 folds a module's own constants into optimized code, but loads and checks an imported one at every use.
const stamped = scratch;
const stampedHalves = halves;
const low = Low;
const high = High;
const generationAt = Generation;

// The words of the fast path. Loaded from a BigInt64Array, and kept within `BigInt.asIntN(64, …)` at every
// step, bigints become plain machine arithmetic.
/** The latest time returned. No later read returns less. */
const Floor = 0;
const BaseTicks = 1;
const BaseTime = 2;
/** The nanoseconds in a tick, times 2^32. Its product with any count below `TickLimit` is less than 2^63. */
const Multiplier = 3;
/** The ticks after the base at which the parameters expire. */
const TickLimit = 4;
const WordCount = 5;

/**
 * After this many reads at which the time stood still, the reference is read to see whether the counter has
 * stopped.
 */
const StallsPerCheck = 4096;

/** `Number(time) / 1e6` for the time in the first two of `parts`, without making the bigint. */
function millisOf(parts: Int32Array): number {
  return ((parts[high] as number) * 2 ** 32 + ((parts[low] as number) >>> 0)) / 1e6;
}

/** The system's monotonic clock, in milliseconds. */
export function systemMillis(): number {
  stamped[0] = hostHrtime();
  return millisOf(stampedHalves);
}

/** One thread's view of a clock: a copy of the page's parameters, and the latest time that it has returned. */
export class Reader {
  // These fields use `declare`. An ordinary field is first set to undefined, and V8 then never treats it as a
  // constant.
  declare private readonly hints: Int32Array;
  declare private readonly stamp: () => void;
  readonly #page: Page;
  readonly #reference: () => Time;
  readonly #onReference: ((time: Time) => void) | undefined;
  readonly #words = new BigInt64Array(new ArrayBuffer(8 * WordCount));
  readonly #halves = new Int32Array(this.#words.buffer);
  #state: State;
  #generation = -1;
  /** Whether the parameters may be used. Once the counter has been seen outside their range, they are dead for good. */
  #live = false;
  #retired = false;
  #stalls = 0;
  #lastReference: Time = MinTime;

  /**
   * @param stamp Stores the counter's value in ktime's scratch word.
   * @param onReference Called when a read has no parameters and uses the reference's time. It may publish new ones.
   */
  constructor(page: Page, stamp: () => void, reference: () => Time, onReference?: (time: Time) => void) {
    this.#page = page;
    this.hints = page.hints;
    this.stamp = stamp;
    this.#reference = reference;
    this.#onReference = onReference;
    this.#state = page.record.load();
    this.#live = this.#state.frequency !== 0;
    this.#dropFloor();
  }

  now(): Time {
    if (!this.#advance()) this.#advanceSlowly();
    return this.#words[Floor] as Time;
  }

  nowMillis(): number {
    if (!this.#advance()) this.#advanceSlowly();
    return millisOf(this.#halves);
  }

  /** The page's state. */
  state(): State {
    this.#refresh();
    return this.#state;
  }

  /** Whether the time comes from the counter at present. */
  isLive(): boolean {
    this.#refresh();
    return this.#counterTime() !== undefined;
  }

  /** Makes every later read return the reference's time. */
  retire(): void {
    this.#retired = true;
    this.#live = false;
  }

  /**
   * The fast path: does `computeTime` in fixed point, and raises the floor. Returns false if the slow path is
   * needed.
   */
  #advance(): boolean {
    if (!this.#live) return false;
    const stamp = this.stamp;
    stamp();
    const words = this.#words;
    const ticks = BigInt.asIntN(64, (stamped[0] as bigint) - (words[BaseTicks] as bigint));
    if (ticks < 0n || ticks >= (words[TickLimit] as bigint)) return false;
    if (this.hints[generationAt] !== this.#generation) return false;
    const elapsed = BigInt.asIntN(64, BigInt.asIntN(64, ticks * (words[Multiplier] as bigint)) >> 32n);
    const time = BigInt.asIntN(64, (words[BaseTime] as Time) + elapsed);
    if (time <= (words[Floor] as Time)) return ++this.#stalls < StallsPerCheck;
    words[Floor] = time;
    return true;
  }

  #advanceSlowly(): void {
    this.#refresh();
    let time = this.#counterTime();
    if (time !== undefined && this.#stalls >= StallsPerCheck) {
      this.#stalls = 0;
      if (Number(this.#reference() - time) > Tolerance) time = undefined;
    }
    time ??= this.#referenceTime();
    if (time > (this.#words[Floor] as Time)) this.#words[Floor] = time;
  }

  #counterTime(): Time | undefined {
    if (!this.#live) return undefined;
    const stamp = this.stamp;
    stamp();
    const time = computeTime(this.#state, stamped[0] as bigint);
    const elapsed = Number(time - this.#state.baseTime);
    this.#live = elapsed >= 0 && elapsed < Lifetime;
    return this.#live ? time : undefined;
  }

  #referenceTime(): Time {
    this.#live = false;
    const time = this.#reference();
    if (time < this.#lastReference && Number(this.#lastReference - time) > Tolerance) this.#dropFloor();
    this.#lastReference = time;
    this.#onReference?.(time);
    return time;
  }

  /** Copies the parameters, under the seqcount, if new ones have been published. */
  #refresh(): void {
    if (this.hints[generationAt] === this.#generation) return;
    this.#generation = Atomics.load(this.hints, generationAt);
    const old = this.#state;
    const state = this.#page.record.load();
    this.#state = state;
    if (state.rewinds !== old.rewinds) this.#dropFloor();
    const isNew = state.baseTicks !== old.baseTicks || state.baseTime !== old.baseTime;
    this.#live = (this.#live || isNew) && state.frequency !== 0 && !this.#retired;
    if (!this.#live) return;
    const words = this.#words;
    words[BaseTicks] = state.baseTicks;
    words[BaseTime] = state.baseTime;
    words[Multiplier] = BigInt(Math.round((1e9 * 2 ** 32) / state.frequency));
    words[TickLimit] = BigInt(Math.floor((Lifetime * state.frequency) / 1e9));
  }

  #dropFloor(): void {
    this.#words[Floor] = MinTime;
    this.#lastReference = MinTime;
  }
}
