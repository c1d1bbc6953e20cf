import type { Waitable } from "@ring3/waiter";
import { abortSource } from "@ring3/waiter/internal";
import { checkSignal } from "@ring3/waiter/internal/arguments";

/**
 * Turns an `AbortSignal` into a source that is ready for In once the signal has aborted. The same signal always
 * returns the same source, which listens to the signal only while something is watching it.
 *
 * @throws TypeError if `signal` is not an AbortSignal.
 * @example
 * ```ts
 * import { EventPoll } from "@ring3/epoll";
 * import { fromSignal } from "@ring3/epoll/node";
 * import { EventIn } from "@ring3/waiter";
 *
 * const shutdown = new AbortController();
 * const poll = new EventPoll<string>();
 * poll.add(fromSignal(shutdown.signal), EventIn, { data: "shutdown" });
 * shutdown.abort();
 * console.log((await poll.wait())[0]?.data); // shutdown
 * ```
 * @category Signals and ports
 */
export function fromSignal(signal: AbortSignal): Waitable {
  checkSignal(signal);
  return abortSource(signal);
}
