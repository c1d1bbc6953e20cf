/** One contender in a row. */
export interface Side {
  readonly name: string;
  /** Does one round of the work, and returns its figure in the row's unit. */
  measure(): number | Promise<number>;
}

/** A contender that ring3 is compared with. The bounds are on the ratio of our figure to the peer's. */
export interface Peer extends Side {
  readonly atMost?: number;
  readonly atLeast?: number;
  /** A ratio to tune toward, beyond the bound. */
  readonly goal?: number;
}

/** One piece of work, done by ring3 and by its peers in alternating rounds. */
export interface Row {
  readonly work: string;
  readonly unit: string;
  readonly ours: Side;
  readonly peers: readonly Peer[];
  /** A bound on our own figure, for a row without a peer. */
  readonly atMost?: number;
  /** What a reader must know to interpret the figures. */
  readonly note?: string;
  /** Measured rounds: 15 unless given. A fifth as many run first, to warm up. */
  readonly rounds?: number;
}

/** What each file under `rows/` exports as `rows`. A row is measured before the next is asked for. */
export type Rows = () => Iterable<Row> | AsyncIterable<Row>;

/** A side whose figure is the nanoseconds for each of the `count` operations that `run` does. */
export function timed(name: string, count: number, run: (count: number) => unknown): Side {
  return {
    name,
    async measure(): Promise<number> {
      const start = process.hrtime.bigint();
      await run(count);
      return Number(process.hrtime.bigint() - start) / count;
    },
  };
}

/** The bytes in use, on the heap and in array buffers, after a full collection. */
export function bytesInUse(): number {
  if (globalThis.gc === undefined) throw new Error("measuring memory needs node --expose-gc");
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The middle one of `values`. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}
