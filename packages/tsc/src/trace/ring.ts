import type { SpanTable } from "./spans.js";

/** The last spans recorded, 24 bytes each. */
export class Ring {
  readonly table: SpanTable;
  /** The same memory in 32-bit halves, which can be written without a bigint. */
  readonly words: Int32Array;
  readonly #capacity: number;
  #next = 0;
  /** How many times the ring has wrapped around. */
  #laps = 0;

  constructor(capacity: number) {
    this.table = new BigUint64Array(capacity * 3);
    this.words = new Int32Array(this.table.buffer);
    this.#capacity = capacity;
  }

  get size(): number {
    return this.#laps === 0 ? this.#next : this.#capacity;
  }

  get overwritten(): number {
    return this.#laps * this.#capacity + this.#next - this.size;
  }

  /** The slot for a new span, which the caller must fill. */
  claim(): number {
    const slot = this.#next;
    if (++this.#next === this.#capacity) {
      this.#next = 0;
      this.#laps++;
    }
    return slot;
  }

  /** A copy of the spans, oldest first. */
  snapshot(): SpanTable {
    const copy = new BigUint64Array(this.size * 3);
    const older = this.table.subarray(this.#next * 3, this.size * 3);
    copy.set(older);
    copy.set(this.table.subarray(0, this.#next * 3), older.length);
    return copy;
  }

  clear(): void {
    this.#next = 0;
    this.#laps = 0;
  }
}
