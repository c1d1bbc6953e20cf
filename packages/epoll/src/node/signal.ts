import type { Waitable } from "@ring3/waiter";
import { abortSource, checkSignal } from "@ring3/waiter/internal";

/**
 * `signal` as a source that is ready for In once it has aborted. One signal always gives the same source, which
 * listens to it only while it is watched.
 *
 * @throws TypeError if `signal` is not an AbortSignal.
 */
export function fromSignal(signal: AbortSignal): Waitable {
  checkSignal(signal);
  return abortSource(signal);
}
