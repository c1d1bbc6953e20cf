import type { Clock, DurationLike } from "@ring3/ktime";
import { toSpan, waitWithin } from "@ring3/ktime/internal";
import { EventIn, type Waitable, type WaitOptions, WouldBlock } from "@ring3/waiter";
import { liveSignal, Wait, withoutWaiting } from "@ring3/waiter/internal";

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
  const signal = liveSignal(options);
  const duration = options?.timeout === undefined ? undefined : toSpan("timeout", options.timeout);
  const { what, clock, attempt, onTimeout } = call;
  const result = attempt();
  if (result !== WouldBlock) return withoutWaiting(result);
  if (duration === 0n) return withoutWaiting(onTimeout());
  if (duration === undefined) return new Wait(what, call.suspend(), EventIn, attempt, signal).promise;
  return waitWithin(what, call.suspend(), EventIn, attempt, signal, { clock, duration, onTimeout });
}
