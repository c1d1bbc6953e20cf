import { BatchSpans, countOf, type Progress, type SpanTable, startAt, stopAt, tagAt } from "../spans.js";
import { Failure } from "./failure.js";

/** The spans of one tag. */
export interface Group {
  readonly tag: bigint;
  /** Their indices in the table. */
  readonly indices: Uint32Array;
}

/** The spans by tag, in the order of the tags. Within a group they are in `order`, or else in the table's. */
export function groupByTag(
  table: SpanTable,
  maxTags: number,
  progress: Progress,
  order?: Uint32Array,
): Group[] {
  const count = countOf(table);
  const tallies = new Map<bigint, { id: number; size: number }>();
  const idOf = new Uint32Array(count);
  for (let index = 0; index < count; index++) {
    if (index % BatchSpans === 0) progress(index / count);
    const tag = tagAt(table, index);
    let tally = tallies.get(tag);
    if (tally === undefined) {
      if (tallies.size === maxTags) {
        const limit = maxTags.toLocaleString("en");
        throw new Failure(`there are more than ${limit} different tags; choose some with --tags`);
      }
      tally = { id: tallies.size, size: 0 };
      tallies.set(tag, tally);
    }
    tally.size++;
    idOf[index] = tally.id;
  }

  const indices = new Uint32Array(count);
  const next = new Uint32Array(tallies.size);
  let end = 0;
  const groups = Array.from(tallies, ([tag, { id, size }]) => {
    next[id] = end;
    end += size;
    return { tag, indices: indices.subarray(end - size, end) };
  });
  for (let place = 0; place < count; place++) {
    const index = order?.[place] ?? place;
    indices[(next[idOf[index] as number] as number)++] = index;
  }
  return groups.sort((a, b) => (a.tag < b.tag ? -1 : 1));
}

/** The lengths of a group's spans, in cycles. Without a span that has a length, the last three are null. */
export interface Statistics {
  readonly count: number;
  /** How many of them stop before they start, and so have no length. */
  readonly reversed: number;
  readonly total: bigint;
  readonly median: bigint | null;
  readonly p99: bigint | null;
  readonly max: bigint | null;
}

/** Percentiles are by nearest rank, so each is the length of some span. */
export function statisticsOf(table: SpanTable, { indices }: Group): Statistics {
  const all = new BigUint64Array(indices.length);
  let used = 0;
  let total = 0n;
  for (const index of indices) {
    const length = stopAt(table, index) - startAt(table, index);
    if (length < 0n) continue;
    all[used++] = length;
    total += length;
  }
  const lengths = all.subarray(0, used).sort();
  const rank = (percent: number): bigint | null => lengths[Math.ceil((used * percent) / 100) - 1] ?? null;
  const count = indices.length;
  return { count, reversed: count - used, total, median: rank(50), p99: rank(99), max: rank(100) };
}
