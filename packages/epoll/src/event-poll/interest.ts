import type { EventMask, Waitable } from "@ring3/waiter";
import type { InterestTable } from "./interest-table.js";
import type { SourceWatch } from "./source-watch.js";

/** How an {@link EventPoll} is to watch a source. Without flags it reports for as long as the source is ready. */
export interface Interest<T = unknown> {
  /** Comes back with each event. */
  data?: T | undefined;
  /** Reports once for each notification, as EPOLLET does. Read or write until `WouldBlock` after an event. */
  edge?: boolean | undefined;
  /** Reports once, and then not at all until it is modified, as EPOLLONESHOT does. */
  oneShot?: boolean | undefined;
  /** Among the epolls that watch the source in this way, wakes only the first that has a waiter, as EPOLLEXCLUSIVE does. */
  exclusive?: boolean | undefined;
  /** Lets one source in several times, as several descriptors would. An integer from 0, the default, to 2^31 − 1. */
  id?: number | undefined;
}

/** What an {@link EventPoll} reports. */
export interface PollEvent<T = unknown> {
  /** The events that hold now: those asked for, and Err and HUp. */
  events: EventMask;
  /** The interest's data. */
  data: T;
  /** The source that is ready. */
  source: Waitable;
}

/** It is reported once for each notification. */
export const Edge = 1;
/** It is reported once. */
export const OneShot = 2;
/** It takes turns with the source's other exclusive interests. */
export const Exclusive = 4;
/** The flags that the user chooses. Those below are state. */
export const Modes: number = Edge | OneShot | Exclusive;
/** It is a one-shot that has been reported. */
export const Spent = 8;
/** It is in the ready list. */
export const Queued = 16;
/** It has been notified since the flag was last cleared. */
export const Notified = 32;
/** It has left its epoll. */
export const Removed = 64;

/** One source under one id in one epoll: Linux's `epitem`. */
export class Item {
  readonly table: InterestTable;
  readonly watch: SourceWatch;
  readonly id: number;
  /** What was asked for, and the events that every watcher gets. */
  mask: EventMask;
  flags: number;
  data: unknown;
  /** The number of the last scan that had begun when it joined the ready list. */
  scan = 0;
  prev: Item | null = null;
  next: Item | null = null;

  constructor(
    table: InterestTable,
    watch: SourceWatch,
    id: number,
    mask: EventMask,
    flags: number,
    data: unknown,
  ) {
    this.table = table;
    this.watch = watch;
    this.id = id;
    this.mask = mask;
    this.flags = flags;
    this.data = data;
  }
}
