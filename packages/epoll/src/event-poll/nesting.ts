// Linux's limits on epolls that watch epolls. They keep a notification from looping forever, or from
// being multiplied at every level.

import { ErrnoError, type Waitable } from "@ring3/waiter";
import type { InterestTable } from "./interest-table.js";
import type { ItemTable } from "./item.js";
import { watchOf } from "./source-watch.js";

/** The most epolls in a chain. */
const MaxChain = 5;
/** How many chains of one to five epolls may lead up from one source. */
const MaxPaths = [Number.POSITIVE_INFINITY, 500, 100, 50, 10];

/** Returns the table of `source` if it is an epoll. */
export type TableOf = (source: Waitable) => InterestTable | undefined;

/** Returns the table of each interest in `source`. */
function watchersOf(source: Waitable): ItemTable[] {
  return watchOf(source)
    .items()
    .map((item) => item.table);
}

/** Walks the graph of epolls breadth first from `start`, following `next`, and returns the epolls at each depth. */
function levels<T>(start: T, next: (table: T) => T[]): T[][] {
  const found = [];
  for (let level = [start]; level.length > 0; level = [...new Set(level.flatMap(next))]) found.push(level);
  return found;
}

function levelsDown(start: InterestTable, tableOf: TableOf): InterestTable[][] {
  return levels(start, (table) => [...table.sources()].flatMap((source) => tableOf(source) ?? []));
}

/** Throws ELOOP if adding `inner` to `outer` would make a cycle, or too long a chain. */
export function checkChain(outer: InterestTable, inner: InterestTable, tableOf: TableOf): void {
  const below = levelsDown(inner, tableOf);
  if (below.some((level) => level.includes(outer))) {
    throw new ErrnoError("ELOOP", "the epolls would watch each other in a cycle");
  }
  const length = below.length + levels<ItemTable>(outer, (table) => watchersOf(table.owner)).length;
  if (length > MaxChain) {
    throw new ErrnoError("ELOOP", `a chain of nested epolls may have ${MaxChain}; this would have ${length}`);
  }
}

/** Throws EINVAL if adding `added` to `outer` would leave some source with too many paths to the outermost epolls. */
export function checkPaths(outer: InterestTable, added: Waitable, tableOf: TableOf): void {
  const inner = tableOf(added);
  if (inner === undefined && (outer.ready.watchers.isEmpty() || watchersOf(outer.owner).length === 0)) return;

  const above = (source: Waitable): ItemTable[] =>
    source === added ? [...watchersOf(source), outer] : watchersOf(source);
  const known = new Map<ItemTable, number[]>();
  /** Counts the chains that lead up through `tables`. Index `n` counts the chains of `n + 1` epolls. */
  const paths = (tables: readonly ItemTable[]): number[] => {
    const counts = tables.map((table) => known.get(table) ?? pathsFrom(table));
    return MaxPaths.map((_, length) => counts.reduce((sum, count) => sum + (count[length] ?? 0), 0));
  };
  const pathsFrom = (table: ItemTable): number[] => {
    const watchers = above(table.owner);
    const counts = watchers.length === 0 ? [1] : [0, ...paths(watchers)];
    known.set(table, counts);
    return counts;
  };

  const beneath =
    inner && levelsDown(inner, tableOf).flatMap((level) => level.flatMap((table) => [...table.sources()]));
  for (const source of beneath ?? [added]) {
    if (tableOf(source) !== undefined) continue;
    const over = paths(above(source)).findIndex((count, length) => count > (MaxPaths[length] ?? 0));
    if (over < 0) continue;
    throw new ErrnoError(
      "EINVAL",
      `a source may be under ${MaxPaths[over]} chains of ${over + 1} epolls at most`,
    );
  }
}
