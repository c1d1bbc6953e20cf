import { ErrnoError } from "@ring3/waiter";
import { closedError } from "@ring3/waiter/internal/arguments";
import { Ended, HeaderBytes, type Memory, ReaderClaim, ReadSide, WriterClaim, WriteSide } from "./memory.js";

/** Returns the number of bytes between a value of the read side and one of the write side. */
export function bytesBetween(readSide: number, writeSide: number): number {
  return ((writeSide >> 1) - (readSide >> 1)) & 0x7fff_ffff;
}

/**
 * One end's access to the bytes of a shared pipe. Each end copies first and then moves its own side's word, in
 * one step, so a thread that is terminated has moved whole chunks only. That word also says whether the side
 * is closed, so that no byte can follow the end of file, whichever thread closes.
 */
export class SharedRing {
  readonly capacity: number;
  readonly #words: Int32Array;
  readonly #bytes: Uint8Array;
  readonly #ownSide: number;
  #claimed = false;

  constructor({ handle, words }: Memory) {
    this.#words = words;
    this.#bytes = new Uint8Array(handle.buffer, HeaderBytes);
    this.#ownSide = handle.kind === "SharedPipeReader" ? ReadSide : WriteSide;
    this.capacity = this.#bytes.length;
  }

  readSide(): number {
    return Atomics.load(this.#words, ReadSide);
  }

  writeSide(): number {
    return Atomics.load(this.#words, WriteSide);
  }

  /** Returns the word of this end's side. Throws EBADF if it is closed. */
  openSide(): number {
    const side = Atomics.load(this.#words, this.#ownSide);
    if (side & Ended) throw closedError();
    return side;
  }

  /** Returns the number of unread bytes. Throws EBADF if this end is closed. */
  available(): number {
    this.openSide();
    // An object that is neither the reader nor the writer may see both sides move between its two loads.
    return Math.min(bytesBetween(this.readSide(), this.writeSide()), this.capacity);
  }

  /** Permanently makes this the only object that may move its side. Throws EBUSY if another object has done so. */
  claim(): void {
    if (this.#claimed) return;
    const [claim, role] = this.#ownSide === ReadSide ? [ReaderClaim, "reader"] : [WriterClaim, "writer"];
    if (Atomics.exchange(this.#words, claim, 1) !== 0) {
      throw new ErrnoError("EBUSY", `a shared pipe has one ${role}, and another object has used this end`);
    }
    this.#claimed = true;
  }

  /** Appends the first `count` of `bytes`, which must fit, at `side`. */
  put(side: number, bytes: Uint8Array, count: number): void {
    const start = (side >> 1) & (this.capacity - 1);
    const first = Math.min(count, this.capacity - start);
    this.#bytes.set(first === bytes.length ? bytes : bytes.subarray(0, first), start);
    if (first < count) this.#bytes.set(bytes.subarray(first, count));
    this.#advance(side, count);
  }

  /** Moves `count` bytes, which must be there, from `side` to the start of `into`. */
  take(side: number, into: Uint8Array, count: number): void {
    const start = (side >> 1) & (this.capacity - 1);
    const first = Math.min(count, this.capacity - start);
    into.set(this.#bytes.subarray(start, start + first));
    if (first < count) into.set(this.#bytes.subarray(0, count - first), first);
    this.#advance(side, count);
  }

  #advance(side: number, count: number): void {
    const moved = (side + (count << 1)) | 0;
    if (Atomics.compareExchange(this.#words, this.#ownSide, side, moved) !== side) throw closedError();
  }
}
