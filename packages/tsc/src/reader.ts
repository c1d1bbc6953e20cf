import { MinTime, type Time } from "@ring3/ktime";
import { hostHrtime } from "@ring3/ktime/internal";
import { Generation, type Page, type State } from "./page.js";
import { computeTime, Lifetime, Tolerance } from "./parameters.js";
import { High, Low, slot, slotHalves } from "./slot.js";

// V8 folds a module's own constants into optimised code, but loads and checks an imported one at every use.
const stamped = slotHalves;
const low = Low;
const high = High;
const generationAt = Generation;
const lifetime = Lifetime;

/** Where a time is put together from two numbers, which is cheaper than any arithmetic on bigints. */
const result = new BigInt64Array(new ArrayBuffer(8));
const resultHalves = new Int32Array(result.buffer);

const Word = 2 ** 32;
/** After this many reads at which the time stood still, the reference is asked whether it should have. */
const StallsPerCheck = 4096;

/** `Number(process.hrtime.bigint()) / 1e6`. By way of memory, V8 makes no bigint and calls no conversion. */
export function systemMillis(): number {
  result[0] = hostHrtime();
  return ((resultHalves[high] as number) * Word + ((resultHalves[low] as number) >>> 0)) / 1e6;
}

/** One thread's view of a clock: a copy of the page's parameters, and the latest time that it has given. */
export class Reader {
  readonly #page: Page;
  readonly #hints: Int32Array;
  readonly #stamp: () => void;
  readonly #reference: () => Time;
  readonly #onReference: ((time: Time) => void) | undefined;
  #state: State;
  #generation = -1;
  /** Whether the parameters may be used. Once the counter has been seen outside them, they never are again. */
  #live = false;
  #retired = false;

  // The parameters, as the fast path wants them. Not-a-number makes V8 hold a field as a double from the start.
  #ticksHigh = 0;
  #ticksLow = Number.NaN;
  #timeHigh = 0;
  #timeLow = Number.NaN;
  #nanosecondsPerTick = Number.NaN;

  /** The latest time given, unless {@link #floorOffset} says a later one. */
  #floor: Time = MinTime;
  /** The latest time given, as nanoseconds after the base time, from -1 to the parameters' lifetime. */
  #floorOffset = -1;
  #stalls = 0;
  #lastReference: Time = MinTime;

  /**
   * @param stamp Puts the counter in the slot.
   * @param onReference Hears each time that is about to be given for want of parameters, and may publish some.
   */
  constructor(page: Page, stamp: () => void, reference: () => Time, onReference?: (time: Time) => void) {
    this.#page = page;
    this.#hints = page.hints;
    this.#stamp = stamp;
    this.#reference = reference;
    this.#onReference = onReference;
    this.#state = page.record.load();
  }

  now(): Time {
    const offset = this.#offset();
    if (offset < 0) return this.#slowNow();
    const sum = this.#timeLow + offset;
    resultHalves[low] = sum;
    resultHalves[high] = this.#timeHigh + (sum >= Word ? 1 : 0);
    return result[0] as Time;
  }

  nowMillis(): number {
    const offset = this.#offset();
    if (offset < 0) return Number(this.#slowNow()) / 1e6;
    // One rounding, to the same double as Number(now()): so it cannot go back when the base changes.
    return (this.#timeHigh * Word + (this.#timeLow + offset)) / 1e6;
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

  /** Gives the reference from now on. */
  retire(): void {
    this.#retired = true;
    this.#live = false;
  }

  /** The fast path: the nanoseconds since the base time, or -1 if there is more to do. */
  #offset(): number {
    if (!this.#live) return -1;
    const stamp = this.#stamp;
    stamp();
    // Exact wherever the result is in range. The first difference wraps as the counter does.
    const ticks =
      (((stamped[high] as number) - this.#ticksHigh) | 0) * Word +
      ((stamped[low] as number) - this.#ticksLow);
    const elapsed = ticks * this.#nanosecondsPerTick;
    if (!(elapsed >= 0 && elapsed < lifetime) || this.#hints[generationAt] !== this.#generation) return -1;
    const offset = elapsed | 0;
    if (offset > this.#floorOffset) {
      this.#floorOffset = offset;
      return offset;
    }
    return this.#floorOffset < lifetime && ++this.#stalls < StallsPerCheck ? this.#floorOffset : -1;
  }

  #slowNow(): Time {
    this.#refresh();
    let time = this.#counterTime();
    if (time !== undefined && this.#stalls >= StallsPerCheck) {
      this.#stalls = 0;
      if (Number(this.#reference() - time) > Tolerance) time = undefined;
    }
    if (time === undefined) time = this.#referenceTime();
    this.#settleFloor();
    if (time > this.#floor) this.#floor = time;
    if (this.#live) this.#aimFloor();
    return this.#floor;
  }

  #counterTime(): Time | undefined {
    if (!this.#live) return undefined;
    const stamp = this.#stamp;
    stamp();
    const time = computeTime(this.#state, slot[0] as bigint);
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
    if (this.#hints[Generation] === this.#generation) return;
    this.#generation = Atomics.load(this.#hints, Generation);
    this.#settleFloor();
    const state = this.#page.record.load();
    if (state.rewinds !== this.#state.rewinds) this.#dropFloor();
    const isNew = state.baseTicks !== this.#state.baseTicks || state.baseTime !== this.#state.baseTime;
    this.#live = (this.#live || isNew) && state.frequency !== 0 && !this.#retired;
    this.#state = state;
    this.#ticksHigh = Number(BigInt.asIntN(32, state.baseTicks >> 32n));
    this.#ticksLow = Number(BigInt.asUintN(32, state.baseTicks));
    this.#timeHigh = Number(state.baseTime >> 32n);
    this.#timeLow = Number(BigInt.asUintN(32, state.baseTime));
    this.#nanosecondsPerTick = 1e9 / state.frequency;
    if (this.#live) this.#aimFloor();
  }

  /** Moves what the fast path knows of the floor to `#floor`. */
  #settleFloor(): void {
    if (this.#floorOffset < 0) return;
    const floor = this.#state.baseTime + BigInt(this.#floorOffset);
    if (floor > this.#floor) this.#floor = floor;
    this.#floorOffset = -1;
  }

  /** Tells the fast path of `#floor`. */
  #aimFloor(): void {
    this.#floorOffset = Math.max(-1, Math.min(Number(this.#floor - this.#state.baseTime), Lifetime)) | 0;
  }

  #dropFloor(): void {
    this.#floor = MinTime;
    this.#floorOffset = -1;
    this.#lastReference = MinTime;
  }
}
