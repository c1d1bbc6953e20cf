/**
 * One record of a trace. Each value is from 0 to 2^64 − 1.
 *
 * @category Reading
 */
export interface Span {
  /** What was measured. */
  readonly tag: bigint;
  /** The counter when it began. */
  readonly start: bigint;
  /** The counter when it ended. A record of three arbitrary values may have it before `start`. */
  readonly stop: bigint;
}

/** Spans without an object each: tag, start, stop, tag, start, stop, and so on. */
export type SpanTable = BigUint64Array<ArrayBuffer>;

/** The spans of one thread. */
export interface Thread {
  readonly id: number;
  readonly name: string;
  readonly table: SpanTable;
}

/** The names of some tags. */
export type TagNames = ReadonlyMap<bigint, string>;

/** A callback that is told what share of a long job is done, from 0 to 1. */
export type Progress = (share: number) => void;

/** Returns the progress callback for one part of a job, which runs from the share `from` to the share `to`. */
export function partOf(progress: Progress | undefined, from: number, to: number): Progress {
  return (share) => progress?.(from + share * (to - from));
}

/** The largest tag or stamp. */
export const MaxU64: bigint = 2n ** 64n - 1n;
/** The size of a span: three 64-bit integers. */
export const SpanBytes = 24;

/** The characters after which a writer ends a piece of text. A count of spans would not do, since names can be long. */
const BatchLength = 1 << 19;

/** The number of spans in `table`. */
export function countOf(table: SpanTable): number {
  return table.length / 3;
}

/** The number of spans in all of `threads`. */
export function totalOf(threads: readonly Thread[]): number {
  return threads.reduce((total, { table }) => total + countOf(table), 0);
}

/** The tag of the span at `index`. */
export function tagAt(table: SpanTable, index: number): bigint {
  return table[index * 3] as bigint;
}

/** The first stamp of the span at `index`. */
export function startAt(table: SpanTable, index: number): bigint {
  return table[index * 3 + 1] as bigint;
}

/** The last stamp of the span at `index`. */
export function stopAt(table: SpanTable, index: number): bigint {
  return table[index * 3 + 2] as bigint;
}

/** Whether the span is all zero, as an unused slot of the binary format is. */
export function isBlank(table: SpanTable, index: number): boolean {
  return stopAt(table, index) === 0n && startAt(table, index) === 0n && tagAt(table, index) === 0n;
}

/** Removes the spans for which `keep` is false, in place, and returns the part of `table` that is still in use. */
export function retain(table: SpanTable, keep: (index: number) => boolean): SpanTable {
  const words = new Int32Array(table.buffer, table.byteOffset, table.length * 2);
  let kept = 0;
  for (let index = 0; index < countOf(table); index++) {
    if (!keep(index)) continue;
    for (let word = 0; word < 6; word++) words[kept * 6 + word] = words[index * 6 + word] as number;
    kept++;
  }
  return table.subarray(0, kept * 3);
}

/** The text that `write` returns for each index below `count`, in pieces, since no string could hold it all. */
export function* inBatches(
  count: number,
  write: (index: number) => string,
  progress?: Progress,
): Generator<string> {
  for (let index = 0; index < count; ) {
    progress?.(index / count);
    let text = "";
    while (index < count && text.length < BatchLength) text += write(index++);
    yield text;
  }
}

/** What a tag is called in a report. */
export function nameOf(names: TagNames, tag: bigint): string {
  return names.get(tag) ?? `tag ${tag}`;
}

/** Whether `value` can be a counter's cycles a second. */
export function isFrequency(value: unknown): value is number {
  return typeof value === "number" && value >= 1 && value <= 1e15;
}
