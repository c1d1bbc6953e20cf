import { EventIn, Queue, type Waitable, type WaitOptions, WouldBlock } from "@ring3/waiter";
import { blockAs } from "@ring3/waiter/internal";
import { checkInteger, wrongType } from "@ring3/waiter/internal/arguments";
import type { SyntheticClock } from "../clocks/synthetic-clock.js";
import { type Duration, saturate, type Time } from "../time/time.js";
import type { SyntheticQueue } from "../timers/synthetic-queue.js";
import { ownQueue } from "../timers/timer-queue.js";
import { RunClock } from "./clock/simulation-clock.js";
import type { OwnedTimer } from "./model.js";

/**
 * An armed timer.
 *
 * @category Driving a clock by hand
 */
export interface PendingTimer {
  /** When it is due, on the clock that was asked. */
  readonly next: Time;
  /** Its period, or zero. It is zero for `setInterval`, which is armed again after each call, as in Node. */
  readonly period: Duration;
}

function queueOf(clock: SyntheticClock): SyntheticQueue {
  if (typeof clock?.advance !== "function" || !(ownQueue in clock)) {
    throw wrongType("clock", "a SyntheticClock", clock);
  }
  return clock[ownQueue]();
}

/**
 * Returns the timers that are armed on `clock`, earliest first. A simulation's realtime timers are among them.
 *
 * @throws TypeError if `clock` is not a SyntheticClock.
 *
 * @example
 * ```ts
 * import { SyntheticClock, sleep } from "@ring3/ktime";
 * import { pendingTimers } from "@ring3/ktime/testing";
 *
 * const clock = new SyntheticClock();
 * void sleep("1s", { clock });
 * console.log(pendingTimers(clock)); // [ { next: 1000000000n, period: 0n } ]
 * ```
 *
 * @category Driving a clock by hand
 */
export function pendingTimers(clock: SyntheticClock): PendingTimer[] {
  const timers = queueOf(clock).heap.sorted();
  if (!(clock instanceof RunClock)) return timers.map(({ next, period }) => ({ next, period }));
  return [...timers, ...clock.walls.flatMap((wall) => wall[ownQueue]().heap.sorted())]
    .filter((timer: OwnedTimer) => !timer.standIn && timer.owner?.state !== "dead")
    .map(({ queue, next, period }) => ({ next: saturate(next - queue.now() + clock.now()), period }))
    .sort((a, b) => Number(a.next - b.next));
}

/**
 * Lets promises settle, then advances `clock` to its next deadline and fires all that is due there. Returns the
 * time that has passed, or undefined if no timer was armed.
 *
 * @throws (rejects with) What listeners threw; TypeError if `clock` is not a SyntheticClock.
 *
 * @example
 * ```ts
 * import { SyntheticClock, sleep } from "@ring3/ktime";
 * import { advanceToNext } from "@ring3/ktime/testing";
 *
 * const clock = new SyntheticClock();
 * const job = sleep("1s", { clock });
 * console.log(await advanceToNext(clock)); // 1000000000n
 * await job;
 * ```
 *
 * @category Driving a clock by hand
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
 *
 * @example
 * ```ts
 * import { SyntheticClock, sleep } from "@ring3/ktime";
 * import { waitForTimers } from "@ring3/ktime/testing";
 *
 * const clock = new SyntheticClock();
 * const job = Promise.resolve().then(() => sleep("1s", { clock }));
 * await waitForTimers(clock, 1);
 * clock.add("1s");
 * await job;
 * ```
 *
 * @category Driving a clock by hand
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
  const walls = clock instanceof RunClock ? clock.walls.map((wall) => wall[ownQueue]()) : [];
  for (const wall of walls) wall.watchers = watchers;
  // One timer in the clock's own queue stands for all those of a wall clock.
  const armed = (): number =>
    walls.reduce((sum, { heap }) => sum + Math.max(0, heap.size - 1), queue.heap.size);
  const source: Waitable = {
    readiness: (mask) => (armed() >= count ? mask & EventIn : 0),
    eventRegister: (entry) => watchers.eventRegister(entry),
    eventUnregister: (entry) => watchers.eventUnregister(entry),
  };
  await blockAs("waitForTimers", source, EventIn, () => (armed() >= count ? undefined : WouldBlock), options);
}
