import { outOfRange, wrongType } from "@ring3/waiter/internal/arguments";
import type { Timer, TimerListener } from "../../clocks/clock.js";
import { SyntheticClock } from "../../clocks/synthetic-clock.js";
import { fromDate } from "../../time/convert.js";
import { checkTime, MaxTime, MinTime, type Time } from "../../time/time.js";
import { ownQueue } from "../../timers/timer-queue.js";
import type { OwnedTimer, RunState } from "../model.js";
import { SimulatedQueue } from "./simulated-queue.js";
import { SimulatedRealtime } from "./simulated-realtime.js";

/**
 * The clock of a simulation. It starts at the `uptime` option, which is zero by default, and the date moves with it.
 *
 * @category Simulations
 */
export interface SimulationClock extends SyntheticClock {
  /**
   * Steps `realtimeClock` and `Date`, forward or back, as an administrator would. No time passes: this clock,
   * its timers and `performance.now` are left alone. Realtime timers that are then due fire.
   *
   * @throws TypeError or RangeError if `date` is not a date from 1678 to 2261.
   */
  setDate(date: Date | string): void;
}

/** Converts the argument `date` to a time since the Unix epoch. */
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
  /** The wall clock of the main process. */
  readonly realtime: SimulatedRealtime;
  /** The wall clocks of all processes. */
  readonly walls: SimulatedRealtime[] = [];

  constructor(run: RunState, uptime: Time, date: Time) {
    super({ start: uptime });
    this.queue = this[ownQueue]() as SimulatedQueue;
    this.queue.run = run;
    this.realtime = this.newWall(date);
  }

  /** Adds a wall clock that now reads `date`. */
  newWall(date: Time): SimulatedRealtime {
    const wall = new SimulatedRealtime(this.queue, date);
    this.walls.push(wall);
    return wall;
  }

  protected override newQueue(start: Time): SimulatedQueue {
    return new SimulatedQueue(this, start);
  }

  override newTimer(listener: TimerListener): Timer & OwnedTimer {
    const timer = super.newTimer(listener) as unknown as Timer & OwnedTimer;
    timer.owner = this.queue.currentOwner();
    return timer;
  }

  override store(time: Time): void {
    checkTime("time", time);
    try {
      super.store(time);
    } finally {
      // The wall clocks moved with this clock. A step of zero notifies their watchers and fires their due timers.
      for (const wall of this.walls) wall.step(0n);
    }
  }

  setDate(date: Date | string): void {
    const step = toRealtime(date) - this.realtime.now();
    for (const wall of this.walls) wall.step(step);
  }
}
