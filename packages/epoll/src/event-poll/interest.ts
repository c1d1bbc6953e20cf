import type { EventMask, Waitable } from "@ring3/waiter";

/**
 * How an {@link EventPoll} watches a source. Without flags, the source is reported for as long as it is ready.
 *
 * @category Polling
 */
export interface Interest<T = unknown> {
  /** A value of your own, which is returned with each event. */
  data?: T | undefined;
  /** Reports once for each notification, as EPOLLET does. Read or write until `WouldBlock` after an event. */
  edge?: boolean | undefined;
  /** Reports once, and then not at all until it is modified, as EPOLLONESHOT does. */
  oneShot?: boolean | undefined;
  /**
   * Among the epolls that watch the source in this way, wakes only the first that has a waiter, as EPOLLEXCLUSIVE
   * does.
   */
  exclusive?: boolean | undefined;
  /**
   * Lets one source be added several times, as several descriptors would. An integer from 0, the default, to 2^31 − 1.
   */
  id?: number | undefined;
}

/**
 * One ready source, as an {@link EventPoll} reports it.
 *
 * @category Polling
 */
export interface PollEvent<T = unknown> {
  /** The events that hold now: those asked for, and Err and HUp. */
  events: EventMask;
  /** The interest's data. */
  data: T;
  /** The source that is ready. */
  source: Waitable;
}
