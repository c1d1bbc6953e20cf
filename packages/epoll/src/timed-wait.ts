import type { Clock, DurationLike } from "@ring3/ktime";
import { EventIn, type Waitable, type WaitOptions, WouldBlock } from "@ring3/waiter";
import { limitsOf, Wait, withoutWaiting } from "@ring3/waiter/internal";

/** The options of a wait that can time out. */
export interface TimeoutOptions extends WaitOptions {
  /** The longest to wait. Zero looks once, and the default is for ever. */
  timeout?: DurationLike | undefined;
}

/** A call that waits for events, and has an answer if none come. */
export interface TimedCall<T> {
  /** Names the call in a deadlock report. */
  readonly what: string;
  readonly clock: Clock;
  attempt(): T | typeof WouldBlock;
  /** Called if it has to wait. Gives what notifies In when another attempt is worth making. */
  suspend(): Waitable;
  onTimeout(): T;
}

/** Makes `call`. Throws, and does not reject, for a wrong option or a failed first attempt. */
export function timedWait<T>(call: TimedCall<T>, options: TimeoutOptions | undefined): Promise<T> {
  const { what, clock, attempt, onTimeout } = call;
  const limits = limitsOf(options, clock);
  const result = attempt();
  if (result !== WouldBlock) return withoutWaiting(result);
  if (limits?.timeout === 0n) return withoutWaiting(onTimeout());
  return new Wait({ what, source: call.suspend(), mask: EventIn, attempt, limits, onTimeout }).promise;
}
