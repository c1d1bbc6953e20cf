import { outOfRange, wrongType } from "@ring3/waiter/internal";
import { SyntheticClock } from "../clocks/synthetic-clock.js";
import { fromDate } from "../time/convert.js";
import { checkTime, MaxTime, MinTime, type Time } from "../time/time.js";
import { ownQueue } from "../timers/timer-queue.js";
import type { Run } from "./run.js";
import { SimulatedQueue } from "./simulated-queue.js";
import { SimulatedRealtime } from "./simulated-realtime.js";

/** The clock of a simulation. It starts at zero, and the date moves with it. */
export interface SimulationClock extends SyntheticClock {
  /**
   * Steps `realtimeClock` and `Date`, forward or back, as an administrator would. No time passes: this clock,
   * its timers and `performance.now` are left alone. Realtime timers that are then due fire.
   *
   * @throws TypeError or RangeError if `date` is not a date from 1678 to 2261.
   */
  setDate(date: Date | string): void;
}

/** The argument `date` as a time since the Unix epoch. */
export function toRealtime(date: Date | string): Time {
  const expected = 'a Date or text such as "2024-02-29T12:00:00Z", from the years 1678 to 2261';
  if (typeof date !== "string" && Object.prototype.toString.call(date) !== "[object Date]") {
    throw wrongType("date", expected, date);
  }
  const parsed = new Date(date);
  const time = Number.isNaN(parsed.getTime()) ? MaxTime : fromDate(parsed);
  if (time === MaxTime || time === MinTime) throw outOfRange("date", expected, date);
  return time;
}

/** The one implementation of {@link SimulationClock}. */
export class RunClock extends SyntheticClock implements SimulationClock {
  readonly queue: SimulatedQueue;
  readonly realtime: SimulatedRealtime;

  constructor(run: Run, date: Time) {
    super();
    this.queue = this[ownQueue]() as SimulatedQueue;
    this.queue.run = run;
    this.realtime = new SimulatedRealtime(this.queue, date);
  }

  protected override newQueue(start: Time): SimulatedQueue {
    return new SimulatedQueue(this, start);
  }

  override store(time: Time): void {
    checkTime("time", time);
    try {
      super.store(time);
    } finally {
      // The date has been set with it.
      this.realtime.step(0n);
    }
  }

  setDate(date: Date | string): void {
    this.realtime.step(toRealtime(date) - this.realtime.now());
  }
}
