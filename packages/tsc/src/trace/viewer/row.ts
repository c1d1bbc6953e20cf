// Spans of one tag that overlap, as a server's requests do, are stacked in rows so that each has a bar of its own.

/** The most rows in a lane. Spans that find no free row all share the last one. */
const MaxRows = 64;

/** How many of the `sorted` values are less than `limit`, given that the first `known` are. */
export function countBelow(sorted: Float64Array, limit: number, known = 0): number {
  // A search with doubling strides finds a nearby answer in a step or two, and the next pixel's answer is nearby.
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

/** Some of a lane's spans, in order of start. They do not overlap, except in the last row of a full lane. */
export class Row {
  readonly starts: Float64Array;
  readonly stops: Float64Array;
  readonly #sortedStops: Float64Array;
  /** Each span's index in the lane. Undefined if the row holds all the spans of the lane. */
  readonly #indices: Uint32Array | undefined;

  constructor(starts: Float64Array, stops: Float64Array, indices?: Uint32Array) {
    this.starts = starts;
    this.stops = stops;
    this.#indices = indices;
    this.#sortedStops = stops.every((stop, at) => stop >= (stops[at - 1] ?? 0)) ? stops : stops.toSorted();
  }

  /** Where the last span stops. */
  get end(): number {
    return this.#sortedStops.at(-1) ?? 0;
  }

  /** The index in the lane of this row's span number `at`. */
  indexInLane(at: number): number {
    return this.#indices?.[at] ?? at;
  }

  /** Whether any span touches the range from `from` up to `to`. */
  touches(from: number, to: number): boolean {
    return countBelow(this.starts, to) > countBelow(this.#sortedStops, from);
  }

  /**
   * Adds to each of `counts` the spans that touch its column. Columns are `step` wide, and begin at `from`.
   * A column's count is the spans begun before its right edge, less those stopped before its left edge. So the cost
   * depends on the number of columns, and hardly on the number of spans.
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

  /**
   * The index in the lane of the span that a click on this range means. That is the longest span that starts in
   * the range or, if there is none, the latest to start of those that reach into it.
   */
  pick(from: number, to: number): number | undefined {
    if (!this.touches(from, to)) return undefined;
    const first = countBelow(this.starts, from);
    const end = countBelow(this.starts, to, first);
    if (end === first)
      return this.indexInLane(this.stops.subarray(0, first).findLastIndex((stop) => stop >= from));
    const lengthOf = (at: number): number => (this.stops[at] as number) - (this.starts[at] as number);
    let best = first;
    for (let at = first + 1; at < end; at++) if (lengthOf(at) > lengthOf(best)) best = at;
    return this.indexInLane(best);
  }
}

/** Puts each span, in order of start, in the first row that is free by then. `rowOf` has each span's row. */
export function stackInRows(starts: Float64Array, stops: Float64Array): { rows: Row[]; rowOf: Uint8Array } {
  const rowOf = new Uint8Array(starts.length);
  const freeFrom = new Float64Array(MaxRows);
  const sizes: number[] = [];
  starts.forEach((start, index) => {
    let row = 0;
    while (row < MaxRows - 1 && (freeFrom[row] as number) > start) row++;
    freeFrom[row] = stops[index] as number;
    sizes[row] = (sizes[row] ?? 0) + 1;
    rowOf[index] = row;
  });
  if (sizes.length <= 1) return { rows: [new Row(starts, stops)], rowOf };

  const members = sizes.map((size) => ({ indices: new Uint32Array(size), used: 0 }));
  rowOf.forEach((row, index) => {
    const member = members[row] as (typeof members)[number];
    member.indices[member.used++] = index;
  });
  const rows = members.map(({ indices }) => {
    const select = (all: Float64Array): Float64Array =>
      new Float64Array(indices).map((index) => all[index] as number);
    return new Row(select(starts), select(stops), indices);
  });
  return { rows, rowOf };
}
