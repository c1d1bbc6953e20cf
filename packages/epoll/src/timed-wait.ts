import type { Clock, DurationLike } from "@ring3/ktime";
import { EventIn, type Waitable, type WaitOptions, WouldBlock } from "@ring3/waiter";
import { limitsOf, Wait, withoutWaiting } from "@ring3/waiter/internal";

/**
 * The options of a wait that reports a timeout as an empty result, and not as an error.
 *
 * @category Polling
 */
export interface TimeoutOptions extends WaitOptions {
  /** The longest to wait. Zero checks once. By default there is no limit. */
  timeout?: DurationLike | undefined;
}

/** A call that waits for events, and returns a result of its own if none come in time. */
export interface TimedCall<T> {
  /** Names the call in a deadlock report. */
  readonly what: string;
  readonly clock: Clock;
  attempt(): T | typeof WouldBlock;
  /** Called if the call has to wait. Returns a source that notifies In when another attempt is worth making. */
  suspend(): Waitable;
  onTimeout(): T;
}

/** Runs `call`. A wrong option or a failed first attempt throws synchronously. */
export function timedWait<T>(call: TimedCall<T>, options: TimeoutOptions | undefined): Promise<T> {
  const { what, clock, attempt, onTimeout } = call;
  const limits = limitsOf(options, clock);
  const result = attempt();
  if (result !== WouldBlock) return withoutWaiting(result);
  if (limits?.timeout === 0n) return withoutWaiting(onTimeout());
  return new Wait({ what, source: call.suspend(), mask: EventIn, attempt, limits, onTimeout }).promise;
}
