// The record of one interest. The table, the ready list and the watch all hold items, and an item points back to its
// table and its watch. It knows them only by the two interfaces here, so imports run one way.

import type { EventMask, Waitable } from "@ring3/waiter";

/** The item is reported once for each notification. */
export const Edge = 1;
/** The item is reported once. */
export const OneShot = 2;
/** The item takes turns with the source's other exclusive items. */
export const Exclusive = 4;
/** The flags that the user chooses. The flags below are state. */
export const Modes: number = Edge | OneShot | Exclusive;
/** The item is a one-shot that has been reported. */
export const Spent = 8;
/** The item is in the ready list. */
export const Queued = 16;
/** The item has been notified since this flag was last cleared. */
export const Notified = 32;
/** The item has been removed from its epoll. */
export const Removed = 64;

/** An item's view of the `InterestTable` that holds it. */
export interface ItemTable {
  /** The epoll that owns the table. */
  readonly owner: Waitable;
  readonly ready: { readonly hasSleeper: boolean; signal(item: Item): void };
  remove(item: Item): void;
}

/** An item's view of the `SourceWatch` that notifies it. */
export interface ItemWatch {
  readonly source: Waitable;
  listen(item: Item): void;
  leave(item: Item): void;
}

/** What the user chose for an item, in `add` or `modify`. */
export interface ItemSettings {
  /** The events that were asked for, and those that every watcher gets. */
  mask: EventMask;
  flags: number;
  data: unknown;
}

/** One source under one id in one epoll: Linux's `epitem`. */
export class Item implements ItemSettings {
  readonly table: ItemTable;
  readonly watch: ItemWatch;
  readonly id: number;
  mask: EventMask;
  flags: number;
  data: unknown;
  /** How many scans had begun when the item joined the ready list. A scan skips the items that joined during it. */
  scan = 0;
  prev: Item | null = null;
  next: Item | null = null;

  constructor(table: ItemTable, watch: ItemWatch, id: number, settings: ItemSettings) {
    this.table = table;
    this.watch = watch;
    this.id = id;
    this.mask = settings.mask;
    this.flags = settings.flags;
    this.data = settings.data;
  }
}
