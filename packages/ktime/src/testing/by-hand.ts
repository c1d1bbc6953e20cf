import { EventIn, Queue, type Waitable, type WaitOptions, WouldBlock } from "@ring3/waiter";
import { blockAs, checkInteger, wrongType } from "@ring3/waiter/internal";
import type { SyntheticClock } from "../clocks/synthetic-clock.js";
import { type Duration, saturate, type Time } from "../time/time.js";
import type { SyntheticQueue } from "../timers/synthetic-queue.js";
import { ownQueue } from "../timers/timer-queue.js";
import { RunClock } from "./simulation-clock.js";

/** An armed timer. */
export interface PendingTimer {
  /** When it is due, on the clock that was asked. */
  readonly next: Time;
  /** Its period, or zero. `setInterval` shows zero: as in Node, it is armed anew after each call. */
  readonly period: Duration;
}

function queueOf(clock: SyntheticClock): SyntheticQueue {
  if (typeof clock?.advance !== "function" || !(ownQueue in clock)) {
    throw wrongType("clock", "a SyntheticClock", clock);
  }
  return clock[ownQueue]();
}

/**
 * The timers that are armed on `clock`, the first due first. A simulation's realtime timers are among them.
 *
 * @throws TypeError if `clock` is not a SyntheticClock.
 */
export function pendingTimers(clock: SyntheticClock): PendingTimer[] {
  const timers = queueOf(clock).heap.sorted();
  if (!(clock instanceof RunClock)) return timers.map(({ next, period }) => ({ next, period }));
  const realtime = clock.realtime[ownQueue]();
  return [...timers.filter((timer) => timer !== clock.queue.standIn), ...realtime.heap.sorted()]
    .map(({ queue, next, period }) => ({ next: saturate(next - queue.now() + clock.now()), period }))
    .sort((a, b) => Number(a.next - b.next));
}

/**
 * Lets promises settle, then advances `clock` to its next deadline and fires all that is due there. Gives the
 * time that has passed, or undefined if no timer was armed.
 *
 * @throws (rejects with) What listeners threw; TypeError if `clock` is not a SyntheticClock.
 */
export async function advanceToNext(clock: SyntheticClock): Promise<Duration | undefined> {
  const queue = queueOf(clock);
  return await queue.inTurn(async () => {
    await queue.pass(0n);
    const timer = queue.heap.first();
    if (timer === undefined) return undefined;
    const span = timer.next - queue.time;
    await queue.pass(span);
    return saturate(span);
  });
}

/**
 * Waits until at least `count` timers are armed on `clock`, so that a test does not move it before the code
 * under test has begun to wait.
 *
 * @throws (rejects with) The signal's reason; TypeError or RangeError for a wrong argument.
 */
export async function waitForTimers(
  clock: SyntheticClock,
  count: number,
  options?: WaitOptions,
): Promise<void> {
  const queue = queueOf(clock);
  checkInteger("count", count, 0, Number.MAX_SAFE_INTEGER);
  const watchers = queue.watchers ?? new Queue();
  queue.watchers = watchers;
  const realtime = clock instanceof RunClock ? clock.realtime[ownQueue]() : undefined;
  if (realtime !== undefined) realtime.watchers = watchers;
  // One timer in the clock's own queue stands for all the realtime ones.
  const armed = (): number => queue.heap.size + Math.max(0, (realtime?.heap.size ?? 0) - 1);
  const source: Waitable = {
    readiness: (mask) => (armed() >= count ? mask & EventIn : 0),
    eventRegister: (entry) => watchers.eventRegister(entry),
    eventUnregister: (entry) => watchers.eventUnregister(entry),
  };
  await blockAs("waitForTimers", source, EventIn, () => (armed() >= count ? undefined : WouldBlock), options);
}
