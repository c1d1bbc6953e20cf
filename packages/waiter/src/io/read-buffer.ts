import type { ByteReader } from "../bytes.js";
import { WouldBlock } from "../waitable.js";

/** A quiet connection keeps a buffer of this size. */
const MinCapacity = 4096;
/** A busy source is read in pieces of up to this size. Only a longer line or record makes the buffer larger. */
const BusyCapacity = 65_536;
const NoBytes = new Uint8Array(0);

/**
 * The bytes that have been read from a source and not yet consumed. They are contiguous, so they can be decoded in
 * place.
 */
export class ReadBuffer {
  #bytes = NoBytes;
  #start = 0;
  #end = 0;

  get length(): number {
    return this.#end - this.#start;
  }

  /** Returns a view of the unread bytes in a range. It is valid until the next {@link fill}. */
  view(from = 0, to: number = this.length): Uint8Array {
    return this.#bytes.subarray(this.#start + from, this.#start + to);
  }

  /** Drops the first `count` bytes. */
  skip(count: number): void {
    this.#start += count;
  }

  /** Drops all the bytes, and frees the memory. */
  clear(): void {
    this.#bytes = NoBytes;
    this.#start = this.#end = 0;
  }

  /** Reads from `source` once, and returns what its `tryRead` returned. */
  fill(source: ByteReader): number | typeof WouldBlock {
    this.#makeRoom();
    const bytes = this.#bytes;
    const count = source.tryRead(bytes.subarray(this.#end));
    // A watcher that the read notified may have closed the reader, which clears the buffer.
    if (bytes !== this.#bytes) return this.fill(source);
    if (count !== WouldBlock) this.#end += count;
    else if (this.length === 0 && bytes.length > MinCapacity) this.clear();
    return count;
  }

  /** Frees at least a quarter of the buffer. Moving bytes only then keeps the time linear, however small the reads. */
  #makeRoom(): void {
    const capacity = this.#bytes.length;
    const { length } = this;
    if (length > 0 && capacity - this.#end >= capacity / 4) return;
    const isBusy = this.#end === capacity && capacity < BusyCapacity;
    if (isBusy || length > capacity / 2) {
      const larger = new Uint8Array(Math.max(2 * capacity, MinCapacity));
      larger.set(this.view());
      this.#bytes = larger;
    } else if (length > 0) {
      this.#bytes.copyWithin(0, this.#start, this.#end);
    }
    this.#start = 0;
    this.#end = length;
  }
}
