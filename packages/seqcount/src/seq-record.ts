// The buffer:   | sequence: 4 | unused: 4 | fingerprint: 8 | copy 0 | copy 1 |
//
// Bit 0 of the sequence is set during a store. Bit 1 names the copy that readers use, and a store fills the
// other, as in Linux's latched seqcount. So a store that never ends is never seen.
//
// A later writer cannot tell a dead writer from a slow one, so it takes over from either. The slow writer must then be
// unable to do harm when it resumes. For that reason a copy consists of 8-byte cells, which are written by
// compare-and-swap. Each cell holds 32 bits of data, and the sequence of the store that wrote them.
//
// The sequence is always accessed as 32 bits, and every cell as 64. ECMAScript's memory model orders atomic
// accesses only when they cover exactly the same bytes.

import { checkObject } from "./arguments.js";
import { Codec, type Layout, type Values } from "./layout.js";
import { allocate, checkBuffer } from "./memory.js";

const HeaderCells = 2;
const FingerprintCell = 1;
/** Added to the sequence to take a store over: it stays odd, and names the same copy. */
const TakeOver = 4;
/** How many times a writer checks an unfinished store before it takes over, for each word of the record. */
const SpinsPerWord = 256;

/** Scratch space to build or split a cell: its data, then its store's sequence. */
const cell = new BigUint64Array(1);
const cellHalves = new Int32Array(cell.buffer);

function byteLengthOf(words: number): number {
  return 8 * (HeaderCells + 2 * words);
}

/**
 * A few numbers that threads share, and always read as one consistent value. Any thread may store, and no thread ever
 * blocks another. If a writer is terminated in the middle of a store, readers get the last complete value, and the next
 * writer takes over.
 *
 * @example
 * ```ts
 * import { SeqRecord } from "@ring3/seqcount";
 *
 * const layout = { requests: "uint32", bytes: "uint64" } as const;
 * const totals = new SeqRecord(layout);
 * totals.store({ requests: 3, bytes: 4096n });
 *
 * // Another thread does this with the buffer that it was sent.
 * console.log(new SeqRecord(layout, totals.buffer).load());
 * ```
 *
 * @category Records
 */
export class SeqRecord<L extends Layout> {
  /** The memory that holds the record. Give it to another thread's `SeqRecord`, with the same layout. */
  readonly buffer: ArrayBufferLike;
  readonly #codec: Codec<L>;
  readonly #cells: BigUint64Array;
  readonly #sequence: Int32Array;
  /** Whether the buffer is known to have this layout. A blank one takes the layout of its first store. */
  #matched = false;

  /**
   * @param layout The fields. All are zero at first.
   * @param buffer Another record's buffer, or a zeroed one, to attach to. It is left as it is.
   * @throws TypeError for a wrong argument or a buffer with another layout, and RangeError for one too small.
   */
  constructor(layout: L, buffer?: ArrayBufferLike) {
    this.#codec = new Codec(layout);
    const byteLength = byteLengthOf(this.#codec.words.length);
    if (buffer !== undefined) checkBuffer(buffer, byteLength);
    this.buffer = buffer ?? allocate(byteLength);
    this.#cells = new BigUint64Array(this.buffer, 0, byteLength / 8);
    this.#sequence = new Int32Array(this.buffer, 0, 1);
    if (buffer === undefined) this.#claimLayout();
    else if (!this.#isBlank()) this.#checkLayout();
  }

  /**
   * The size of a buffer for `layout`.
   *
   * @throws TypeError or RangeError for a wrong layout.
   */
  static byteLength(layout: Layout): number {
    return byteLengthOf(new Codec(layout).words.length);
  }

  /**
   * Returns the values of the last store that finished. It never waits for a writer.
   *
   * @param into An object to fill and return, instead of a new one.
   * @throws TypeError if the buffer was blank and has since been stored to with another layout.
   */
  load(into: Values<L> = {} as Values<L>): Values<L> {
    checkObject("into", into);
    const words = this.#codec.words;
    let sequence: number;
    do {
      sequence = Atomics.load(this.#sequence, 0);
      const first = this.#firstCell(sequence);
      for (let at = 0; at < words.length; at++) {
        cell[0] = Atomics.load(this.#cells, first + at);
        words[at] = cellHalves[0] as number;
      }
    } while (Atomics.load(this.#sequence, 0) !== sequence);
    if (!this.#matched && Atomics.load(this.#cells, FingerprintCell) !== 0n) this.#checkLayout();
    return this.#codec.decode(into);
  }

  /**
   * Replaces every field, as one step.
   *
   * @throws TypeError or RangeError for a value that is missing or does not fit its field.
   */
  store(values: Values<L>): void {
    this.#codec.encode(values);
    if (!this.#matched) this.#claimLayout();
    // The limit doubles each time this writer is overtaken, so two writers cannot keep taking over from each other.
    let maxSpins = SpinsPerWord * this.#codec.words.length;
    while (!this.#write(this.#begin(maxSpins))) maxSpins *= 2;
  }

  /** The first cell of the copy that `sequence` names. */
  #firstCell(sequence: number): number {
    return HeaderCells + (sequence & 2 ? this.#codec.words.length : 0);
  }

  /**
   * Becomes the writer, and returns the odd sequence. The sequence keeps that value until another writer takes over.
   */
  #begin(maxSpins: number): number {
    for (;;) {
      const seen = Atomics.load(this.#sequence, 0);
      let spins = seen & 1 ? maxSpins : 0;
      while (spins > 0 && Atomics.load(this.#sequence, 0) === seen) spins--;
      const sequence = (seen + (seen & 1 ? TakeOver : 1)) | 0;
      if (Atomics.compareExchange(this.#sequence, 0, seen, sequence) === seen) return sequence;
    }
  }

  /** Fills the spare copy and makes it the current one. Returns false if another writer took over. */
  #write(sequence: number): boolean {
    const cells = this.#cells;
    const words = this.#codec.words;
    const first = this.#firstCell(sequence + 1);
    cellHalves[1] = sequence;
    for (let at = 0; at < words.length; ) {
      // The order matters. If a later writer has written the cell, either the check or the swap fails.
      const old = Atomics.load(cells, first + at);
      if (Atomics.load(this.#sequence, 0) !== sequence) return false;
      cellHalves[0] = words[at] as number;
      if (Atomics.compareExchange(cells, first + at, old, cell[0] as bigint) === old) at++;
    }
    return Atomics.compareExchange(this.#sequence, 0, sequence, sequence + 1) === sequence;
  }

  #isBlank(): boolean {
    for (let at = FingerprintCell; at < this.#cells.length; at++) {
      if (Atomics.load(this.#cells, at) !== 0n) return false;
    }
    return Atomics.load(this.#sequence, 0) === 0;
  }

  #claimLayout(): void {
    Atomics.compareExchange(this.#cells, FingerprintCell, 0n, this.#codec.fingerprint);
    this.#checkLayout();
  }

  #checkLayout(): void {
    this.#matched = Atomics.load(this.#cells, FingerprintCell) === this.#codec.fingerprint;
    if (this.#matched) return;
    throw new TypeError("buffer must have this layout, with the same names, types and order; got another");
  }
}
