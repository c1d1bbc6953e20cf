import { mustBe } from "./arguments.js";
import { allocate, checkBuffer } from "./memory.js";

/**
 * A sequence counter, which tells a reader whether a write overlapped its read. It takes four bytes, and is odd during
 * a write. No method waits. Read and write the protected data with `Atomics`, or a weakly ordered CPU may move those
 * accesses past the counter's.
 *
 * @example
 * ```ts
 * import { SeqCount } from "@ring3/seqcount";
 *
 * const seq = new SeqCount();
 * const data = new Int32Array(new SharedArrayBuffer(4));
 * seq.beginWrite();
 * Atomics.store(data, 0, 42);
 * seq.endWrite();
 *
 * const epoch = seq.beginRead();
 * const value = Atomics.load(data, 0);
 * console.log(seq.readOk(epoch) ? value : "a write came between: read again");
 * ```
 *
 * @category Counters
 */
export class SeqCount {
  /** The memory that holds the counter. Give it to another thread's `SeqCount`, with {@link byteOffset}. */
  readonly buffer: ArrayBufferLike;
  /** Where in {@link buffer} the counter is. */
  readonly byteOffset: number;
  readonly #count: Int32Array;

  /**
   * @param buffer Memory to attach to, which is left as it is. By default, new shared memory.
   * @param byteOffset A multiple of 4.
   * @throws TypeError or RangeError for a wrong argument, or a buffer that is too small.
   */
  constructor(buffer: ArrayBufferLike = allocate(4), byteOffset = 0) {
    if (!Number.isInteger(byteOffset) || byteOffset < 0 || byteOffset % 4 !== 0) {
      const message = mustBe("byteOffset", "a multiple of 4, from 0", byteOffset);
      throw typeof byteOffset === "number" ? new RangeError(message) : new TypeError(message);
    }
    checkBuffer(buffer, byteOffset + 4);
    this.buffer = buffer;
    this.byteOffset = byteOffset;
    this.#count = new Int32Array(buffer, byteOffset, 1);
  }

  /** Begins a read, and returns its epoch. If a write is under way, {@link readOk} will reject that epoch. */
  beginRead(): number {
    return Atomics.load(this.#count, 0) & ~1;
  }

  /**
   * Whether no write has overlapped the read that began at `epoch`. If one has, discard what was read.
   *
   * @throws TypeError if `epoch` is not one that {@link beginRead} returns.
   */
  readOk(epoch: number): boolean {
    checkEpoch(epoch);
    return Atomics.load(this.#count, 0) === epoch;
  }

  /**
   * Begins a write. If several threads may write at once, use {@link beginWriteOk} instead.
   *
   * @throws Error if a write is under way, on any thread.
   */
  beginWrite(): void {
    if (Atomics.or(this.#count, 0, 1) & 1) {
      throw new Error(
        "beginWrite during a write: call endWrite first, or let writers compete by beginWriteOk",
      );
    }
  }

  /**
   * Begins a write if none has overlapped the read that began at `epoch`, and returns whether it did. Of several
   * writers with one epoch, exactly one succeeds.
   *
   * @throws TypeError if `epoch` is not one that {@link beginRead} returns.
   */
  beginWriteOk(epoch: number): boolean {
    checkEpoch(epoch);
    return Atomics.compareExchange(this.#count, 0, epoch, epoch + 1) === epoch;
  }

  /**
   * Ends the write that is under way.
   *
   * @throws Error if no write is under way.
   */
  endWrite(): void {
    const count = Atomics.load(this.#count, 0) | 1;
    if (Atomics.compareExchange(this.#count, 0, count, count + 1) !== count) {
      throw new Error("endWrite without a write: call beginWrite first");
    }
  }
}

function checkEpoch(epoch: number): void {
  if (typeof epoch !== "number" || (epoch & ~1) !== epoch) {
    throw new TypeError(mustBe("epoch", "a result of beginRead", epoch));
  }
}
