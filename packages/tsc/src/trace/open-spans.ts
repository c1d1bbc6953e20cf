/** The id of no span: a tracer that is off returns it, and a free row holds it. */
export const NoSpan = 0;
/** Ids wrap here, so that each is a small integer, which V8 passes around without allocating. */
const MaxId = 2 ** 30 - 1;
/** A row is the id, then the two halves of the tag, then those of the start. */
const RowWords = 5;
const FirstRows = 64;
const MaxRows = 2 ** 20;

/**
 * The spans that have begun and not ended. They wait here, not in the ring, so that a long span is never
 * overwritten by the short ones inside it.
 *
 * Ids count up, and a span's row is its id modulo the number of rows. An id whose row is taken is skipped;
 * at most half of the rows are taken, so that costs O(1) on average.
 */
export class OpenSpans {
  words: Int32Array = new Int32Array(FirstRows * RowWords);
  /** How many spans were given up, because too many others were open. */
  abandoned = 0;
  #mask = FirstRows - 1;
  #count = 0;
  #lastId = NoSpan;
  #wrapped = false;

  /** The index in `words` of the row that `id` has, or would have. */
  rowOf(id: number): number {
    return (id & this.#mask) * RowWords;
  }

  /** Takes a row, and returns its id. */
  open(): number {
    let id = this.#lastId + 1;
    if (id > MaxId || this.words[this.rowOf(id)] !== NoSpan || this.#count > this.#mask >> 1) {
      id = this.#makeRoom();
    }
    this.words[this.rowOf(id)] = this.#lastId = id;
    this.#count++;
    return id;
  }

  /** Frees the row at index `row` of `words`. */
  close(row: number): void {
    this.words[row] = NoSpan;
    this.#count--;
  }

  /** Whether {@link open} may have returned `id`. */
  hasGiven(id: number): boolean {
    return Number.isInteger(id) && id > NoSpan && id <= (this.#wrapped ? MaxId : this.#lastId);
  }

  /** The next id whose row is free, or can be freed. */
  #makeRoom(): number {
    if (this.#count > this.#mask >> 1 && this.#mask + 1 < MaxRows) this.#grow();
    for (let id = this.#lastId + 1; ; id++) {
      if (id > MaxId) {
        this.#wrapped = true;
        id = 1;
      }
      const row = this.rowOf(id);
      if (this.words[row] === NoSpan) return id;
      if (this.#count > this.#mask >> 1) {
        // Spans that a program forgets to end must not use memory without bound.
        this.close(row);
        this.abandoned++;
        return id;
      }
    }
  }

  /** Ids that differ modulo n differ modulo 2n, so no two rows collide. */
  #grow(): void {
    const old = this.words;
    this.words = new Int32Array(old.length * 2);
    this.#mask = this.#mask * 2 + 1;
    for (let row = 0; row < old.length; row += RowWords) {
      const id = old[row] as number;
      if (id !== NoSpan) this.words.set(old.subarray(row, row + RowWords), this.rowOf(id));
    }
  }
}
