import { countOf, type Progress, type SpanTable, startAt, stopAt, tagAt } from "../spans.js";
import { Failure } from "./failure.js";

const SpansPerReport = 1 << 14;

/** The spans of one tag. */
export interface Group {
  readonly tag: bigint;
  /** Their indices in the table. */
  readonly indices: Uint32Array;
}

/** The groups of a table, in ascending order of tag. Each is made on demand, since there may be a million. */
export interface Groups {
  readonly size: number;
  at(index: number): Group;
}

/** Groups the spans by tag. Within a group they are in `order`, or else in the order of the table. */
export function groupByTag(
  table: SpanTable,
  maxTags: number,
  progress: Progress,
  order?: Uint32Array,
): Groups {
  const count = countOf(table);
  // Each tag gets an id, in order of first appearance.
  const ids = new Map<bigint, number>();
  const idOfSpan = new Uint32Array(count);
  const sizes = new Uint32Array(Math.min(count, maxTags));
  for (let index = 0; index < count; index++) {
    if (index % SpansPerReport === 0) progress(index / count);
    const tag = tagAt(table, index);
    let id = ids.get(tag);
    if (id === undefined) {
      if (ids.size === maxTags) {
        const limit = maxTags.toLocaleString("en");
        throw new Failure(`there are more than ${limit} different tags; choose some with --tags`);
      }
      id = ids.size;
      ids.set(tag, id);
    }
    (sizes[id] as number)++;
    idOfSpan[index] = id;
  }

  // A counting sort: the group of `tags[n]` fills `indices` from `bounds[n]` up to `bounds[n + 1]`.
  const tags = new BigUint64Array(ids.keys()).sort();
  const bounds = new Uint32Array(tags.length + 1);
  const nextFree = new Uint32Array(tags.length);
  tags.forEach((tag, rank) => {
    const id = ids.get(tag) as number;
    nextFree[id] = bounds[rank] as number;
    bounds[rank + 1] = (bounds[rank] as number) + (sizes[id] as number);
  });
  ids.clear();
  const indices = new Uint32Array(count);
  for (let place = 0; place < count; place++) {
    const index = order?.[place] ?? place;
    indices[(nextFree[idOfSpan[index] as number] as number)++] = index;
  }
  return {
    size: tags.length,
    at: (rank) => ({ tag: tags[rank] as bigint, indices: indices.subarray(bounds[rank], bounds[rank + 1]) }),
  };
}

/** The lengths of a group's spans, in cycles. The last three fields are null if no span has a length. */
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
