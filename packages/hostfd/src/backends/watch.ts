import { ErrnoError, type EventMask } from "@ring3/waiter";

/** Watches one descriptor from the event loop. It reports changes, and must not spin while an event stays set. */
export interface Watch {
  /**
   * Adds `mask` to the events that are reported. Err and HUp are always reported.
   *
   * @param first Whether nobody was listening until now. If so, events that are already set need no report.
   */
  want(mask: EventMask, first: boolean): void;
  /** Returns all the events that are set now. `mask` has the events that the caller will pass on. */
  poll(mask: EventMask): EventMask;
  /** Called after a read or write. `spent` is In or Out if it moved bytes or would have blocked, and otherwise 0. */
  transferred(spent: EventMask): void;
  /** Starts or stops keeping the process alive. Calls alternate, beginning with true and ending with false. */
  keepAlive(keep: boolean): void;
  /** Whether the descriptor's number still refers to the same file, which means that nobody has closed it. */
  isIntact(): boolean;
  /** Called when the thread is exiting. */
  halt(): void;
  /** Ends the watch. Nothing is reported afterwards, not even events that were already collected. */
  close(): void;
}

/** Receives a watch's events, from the event loop. */
export type Report = (events: EventMask) => void;

/** Makes the error for a descriptor that has no readiness to wait for. */
export function notPollable(fd: number): ErrnoError {
  return new ErrnoError(
    "EPERM",
    `descriptor ${fd} cannot be polled: regular files, directories and some devices are always ready`,
  );
}
