// The buffer:   | sequence: 4 | unused: 4 | fingerprint: 8 | copy 0 | copy 1 |
//
// Bit 0 of the sequence is set during a store. Bit 1 names the copy that readers use, and a store fills the
// other, as in Linux's latched seqcount. So a store that never ends is never seen.
//
// Nothing tells a dead writer from a slow one, so a later writer takes its place, and the slow one must then be
// unable to do harm. Hence a copy is made of 8-byte cells, each 32 bits of data and the sequence of the store
// that wrote them, and a cell is written by compare-and-swap.

import { checkObject } from "./arguments.js";
import { Codec, type Layout, type Values } from "./layout.js";
import { allocate, checkBuffer } from "./memory.js";

const HeaderCells = 2;
const FingerprintCell = 1;
/** Added to the sequence to take a store over: it stays odd, and names the same copy. */
const TakeOver = 4;
/** How often a writer looks at an unfinished store, for each word of the record, before it takes over. */
const PatiencePerWord = 256;

/** Where a cell is put together: its data, then its store's sequence. */
const cell = new BigUint64Array(1);
const cellHalves = new Int32Array(cell.buffer);

function byteLengthOf(words: number): number {
  return 8 * (HeaderCells + 2 * words);
}

/**
 * A few numbers that threads share, always read whole. Any thread may store, and none ever depends on another
 * to go on: a writer that is terminated in mid-store leaves the last whole value, and the next one takes over.
 */
export class SeqRecord<L extends Layout> {
  /** The memory that holds the record. Give it to another thread's `SeqRecord`, with the same layout. */
  readonly buffer: ArrayBufferLike;
  readonly #codec: Codec<L>;
  readonly #cells: BigUint64Array;
  readonly #halves: Int32Array;
  /** Whether the buffer is known to have this layout. A blank one takes the layout of its first store. */
  #matched = false;

  /**
   * @param layout The fields. All are zero at first.
   * @param buffer Another record's buffer, or a zeroed one, to attach to, changing nothing.
   * @throws TypeError for a wrong argument or a buffer with another layout, and RangeError for one too small.
   */
  constructor(layout: L, buffer?: ArrayBufferLike) {
    this.#codec = new Codec(layout);
    const byteLength = byteLengthOf(this.#codec.words.length);
    if (buffer !== undefined) checkBuffer(buffer, byteLength);
    this.buffer = buffer ?? allocate(byteLength);
    this.#cells = new BigUint64Array(this.buffer, 0, byteLength / 8);
    this.#halves = new Int32Array(this.buffer, 0, byteLength / 4);
    if (buffer === undefined) this.#claimLayout();
    else if (this.#halves.some((half) => half !== 0)) this.#checkLayout();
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
   * The values of the last store that finished. It never waits for a writer.
   *
   * @param into An object to fill and return, instead of a new one.
   * @throws TypeError if the buffer was blank and has since got another layout.
   */
  load(into: Values<L> = {} as Values<L>): Values<L> {
    checkObject("into", into);
    const halves = this.#halves;
    const words = this.#codec.words;
    let sequence: number;
    do {
      sequence = Atomics.load(halves, 0);
      const first = this.#firstCell(sequence);
      for (let at = 0; at < words.length; at++) words[at] = Atomics.load(halves, 2 * (first + at));
    } while (Atomics.load(halves, 0) !== sequence);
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
    // Patience doubles with each defeat, so that two writers cannot take over from each other for ever.
    let patience = PatiencePerWord * this.#codec.words.length;
    while (!this.#write(this.#begin(patience))) patience *= 2;
  }

  /** The first cell of the copy that `sequence` names. */
  #firstCell(sequence: number): number {
    return HeaderCells + (sequence & 2 ? this.#codec.words.length : 0);
  }

  /** Becomes the writer, and gives the odd sequence that stands for as long as it is. */
  #begin(patience: number): number {
    const halves = this.#halves;
    for (;;) {
      const seen = Atomics.load(halves, 0);
      let looks = seen & 1 ? patience : 0;
      while (looks > 0 && Atomics.load(halves, 0) === seen) looks--;
      const sequence = (seen + (seen & 1 ? TakeOver : 1)) | 0;
      if (Atomics.compareExchange(halves, 0, seen, sequence) === seen) return sequence;
    }
  }

  /** Fills the spare copy and makes it the current one. False if another writer took over. */
  #write(sequence: number): boolean {
    const cells = this.#cells;
    const words = this.#codec.words;
    const first = this.#firstCell(sequence + 1);
    cellHalves[1] = sequence;
    for (let at = 0; at < words.length; ) {
      // In this order: if a successor has written the cell, either the check or the swap fails.
      const old = Atomics.load(cells, first + at);
      if (Atomics.load(this.#halves, 0) !== sequence) return false;
      cellHalves[0] = words[at] as number;
      if (Atomics.compareExchange(cells, first + at, old, cell[0] as bigint) === old) at++;
    }
    return Atomics.compareExchange(this.#halves, 0, sequence, sequence + 1) === sequence;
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
