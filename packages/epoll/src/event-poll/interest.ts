import type { EventMask, Waitable } from "@ring3/waiter";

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
