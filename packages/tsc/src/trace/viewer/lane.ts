import type { LaneData } from "./page-data.js";

/** How many of the `sorted` values are less than `limit`, given that the first `known` are. */
export function countBelow(sorted: Float64Array, limit: number, known = 0): number {
  // Strides that double find a near answer in a step or two, and the next pixel's answer is always near.
  let low = known;
  let high = known;
  for (let stride = 1; high < sorted.length && (sorted[high] as number) < limit; stride *= 2) {
    low = high + 1;
    high = Math.min(sorted.length, high + stride);
  }
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as number) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The spans of one tag, by start. Positions are cycles after the trace's origin. */
export class Lane {
  readonly data: LaneData;
  readonly starts: Float64Array;
  /** A span that stops before it starts has no length here. */
  readonly stops: Float64Array;
  readonly #sortedStops: Float64Array;
  /** The start and the stop of each span as they were recorded, which doubles cannot hold. */
  readonly #stamps: BigUint64Array;

  /** Takes over `pairs`, which are as `page-data.ts` describes. */
  constructor(data: LaneData, pairs: BigUint64Array, origin: bigint) {
    this.data = data;
    this.starts = new Float64Array(data.count);
    this.stops = new Float64Array(data.count);
    this.#stamps = pairs;
    let start = origin;
    let inOrder = true;
    for (let index = 0; index < data.count; index++) {
      start += pairs[index * 2] as bigint;
      const stop = BigInt.asUintN(64, start + (pairs[index * 2 + 1] as bigint));
      pairs[index * 2] = start;
      pairs[index * 2 + 1] = stop;
      this.starts[index] = Number(start - origin);
      this.stops[index] = Number((stop < start ? start : stop) - origin);
      inOrder &&= (this.stops[index] as number) >= (this.stops[index - 1] ?? 0);
    }
    this.#sortedStops = inOrder ? this.stops : this.stops.toSorted();
  }

  /** Where its last span stops. */
  get end(): number {
    return this.#sortedStops.at(-1) ?? 0;
  }

  stampsOf(index: number): { start: bigint; stop: bigint } {
    return { start: this.#stamps[index * 2] as bigint, stop: this.#stamps[index * 2 + 1] as bigint };
  }

  /** In cycles, and negative if it stops before it starts. */
  lengthOf(index: number): bigint {
    const { start, stop } = this.stampsOf(index);
    return stop - start;
  }

  /**
   * Adds to each of `counts` the spans that touch its column, where columns are `step` wide and begin at `from`.
   * Those are the spans begun before its right edge, less those stopped before its left, so the cost depends on
   * the columns and hardly on the spans.
   */
  tally(counts: Uint32Array, from: number, step: number): void {
    let begun = 0;
    let stopped = 0;
    for (let column = 0; column < counts.length; column++) {
      begun = countBelow(this.starts, from + (column + 1) * step, begun);
      stopped = countBelow(this.#sortedStops, from + column * step, stopped);
      counts[column] = (counts[column] as number) + begun - stopped;
    }
  }

  /** The longest of the spans from index `first` up to `end`. */
  longest(first = 0, end: number = this.data.count): number {
    let best = first;
    let most = this.lengthOf(first);
    for (let index = first + 1; index < end; index++) {
      const length = this.lengthOf(index);
      if (length > most) [best, most] = [index, length];
    }
    return best;
  }

  /** The longest span that starts from `from` up to `to`; failing that, the innermost that reaches in there. */
  pick(from: number, to: number): number | undefined {
    const first = countBelow(this.starts, from);
    const end = countBelow(this.starts, to, first);
    if (end > first) return this.longest(first, end);
    if (countBelow(this.#sortedStops, from) === first) return undefined;
    return this.stops.subarray(0, first).findLastIndex((stop) => stop >= from);
  }
}
