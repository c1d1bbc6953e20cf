import { wrongType } from "./arguments.js";
import { EventIn, type EventMask, EventOut } from "./events.js";
import type { Entry } from "./queue.js";

/** A source of events. It changes its state first, and then notifies its entries. */
export interface Waitable {
  /** Which of the events in `mask` hold now. It may add Err, HUp and NVal unasked. */
  readiness(mask: EventMask): EventMask;
  /** Starts to notify `entry`. Events that hold already are not notified: check after registering. */
  eventRegister(entry: Entry): void;
  /** Stops notifying `entry`. */
  eventUnregister(entry: Entry): void;
}

/** What a `tryX()` method returns where `x()` would wait. */
export const WouldBlock: unique symbol = Symbol.for("ring3.WouldBlock");

/** The options of every call that waits. */
export interface WaitOptions {
  /** Ends the wait: it rejects with the signal's reason, and leaves nothing registered. */
  signal?: AbortSignal | undefined;
  /**
   * The longest to wait, as a bigint of nanoseconds or text such as `"250ms"`. It is measured on the current clock,
   * which is the simulation's inside one. When it expires, the call rejects with an `ErrnoError` whose code is
   * `ETIMEDOUT`, and has taken nothing. Zero tries once. By default there is no limit.
   */
  timeout?: bigint | string | undefined;
}

function unchanging(events: EventMask): Waitable {
  return Object.freeze({
    readiness: (mask: EventMask): EventMask => mask & events,
    eventRegister(): void {},
    eventUnregister(): void {},
  });
}

/** A source that is always ready for In and Out, as a regular file is, and never notifies. */
export const AlwaysReady: Waitable = unchanging(EventIn | EventOut);

/** A source that is never ready, and never notifies. */
export const NeverReady: Waitable = unchanging(0);

/** Whether `value` has the three methods of a waitable. */
export function isWaitable(value: unknown): value is Waitable {
  const source = value as Partial<Waitable> | null | undefined;
  return (
    typeof source?.readiness === "function" &&
    typeof source.eventRegister === "function" &&
    typeof source.eventUnregister === "function"
  );
}

/** Refuses what is not a waitable. */
export function checkWaitable(name: string, value: Waitable): void {
  if (!isWaitable(value)) {
    throw wrongType(name, "a Waitable, with readiness, eventRegister and eventUnregister", value);
  }
}
