import { type EventMask, type Waitable, WouldBlock } from "@ring3/waiter";
import { Wait } from "@ring3/waiter/internal";
import type { Clock, Timer } from "../clocks/clock.js";
import { type Duration, saturate } from "../time/time.js";

/** Arms `timer` to expire once, `duration` from now. Unlike in a spec, zero or less is due at once. */
export function armAfter(timer: Timer, duration: Duration): void {
  timer.set({ enabled: true, next: saturate(timer.clock.now() + duration), period: 0n });
}

/** How long a wait may take, and what it gives, or throws, when that is over. */
export interface Timeout<T> {
  readonly clock: Clock;
  readonly duration: Duration;
  readonly onTimeout: () => T;
}

/**
 * A `Wait` with a time-out, for a call whose first attempt would have blocked. A last attempt is made when
 * the time is over, so a result that is ready wins.
 */
export function waitWithin<T>(
  what: string,
  source: Waitable,
  mask: EventMask,
  attempt: () => T | typeof WouldBlock,
  signal: AbortSignal | undefined,
  timeout: Timeout<T>,
): Promise<T> {
  let expired = false;
  let wait: Wait<T> | undefined;
  const timer = timeout.clock.newTimer(() => {
    expired = true;
    wait?.wake();
  });
  armAfter(timer, timeout.duration);
  const attemptInTime = (): T | typeof WouldBlock => {
    const result = attempt();
    return result === WouldBlock && expired ? timeout.onTimeout() : result;
  };
  wait = new Wait(what, source, mask, attemptInTime, signal, () => timer.destroy(), timeout.clock);
  return wait.promise;
}
