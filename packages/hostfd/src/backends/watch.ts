import { ErrnoError, type EventMask } from "@ring3/waiter";

/** One descriptor's place on the event loop. It reports changes, and must not spin while an event holds. */
export interface Watch {
  /**
   * Adds `mask` to the events that it reports. Err and HUp are always among them.
   *
   * @param first Whether nobody was listening until now, so that what has happened already is no news.
   */
  want(mask: EventMask, first: boolean): void;
  /** Hears that just `events` hold now. */
  saw(events: EventMask): void;
  /** Hears of a read or write. `spent` is In or Out if it moved bytes or would have blocked, and otherwise 0. */
  transferred(spent: EventMask): void;
  /** Has it begin or cease, in turn, to keep the process alive. It does not at first, nor by the time of `close`. */
  keepAlive(keep: boolean): void;
  /** Whether the descriptor's number still names the file that it did: nobody has closed it. */
  isIntact(): boolean;
  /** Hears that the thread is exiting. */
  halt(): void;
  /** Ends it. Nothing is reported afterwards, not even what was collected before. */
  close(): void;
}

/** Gets a watch's events, from the event loop. */
export type Report = (events: EventMask) => void;

/** The error for a descriptor that has no readiness to wait for. */
export function notPollable(fd: number): ErrnoError {
  return new ErrnoError(
    "EPERM",
    `descriptor ${fd} cannot be polled: regular files, directories and some devices are always ready`,
  );
}
