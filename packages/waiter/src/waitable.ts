import { wrongType } from "./arguments.js";
import { EventIn, type EventMask, EventOut } from "./events.js";
import type { Entry } from "./queue.js";

/**
 * A source of events that can be watched and waited for. A source changes its state first, and then notifies its
 * entries.
 *
 * @category Waiting
 */
export interface Waitable {
  /** Returns the events in `mask` that hold now. It may also return Err, HUp and NVal when they are not in `mask`. */
  readiness(mask: EventMask): EventMask;
  /** Starts to notify `entry`. Events that already hold are not notified, so check `readiness` after registering. */
  eventRegister(entry: Entry): void;
  /** Stops notifying `entry`. */
  eventUnregister(entry: Entry): void;
}

/**
 * The value that a `tryX()` method returns when `x()` would have to wait.
 *
 * @category Waiting
 */
export const WouldBlock: unique symbol = Symbol.for("ring3.WouldBlock");

/**
 * The options of every call that waits.
 *
 * @category Waiting
 */
export interface WaitOptions {
  /** Ends the wait when it aborts. The call rejects with the signal's reason, and leaves nothing registered. */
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

/**
 * A source that is always ready for In and Out, as a regular file is, and never notifies.
 *
 * @category Waiting
 */
export const AlwaysReady: Waitable = unchanging(EventIn | EventOut);

/**
 * A source that is never ready, and never notifies.
 *
 * @category Waiting
 */
export const NeverReady: Waitable = unchanging(0);

/** Returns whether `value` has the three methods of a waitable. */
export function isWaitable(value: unknown): value is Waitable {
  const source = value as Partial<Waitable> | null | undefined;
  return (
    typeof source?.readiness === "function" &&
    typeof source.eventRegister === "function" &&
    typeof source.eventUnregister === "function"
  );
}

/** Throws a TypeError unless `value` is a waitable. */
export function checkWaitable(name: string, value: Waitable): void {
  if (!isWaitable(value)) {
    throw wrongType(name, "a Waitable, with readiness, eventRegister and eventUnregister", value);
  }
}
