import { countOf, type Progress, type SpanTable, startAt, stopAt } from "./spans.js";

/**
 * The indices of the spans by start, with each span before those that it contains.
 *
 * A ring is in order of stop, which is nearly this order. So this merge sort moves only the parts of two runs
 * that interleave, and a trace costs about one pass. It also stays off the heap, which `Array.sort` does not.
 */
export function orderByStart(table: SpanTable, progress?: Progress): Uint32Array {
  const count = countOf(table);
  const order = new Uint32Array(count);
  // Doubles compare faster than bigints, so the bigints are used only to break ties.
  const keys = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    order[index] = index;
    keys[index] = Number(startAt(table, index));
  }
  const precedes = (a: number, b: number): boolean => {
    if (keys[a] !== keys[b]) return (keys[a] as number) < (keys[b] as number);
    if (startAt(table, a) !== startAt(table, b)) return startAt(table, a) < startAt(table, b);
    // Of two spans with the same stamps, the one recorded later ended later.
    return stopAt(table, a) === stopAt(table, b) ? a > b : stopAt(table, a) > stopAt(table, b);
  };

  const spare = new Uint32Array(count);
  const merge = (first: number, middle: number, end: number): void => {
    let to = middle;
    while (to > first && precedes(order[middle] as number, order[to - 1] as number)) {
      to--;
      spare[to] = order[to] as number;
    }
    for (let left = to, right = middle; left < middle; to++) {
      const takeRight = right < end && precedes(order[right] as number, spare[left] as number);
      order[to] = (takeRight ? order[right++] : spare[left++]) as number;
    }
  };
  for (let run = 1; run < count; run *= 2) {
    progress?.(Math.log2(run) / Math.log2(count));
    for (let first = 0; first + run < count; first += 2 * run) {
      merge(first, first + run, Math.min(count, first + 2 * run));
    }
  }
  return order;
}
