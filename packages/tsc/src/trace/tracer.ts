import { constants } from "node:buffer";
import { isMainThread, threadId } from "node:worker_threads";
import { realtimeClock } from "@ring3/ktime";
import { High, halves, hostHrtime, Low, outside } from "@ring3/ktime/internal";
import {
  checkBoolean,
  checkFunction,
  checkInteger,
  checkOptions,
  outOfRange,
  wrongType,
} from "@ring3/waiter/internal/arguments";
import { builtInCounter, type Counter, checkCounter } from "../counter/counter.js";
import { writeBinary } from "./binary.js";
import { writeChrome } from "./chrome.js";
import { writeCSV } from "./csv.js";
import { followPromise, isAnyPromise } from "./follow-promise.js";
import { writeNames } from "./names.js";
import { NoSpan, OpenSpans } from "./open-spans.js";
import { Ring } from "./ring.js";
import { isFrequency, MaxU64 } from "./spans.js";
import { Stamper } from "./stamper.js";

/**
 * The options of a {@link Tracer}.
 *
 * @category Recording
 */
export interface TracerOptions {
  /** How many spans the ring holds, at 24 bytes each: 1,000,000 by default, and 64,000,000 at most. */
  capacity?: number | undefined;
  /** False makes a tracer that is off. See {@link Tracer.enabled}. */
  enabled?: boolean | undefined;
  /** Keeps the CPU from moving instructions into or out of a span. Short for `cycleCounter({ fenced })`. */
  fenced?: boolean | undefined;
  /** The counter that stamps the spans: `cycleCounter()` by default. */
  counter?: Counter | undefined;
  /** The rate of a custom counter, in cycles a second. The rate of a built-in counter is measured. */
  frequency?: number | undefined;
}

const DefaultCapacity = 1_000_000;
const MaxCapacity = 64_000_000;

/** The last stamp. Its halves are only copied, so their sign and order do not matter. */
const stampWords = halves;

const nothingToEnd: Disposable = Object.freeze({ [Symbol.dispose](): void {} });

class ScopedSpan implements Disposable {
  readonly #tracer: Tracer;
  readonly #span: number;

  constructor(tracer: Tracer, tag: number) {
    this.#tracer = tracer;
    this.#span = tracer.begin(tag);
  }

  [Symbol.dispose](): void {
    this.#tracer.end(this.#span);
  }
}

function checkTag(tag: number): void {
  if (typeof tag !== "number" || tag >>> 0 !== tag) checkInteger("tag", tag, 0, Number.MAX_SAFE_INTEGER);
}

function checkU64(name: string, value: bigint): void {
  if (typeof value === "bigint" && BigInt.asUintN(64, value) === value) return;
  throw (typeof value === "bigint" ? outOfRange : wrongType)(name, `a bigint from 0 to ${MaxU64}`, value);
}

function toTag(tag: bigint | number): bigint {
  if (typeof tag === "bigint") checkU64("tag", tag);
  else checkTag(tag);
  return BigInt(tag);
}

function joinText(pieces: Iterable<string>): string {
  let text = "";
  for (const piece of pieces) {
    if (text.length + piece.length > constants.MAX_STRING_LENGTH) {
      throw new RangeError(
        "the trace is too long for a string; save toBinary(), and use ring3-trace convert",
      );
    }
    text += piece;
  }
  return text;
}

/**
 * Records how many cycles pieces of code take, in a ring that overwrites the oldest spans.
 *
 * A tracer belongs to the thread that
 * made it, and takes no lock. Spans may nest and overlap freely; each enters the ring when it ends.
 *
 * @example
 * ```ts
 * import { Tracer } from "@ring3/tsc/trace";
 *
 * const tracer = new Tracer();
 * const span = tracer.begin(1);
 * JSON.parse("[1, 2, 3]");
 * tracer.end(span);
 * console.log(tracer.toCSV());
 * ```
 *
 * @category Recording
 */
export class Tracer {
  /** The most spans that the ring can hold. */
  readonly capacity: number;
  readonly #open = new OpenSpans();
  readonly #names = new Map<bigint, string>();
  readonly #newStamper: () => Stamper;
  #stamper: Stamper | undefined;
  /** Empty until the tracer is first on. */
  #ring = new Ring(0);
  #enabled = false;

  /** @throws TypeError or RangeError for a wrong option, and for `fenced` together with `counter`. */
  constructor(options?: TracerOptions) {
    checkOptions(options);
    const { capacity = DefaultCapacity, enabled = true, fenced = false, counter, frequency } = options ?? {};
    checkInteger("capacity", capacity, 1, MaxCapacity);
    checkBoolean("fenced", fenced);
    if (counter !== undefined) checkCounter(counter);
    if (counter !== undefined && fenced) {
      throw new TypeError(
        "fenced applies to the default counter; pass cycleCounter({ fenced: true }) instead",
      );
    }
    if (frequency !== undefined && !isFrequency(frequency)) {
      const refuse = typeof frequency === "number" ? outOfRange : wrongType;
      throw refuse("frequency", "a number of cycles a second, from 1 to 1e15", frequency);
    }
    this.capacity = capacity;
    this.#newStamper = () => new Stamper(counter ?? builtInCounter(fenced, false), frequency);
    this.enabled = enabled;
  }

  /**
   * Whether it records. While it is off, `begin` and `insert` return at once, without checking their arguments;
   * a span that began earlier is still recorded. A tracer that has never been on has no ring, and loads no
   * native code.
   */
  get enabled(): boolean {
    return this.#enabled;
  }

  /** Turns recording on or off. */
  set enabled(enabled: boolean) {
    checkBoolean("enabled", enabled);
    if (enabled && this.#ring.table.length === 0) {
      this.#openStamper();
      this.#ring = new Ring(this.capacity);
    }
    this.#enabled = enabled;
  }

  /** The counter that stamps the spans. Read it to get values for {@link insert}. */
  get counter(): Counter {
    return this.#openStamper().counter;
  }

  /** How many spans the ring holds now. */
  get size(): number {
    return this.#ring.size;
  }

  /** How many spans were lost: overwritten in the ring, or abandoned because over 524,288 were open at once. */
  get dropped(): number {
    return this.#ring.overwritten + this.#open.abandoned;
  }

  /**
   * Begins a span, and returns the number to pass to this tracer's {@link end}. Neither call allocates.
   *
   * @throws TypeError or RangeError if `tag` is not a safe integer, zero or more.
   */
  begin(tag: number): number {
    // This and `end` are small enough for V8 to inline anywhere, so a tracer that is off costs two branches.
    return this.#enabled ? this.#begin(tag) : NoSpan;
  }

  #begin(tag: number): number {
    checkTag(tag);
    const open = this.#open;
    const span = open.open();
    const { words } = open;
    const row = open.rowOf(span);
    words[row + 1 + Low] = tag;
    words[row + 1 + High] = tag / 2 ** 32;
    // The stamp is taken last here and first in `end`, so that the span includes little of the tracer's own work.
    (this.#stamper as Stamper).stamp();
    words[row + 3] = stampWords[0] as number;
    words[row + 4] = stampWords[1] as number;
    return span;
  }

  /**
   * Ends a span and records it. Ending it again does nothing.
   *
   * @throws TypeError or RangeError if `span` is not something that {@link begin} returned.
   */
  end(span: number): void {
    if (span !== NoSpan) this.#end(span);
  }

  #end(span: number): void {
    this.#stamper?.stamp();
    const open = this.#open;
    const from = open.words;
    const row = typeof span === "number" ? open.rowOf(span) : 0;
    if (from[row] !== span) {
      if (open.hasGiven(span)) return;
      throw (typeof span === "number" ? outOfRange : wrongType)("span", "a number that begin() gave", span);
    }
    open.close(row);
    const to = this.#ring.words;
    const at = this.#ring.claim() * 6;
    to[at] = from[row + 1] as number;
    to[at + 1] = from[row + 2] as number;
    to[at + 2] = from[row + 3] as number;
    to[at + 3] = from[row + 4] as number;
    to[at + 4] = stampWords[0] as number;
    to[at + 5] = stampWords[1] as number;
  }

  /**
   * Begins a span that ends with its scope: `using _ = tracer.span(1)`. The result is one small object.
   *
   * @throws As {@link begin} does.
   */
  span(tag: number): Disposable {
    return this.#enabled ? new ScopedSpan(this, tag) : nothingToEnd;
  }

  /**
   * Returns a function that calls `work` inside a span. The span ends when `work` returns or throws or, if it returns
   * a promise, when that settles; the caller then gets a promise that settles in the same way, and has the
   * same members. A thenable that is not a promise, such as a query builder, ends its span at once. To time one,
   * make `work` an `async` function.
   *
   * @throws TypeError or RangeError for a wrong argument.
   */
  wrap<This, Args extends unknown[], Result>(
    tag: number,
    work: (this: This, ...args: Args) => Result,
  ): (this: This, ...args: Args) => Result {
    checkTag(tag);
    checkFunction("work", work);
    const tracer = this;
    // A closure inside `traced` would cost every call a context, and not only those that return a promise.
    const endAfter = (promise: Promise<unknown>, span: number): Result =>
      followPromise(promise, () => this.end(span)) as Result;
    function traced(this: This, ...args: Args): Result {
      const span = tracer.begin(tag);
      let result: Result;
      try {
        result = work.apply(this, args);
      } catch (error) {
        tracer.end(span);
        throw error;
      }
      // Other thenables are left alone, since calling `then` is what starts some of them.
      if (span !== NoSpan && isAnyPromise(result)) return endAfter(result, span);
      tracer.end(span);
      return result;
    }
    return Object.defineProperties(traced, { name: { value: work.name }, length: { value: work.length } });
  }

  /**
   * Records any three unsigned 64-bit values as a span. The binary format treats three zeros as an unused slot,
   * so that one span is read back only from CSV.
   *
   * @throws TypeError or RangeError if a value is not an integer from 0 to 2^64 − 1.
   */
  insert(tag: bigint | number, start: bigint, stop: bigint): void {
    if (!this.#enabled) return;
    const exactTag = toTag(tag);
    checkU64("start", start);
    checkU64("stop", stop);
    const { table } = this.#ring;
    const at = this.#ring.claim() * 3;
    table[at] = exactTag;
    table[at + 1] = start;
    table[at + 2] = stop;
  }

  /**
   * Names a tag, for {@link toChromeJSON} and {@link toNames}.
   *
   * @throws TypeError or RangeError for a wrong argument.
   */
  setName(tag: bigint | number, name: string): void {
    if (typeof name !== "string") throw wrongType("name", "text", name);
    if (name === "") throw outOfRange("name", "text that is not empty", name);
    this.#names.set(toTag(tag), name);
  }

  /** Empties the ring, and resets {@link dropped}. Names and open spans stay. */
  clear(): void {
    this.#ring.clear();
    this.#open.abandoned = 0;
  }

  /** Returns the spans, oldest first, as three little-endian u64 each: tag, start and stop. */
  toBinary(): Uint8Array {
    return writeBinary(this.#ring.snapshot());
  }

  /**
   * Returns the spans, oldest first, as lines of `tag,start,stop,stop-start`.
   *
   * @throws RangeError if no string can hold them, which takes about ten million.
   */
  toCSV(): string {
    return joinText(writeCSV(this.#ring.snapshot()));
  }

  /**
   * Returns the spans as Chrome's trace JSON, for Perfetto. It has names, this process and thread, and times on
   * the base of `process.hrtime.bigint()`, which all threads and processes of a machine share.
   *
   * @throws TypeError if the counter is your own and has no `frequency`; RangeError if no string can hold the
   * spans, which takes about four million.
   */
  toChromeJSON(): string {
    const stamper = this.#openStamper();
    const frequency = stamper.frequency();
    if (frequency === undefined) {
      throw new TypeError("real time needs the rate of your counter; give the Tracer a frequency option");
    }
    const name = isMainThread ? "main" : `worker ${threadId}`;
    const threads = [{ id: threadId + 1, name, table: this.#ring.snapshot() }];
    const { ticks: cycles, time } = stamper.sample();
    const unixOffset = outside(() => realtimeClock.now() - hostHrtime());
    const trace = { pid: process.pid, threads, names: this.#names, frequency, unixOffset };
    return joinText(writeChrome({ ...trace, anchor: { cycles, time } }));
  }

  /** Returns the tags' names and the counter's frequency, as JSON for `ring3-trace --names`. */
  toNames(): string {
    return writeNames({ names: this.#names, frequency: this.#openStamper().frequency() });
  }

  #openStamper(): Stamper {
    this.#stamper ??= this.#newStamper();
    return this.#stamper;
  }
}
