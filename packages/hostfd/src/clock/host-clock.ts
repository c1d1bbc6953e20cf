import { ClockEventSet, type SampledClock, Second, type Time, WallRateClock } from "@ring3/ktime";
import { hostHrtime, ownQueue, SampledQueue, type TimerQueue } from "@ring3/ktime/internal";
import { outOfRange, wrongType } from "@ring3/waiter/internal/arguments";
import { libc, linuxLibc } from "../libc.js";
import { TimerFdAlarm } from "./timerfd-alarm.js";

/**
 * The name of a kernel clock that can have timers.
 *
 * @category Clocks
 */
export type HostClockId = "monotonic" | "realtime" | "boottime";

const Monotonic = 1;
const clockNumbers = new Map<HostClockId, number>([
  ["realtime", 0],
  ["monotonic", Monotonic],
  ["boottime", 7],
]);

const timespec = new BigInt64Array(new ArrayBuffer(16));

class HostClock extends WallRateClock {
  readonly #number: number;
  readonly #queue: TimerQueue;

  constructor(number: number) {
    super();
    this.#number = number;
    const onStep = (): void => this.notify(ClockEventSet);
    this.#queue = new SampledQueue(this, this, (ring) => new TimerFdAlarm(number, ring, onStep));
  }

  now(): Time {
    if (this.#number === Monotonic) return hostHrtime();
    libc().clock_gettime(this.#number, timespec);
    return (timespec[0] as bigint) * Second + (timespec[1] as bigint);
  }

  [ownQueue](): TimerQueue {
    return this.#queue;
  }
}

const clocks = new Map<HostClockId, HostClock>();

/**
 * Returns one of the kernel's clocks, whose timers are not rounded to milliseconds. It needs Linux, and is never
 * simulated. Each thread has one instance of each clock. All timers of that instance share one timerfd, which stays
 * open until the thread ends.
 *
 * - `"monotonic"` has the time base of `process.hrtime.bigint()`, and stands still during a suspend.
 * - `"boottime"` counts suspends too.
 * - `"realtime"` is the time since the Unix epoch, and notifies `ClockEventSet` when it is stepped.
 *
 * @throws ErrnoError ENOSYS on another platform; TypeError or RangeError for another `id`.
 *
 * @example
 * ```ts
 * import { hostClock } from "@ring3/hostfd";
 * import { sleep } from "@ring3/ktime";
 *
 * const clock = hostClock("monotonic");
 * const start = clock.now();
 * await sleep("250us", { clock });
 * console.log(`slept for ${clock.now() - start} ns`);
 * ```
 *
 * @category Clocks
 */
export function hostClock(id: HostClockId): SampledClock {
  let clock = clocks.get(id);
  if (clock === undefined) {
    const number = clockNumbers.get(id);
    if (number === undefined) {
      throw (typeof id === "string" ? outOfRange : wrongType)(
        "id",
        '"monotonic", "realtime" or "boottime"',
        id,
      );
    }
    linuxLibc("hostClock");
    clock = new HostClock(number);
    clocks.set(id, clock);
  }
  return clock;
}
