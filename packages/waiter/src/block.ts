import { checkFunction } from "./arguments.js";
import { closedError } from "./errors.js";
import { checkMask, type EventMask, EventNVal, UnaskedEvents } from "./events.js";
import { limitsOf } from "./limits.js";
import { Wait, withoutWaiting } from "./wait.js";
import { checkWaitable, type Waitable, type WaitOptions, WouldBlock } from "./waitable.js";

/** Implements {@link block}. `what` names the call in deadlock reports and in the error of a timeout. */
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
 * Retries a call that never waits until it succeeds, which turns a `tryX()` into an `x()`.
 *
 * It calls `attempt` at once, and again after each notification of `mask`, Err, HUp or NVal, until the result is
 * not {@link WouldBlock}. No wake-up is lost, and nothing stays registered afterwards.
 *
 * @throws (rejects with) What `attempt` throws; the signal's reason; ErrnoError ETIMEDOUT, or EBADF if the
 * source closes.
 *
 * @example
 * ```ts
 * import { EventFd } from "@ring3/epoll";
 * import { block, EventIn } from "@ring3/waiter";
 *
 * const counter = new EventFd();
 * setTimeout(() => counter.tryWrite(3n), 10);
 * console.log(await block(counter, EventIn, () => counter.tryRead(), { timeout: "1m" })); // 3n
 * ```
 *
 * @category Waiting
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
 * Waits until `source` is ready for any of `mask`, Err or HUp, and returns the events that hold.
 *
 * @throws (rejects with) The signal's reason; ErrnoError ETIMEDOUT, or EBADF if the source is closed, or closes.
 *
 * @example
 * ```ts
 * import { pipe } from "@ring3/epoll";
 * import { EventIn, formatEvents, waitFor } from "@ring3/waiter";
 *
 * const [reader, writer] = pipe();
 * setTimeout(() => writer.close(), 10);
 * console.log(formatEvents(await waitFor(reader, EventIn))); // HUP
 * ```
 *
 * @category Waiting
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
