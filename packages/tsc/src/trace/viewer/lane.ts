import type { LaneData } from "./page-data.js";
import { type Row, stackInRows } from "./row.js";

/** The spans of one tag, in order of start. Positions are cycles after the trace's origin. */
export class Lane {
  readonly data: LaneData;
  readonly starts: Float64Array;
  /** A span that stops before it starts has no length here. */
  readonly stops: Float64Array;
  /** The same spans, stacked from the top. There is one row if none of them overlap. */
  readonly rows: readonly Row[];
  /** The row of each span. */
  readonly rowOf: Uint8Array;
  /** The start and the stop of each span as they were recorded, which doubles cannot hold. */
  readonly #stamps: BigUint64Array;

  /** Keeps and overwrites `pairs`, whose format `page-data.ts` describes. */
  constructor(data: LaneData, pairs: BigUint64Array, origin: bigint) {
    this.data = data;
    this.starts = new Float64Array(data.count);
    this.stops = new Float64Array(data.count);
    this.#stamps = pairs;
    let start = origin;
    for (let index = 0; index < data.count; index++) {
      start += pairs[index * 2] as bigint;
      const stop = BigInt.asUintN(64, start + (pairs[index * 2 + 1] as bigint));
      pairs[index * 2] = start;
      pairs[index * 2 + 1] = stop;
      this.starts[index] = Number(start - origin);
      this.stops[index] = Number((stop < start ? start : stop) - origin);
    }
    ({ rows: this.rows, rowOf: this.rowOf } = stackInRows(this.starts, this.stops));
  }

  /** Where the last span stops. */
  get end(): number {
    return Math.max(...this.rows.map((row) => row.end));
  }

  stampsOf(index: number): { start: bigint; stop: bigint } {
    return { start: this.#stamps[index * 2] as bigint, stop: this.#stamps[index * 2 + 1] as bigint };
  }

  /** A span's length in cycles, which is negative if the span stops before it starts. */
  lengthOf(index: number): bigint {
    const { start, stop } = this.stampsOf(index);
    return stop - start;
  }

  /** The index of the longest span. */
  longest(): number {
    let best = 0;
    let most = this.lengthOf(0);
    for (let index = 1; index < this.data.count; index++) {
      const length = this.lengthOf(index);
      if (length > most) [best, most] = [index, length];
    }
    return best;
  }
}
