import { collect } from "@ring3/waiter/internal";
import type { SampledClock, TimerListener } from "../clocks/clock.js";
import type { Duration, Time } from "../time/time.js";
import { expire } from "./setting.js";
import { type HeapNode, TimerHeap } from "./timer-heap.js";

/** Flag: the timer's setting is enabled. */
export const Enabled = 1;
/** Flag: the timer is paused. */
export const Paused = 2;
/** Flag: the timer does not keep the process alive. */
export const Unreferenced = 4;
/** Flag: the timer can never be armed again. */
export const Destroyed = 8;

/** A timer, as its queue sees it. */
export interface QueuedTimer extends HeapNode {
  queue: TimerQueue;
  period: Duration;
  flags: number;
  readonly listener: TimerListener;
}

/** Whether `timer` belongs in its queue's heap. */
export function isArmed(timer: QueuedTimer): boolean {
  return (timer.flags & (Enabled | Paused)) === Enabled;
}

/** What listeners have thrown so far in a round. */
export type Errors = unknown[] | undefined;

/** The armed timers of one clock. Subclasses decide when to look for those that are due. */
export abstract class TimerQueue {
  readonly clock: SampledClock;
  /** Whether the clock runs by itself, so that a timer can be overdue and not yet fired when its owner uses it. */
  readonly lags: boolean;
  /** Whether a listener is running. Nothing else fires until it has returned. */
  firing = false;
  /** How many armed timers keep the process alive. */
  references = 0;
  readonly heap: TimerHeap<QueuedTimer> = new TimerHeap();
  protected lastOrder = 0;

  constructor(clock: SampledClock, lags: boolean) {
    this.clock = clock;
    this.lags = lags;
  }

  abstract now(): Time;

  /** Called after timers have changed, outside any listener. It may fire some, and adds what they throw to `errors`. */
  abstract changed(errors: Errors): Errors;

  /** Adds, moves or removes `timer` to match its setting. It goes behind other timers with the same deadline. */
  update(timer: QueuedTimer): void {
    if (!isArmed(timer)) {
      this.remove(timer);
      return;
    }
    if (timer.index < 0 && (timer.flags & Unreferenced) === 0) this.references++;
    timer.order = ++this.lastOrder;
    this.heap.put(timer);
  }

  /** Takes `timer` out of the heap, if it is there. */
  remove(timer: QueuedTimer): void {
    if (timer.index < 0) return;
    if ((timer.flags & Unreferenced) === 0) this.references--;
    this.heap.remove(timer);
  }

  /**
   * Advances the setting of `timer`, which is due at `now`, and calls its listener. Adds what that throws to
   * `errors`.
   */
  fire(timer: QueuedTimer, now: Time, errors: Errors): Errors {
    let expirations = 1n;
    if (timer.period === 0n) {
      timer.flags &= ~Enabled;
    } else {
      const step = expire(now, timer.next, timer.period);
      expirations = step.expirations;
      timer.next = step.setting.next;
      if (!step.setting.enabled) timer.flags &= ~Enabled;
    }
    this.update(timer);
    const { listener } = timer;
    this.firing = true;
    try {
      listener(expirations);
      return errors;
    } catch (error) {
      return collect(errors, error);
    } finally {
      this.firing = false;
    }
  }
}

/** The key of the method that returns the queue of a clock that drives its own timers. */
export const ownQueue: unique symbol = Symbol("ring3.ownQueue");

/** A clock that drives its own timers. Any other is sampled on a Node timer. */
export interface QueueOwner {
  [ownQueue](): TimerQueue;
}
