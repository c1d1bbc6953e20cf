import { Entry } from "@ring3/waiter";
import { combine } from "@ring3/waiter/internal";
import { isWaitable, wrongType } from "@ring3/waiter/internal/arguments";
import { ClockEventRateIncrease, ClockEventSet, type SampledClock } from "../clocks/clock.js";
import type { Time } from "../time/time.js";
import { type Alarm, NodeAlarm } from "./alarm.js";
import { type Errors, ownQueue, type QueuedTimer, type QueueOwner, TimerQueue } from "./timer-queue.js";

/** What a queue needs of the clock that it samples. */
export type TimeSource = Omit<SampledClock, "newTimer">;

/** The timers of a clock that runs by itself: one alarm, set for the first of them. */
export class SampledQueue extends TimerQueue {
  readonly #source: TimeSource;
  readonly #alarm: Alarm;
  readonly #entry = new Entry(ClockEventSet | ClockEventRateIncrease, () => this.#tick());
  /** Whether `#entry` is registered. That is so only while timers are armed, so an idle clock does no work. */
  #watching = false;
  /**
   * The deadline that the alarm is set for. Postponing the first timer does not rearm the alarm. The alarm then rings
   * early, finds nothing due, and is set again.
   */
  #alarmFor: Time | undefined;

  /**
   * @param clock What the timers report as their clock.
   * @param source The clock that is read.
   */
  constructor(clock: SampledClock, source: TimeSource, newAlarm: (ring: () => void) => Alarm) {
    super(clock, true);
    this.#source = source;
    this.#alarm = newAlarm(() => this.#tick());
  }

  now(): Time {
    return this.#source.now();
  }

  changed(errors: Errors): Errors {
    const first = this.heap.first();
    if (first === undefined) {
      this.#stopWatching();
      return errors;
    }
    if (this.#alarmFor === undefined || first.next < this.#alarmFor) this.#setAlarm();
    this.#alarm.keepAlive(this.references > 0);
    return errors;
  }

  #stopWatching(): void {
    if (!this.#watching) return;
    this.#watching = false;
    this.#alarmFor = undefined;
    this.#alarm.cancel();
    this.#source.eventUnregister(this.#entry);
  }

  #setAlarm(): void {
    if (!this.#watching) {
      this.#source.eventRegister(this.#entry);
      this.#watching = true;
    }
    // A clock may notify while it is read, so the heap is looked at afterwards.
    const now = this.now();
    const next = this.heap.first()?.next;
    if (next === undefined) return;
    this.#alarm.arm(next <= now ? 0n : this.#source.wallTimeUntil(next, now), next);
    this.#alarmFor = next;
  }

  #tick(): void {
    this.#alarmFor = undefined;
    if (this.firing) return;
    const now = this.now();
    const lastOrder = this.lastOrder;
    // Timers armed during this round wait for the next. Otherwise one that rearms itself in the past would loop forever.
    const rearmed: QueuedTimer[] = [];
    let errors: Errors;
    for (let timer = this.heap.first(); timer !== undefined && timer.next <= now; timer = this.heap.first()) {
      if (timer.order <= lastOrder) {
        errors = this.fire(timer, now, errors);
      } else {
        this.remove(timer);
        rearmed.push(timer);
      }
    }
    for (const timer of rearmed) if (timer.queue === this) this.update(timer);
    this.changed(errors);
    if (errors !== undefined) throw combine(errors);
  }
}

/** Returns a queue that samples `source` on a Node timer. */
export function nodeQueue(clock: SampledClock, source: TimeSource): TimerQueue {
  return new SampledQueue(clock, source, (ring) => new NodeAlarm(ring));
}

const queues = new WeakMap<SampledClock, TimerQueue>();

/** Returns the queue that holds the timers of `clock`. */
export function queueOf(clock: SampledClock & Partial<QueueOwner>): TimerQueue {
  let queue = clock?.[ownQueue]?.() ?? queues.get(clock);
  if (queue === undefined) {
    if (!isWaitable(clock) || typeof clock.now !== "function" || typeof clock.wallTimeUntil !== "function") {
      throw wrongType(
        "clock",
        "a SampledClock, with now, wallTimeUntil and the methods of a Waitable",
        clock,
      );
    }
    queue = nodeQueue(clock, clock);
    queues.set(clock, queue);
  }
  return queue;
}
