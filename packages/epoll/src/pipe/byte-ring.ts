import { roundSize } from "../event-poll/limits.js";

const none = new Uint8Array(0);

/** Free buffers, indexed by the leading zeros of their size. Allocating a buffer costs more than filling it. */
const spares: Uint8Array[][] = Array.from({ length: 32 }, () => []);
/** The most bytes that the free buffers may hold together, for the whole thread. */
const MaxSpareBytes = 1024 * 1024;
let spareBytes = 0;

/** Returns a buffer whose size is the smallest power of two that holds `bytes`. */
function borrow(bytes: number): Uint8Array {
  const size = roundSize(bytes);
  const spare = spares[Math.clz32(size)]?.pop();
  if (spare === undefined) return new Uint8Array(size);
  spareBytes -= size;
  return spare;
}

function giveBack(buffer: Uint8Array): void {
  if (buffer === none || buffer.length > MaxSpareBytes) return;
  if (spareBytes + buffer.length > MaxSpareBytes) {
    // Drop them all, or sizes that are no longer used would fill the pool forever.
    for (const list of spares) list.length = 0;
    spareBytes = 0;
  }
  spareBytes += buffer.length;
  spares[Math.clz32(buffer.length)]?.push(buffer);
}

/** A queue of bytes that grows as needed, and holds no buffer while it is empty. */
export class ByteRing {
  length = 0;
  #buffer: Uint8Array = none;
  #start = 0;

  /** Appends the first `count` of `bytes`. */
  push(bytes: Uint8Array, count: number): void {
    if (this.length + count > this.#buffer.length) this.#grow(this.length + count);
    const buffer = this.#buffer;
    const end = (this.#start + this.length) & (buffer.length - 1);
    const first = Math.min(count, buffer.length - end);
    buffer.set(first === bytes.length ? bytes : bytes.subarray(0, first), end);
    if (first < count) buffer.set(bytes.subarray(first, count));
    this.length += count;
  }

  /** Moves as many bytes as it can into `into`, and returns their number. */
  shift(into: Uint8Array): number {
    const buffer = this.#buffer;
    const start = this.#start;
    const count = Math.min(into.length, this.length);
    const first = Math.min(count, buffer.length - start);
    into.set(buffer.subarray(start, start + first));
    if (first < count) into.set(buffer.subarray(0, count - first), first);
    this.#start = (start + count) & (buffer.length - 1);
    this.length -= count;
    if (this.length === 0) this.clear();
    return count;
  }

  clear(): void {
    giveBack(this.#buffer);
    this.#buffer = none;
    this.#start = 0;
    this.length = 0;
  }

  #grow(bytes: number): void {
    const larger = borrow(bytes);
    if (this.length > 0) this.length = this.shift(larger);
    this.#buffer = larger;
  }
}
