import { checkFunction } from "./arguments.js";
import { closedError } from "./errors.js";
import { checkMask, type EventMask, EventNVal, UnaskedEvents } from "./events.js";
import { limitsOf } from "./limits.js";
import { Wait, withoutWaiting } from "./wait.js";
import { checkWaitable, type Waitable, type WaitOptions, WouldBlock } from "./waitable.js";

/** {@link block}, with the name under which a deadlock report lists the call. */
export function blockAs<T>(
  what: string,
  source: Waitable,
  mask: EventMask,
  attempt: () => T | typeof WouldBlock,
  options: WaitOptions | undefined,
): Promise<T> {
  try {
    checkWaitable("source", source);
    checkMask(mask);
    checkFunction("attempt", attempt);
    const limits = limitsOf(options);
    const result = attempt();
    if (result !== WouldBlock) return withoutWaiting(result);
    return new Wait({ what, source, mask, attempt, limits }).promise;
  } catch (error) {
    return Promise.reject(error);
  }
}

/**
 * Turns a `tryX()` into an `x()`: calls `attempt` at once, and again after each notification of `mask`, Err,
 * HUp or NVal, until it gives something other than {@link WouldBlock}. No wake-up is lost, and nothing stays
 * registered.
 *
 * @throws (rejects with) What `attempt` throws; the signal's reason; ErrnoError ETIMEDOUT, or EBADF if the
 * source closes.
 */
export function block<T>(
  source: Waitable,
  mask: EventMask,
  attempt: () => T | typeof WouldBlock,
  options?: WaitOptions,
): Promise<T> {
  return blockAs("block", source, mask, attempt, options);
}

/**
 * Waits until `source` is ready for any of `mask`, Err or HUp, and gives those that hold.
 *
 * @throws (rejects with) The signal's reason; ErrnoError ETIMEDOUT, or EBADF if the source is closed, or closes.
 */
export function waitFor(source: Waitable, mask: EventMask, options?: WaitOptions): Promise<EventMask> {
  const attempt = (): EventMask | typeof WouldBlock => {
    const wanted = mask | UnaskedEvents;
    const events = source.readiness(wanted) & wanted;
    if (events & EventNVal) throw closedError();
    return events === 0 ? WouldBlock : events;
  };
  return blockAs("waitFor", source, mask, attempt, options);
}
