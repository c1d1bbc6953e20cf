import { SlotSize } from "../event-poll/limits.js";
import { ByteRing } from "./byte-ring.js";

/**
 * The bytes in a pipe, with Linux's accounting of room. Linux keeps them in pages; here the bytes are contiguous,
 * so that a large write is one copy, and the slots are only counted.
 */
export class PipeBuffer {
  /** In bytes: a whole number of slots. */
  capacity: number;
  readonly #bytes = new ByteRing();
  /** The unread bytes of each slot in use, oldest first. */
  readonly #slots: number[] = [];
  /** The bytes ever written to the newest slot. Reading from a slot does not make room in it. */
  #newestFill = 0;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  /** The number of unread bytes. */
  get length(): number {
    return this.#bytes.length;
  }

  /** The capacity that the slots in use take up. */
  get used(): number {
    return this.#slots.length * SlotSize;
  }

  /** Whether no slot is free. */
  get full(): boolean {
    return this.used >= this.capacity;
  }

  /** Writes as many of `bytes` as Linux would, and returns their number. */
  write(bytes: Uint8Array): number {
    const slots = this.#slots;
    const odd = bytes.length % SlotSize;
    const merged = slots.length > 0 && this.#newestFill + odd <= SlotSize ? odd : 0;
    const count = Math.min(bytes.length, merged + this.capacity - this.used);
    if (count === 0) return 0;
    this.#bytes.push(bytes, count);
    if (merged > 0) {
      slots.push((slots.pop() ?? 0) + merged);
      this.#newestFill += merged;
    }
    for (let rest = count - merged; rest > 0; rest -= SlotSize) {
      this.#newestFill = Math.min(rest, SlotSize);
      slots.push(this.#newestFill);
    }
    return count;
  }

  /** Moves as many bytes as it can into `into`, and returns their number. */
  read(into: Uint8Array): number {
    const slots = this.#slots;
    const count = this.#bytes.shift(into);
    let rest = count;
    for (let oldest = slots[0]; oldest !== undefined && rest > 0; oldest = slots[0]) {
      if (oldest > rest) slots[0] = oldest - rest;
      else slots.shift();
      rest -= oldest;
    }
    return count;
  }

  /** Drops the unread bytes. */
  clear(): void {
    this.#bytes.clear();
    this.#slots.length = 0;
  }
}
