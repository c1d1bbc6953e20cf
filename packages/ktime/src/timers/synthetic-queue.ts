import { EventIn, type Queue } from "@ring3/waiter";
import { combine, currentScope } from "@ring3/waiter/internal";
import type { SampledClock } from "../clocks/clock.js";
import { type Duration, saturate, type Time } from "../time/time.js";
import { stepWhenSettled } from "./barrier.js";
import { type Errors, type QueuedTimer, TimerQueue } from "./timer-queue.js";

/** The timers of a clock that moves only when it is told to, and that clock's time. */
export class SyntheticQueue extends TimerQueue {
  time: Time;
  /** Whether `advance` is under way. It takes due timers one at a time, with a barrier between them. */
  advancing = false;
  /** The watchers to notify when a timer is armed. Undefined until there is one. */
  watchers: Queue | undefined;
  /** Settles when the last advance in line has ended. Undefined while none is running. */
  #lastAdvance: Promise<unknown> | undefined;

  constructor(clock: SampledClock, start: Time) {
    super(clock, false);
    this.time = start;
  }

  now(): Time {
    return this.time;
  }

  changed(errors: Errors): Errors {
    return this.advancing ? errors : this.fireDue(errors);
  }

  override update(timer: QueuedTimer): void {
    super.update(timer);
    this.watchers?.notify(EventIn);
  }

  /** Fires timers until none is due, including those that the listeners arm. */
  fireDue(errors: Errors): Errors {
    let thrown = errors;
    for (
      let timer = this.heap.first();
      timer !== undefined && timer.next <= this.time;
      timer = this.heap.first()
    ) {
      thrown = this.fire(timer, this.time, thrown);
    }
    return thrown;
  }

  /** Runs `advance` when the advances that were asked for before it have ended. */
  async inTurn<T>(advance: () => Promise<T>): Promise<T> {
    const turn = this.#lastAdvance?.then(advance, advance) ?? advance();
    this.#lastAdvance = turn;
    try {
      return await turn;
    } finally {
      if (this.#lastAdvance === turn) this.#lastAdvance = undefined;
    }
  }

  /**
   * Moves the time to the first timer and returns that timer, if it is due by `end`. Otherwise moves the time to
   * `end`.
   */
  moveToward(end: Time): QueuedTimer | undefined {
    const timer = this.heap.first();
    const stop = timer !== undefined && timer.next < end ? timer.next : end;
    if (stop > this.time) this.time = stop;
    return timer !== undefined && timer.next <= this.time ? timer : undefined;
  }

  /** Lets `span` pass, and lets all promises settle before each timer. It must be called through {@link inTurn}. */
  pass(span: Duration): Promise<void> {
    const end = saturate(this.time + span);
    let errors: Errors;
    this.advancing = true;
    return new Promise((resolve, reject) => {
      stepWhenSettled(currentScope().budget, () => {
        const timer = this.moveToward(end);
        if (timer !== undefined) {
          errors = this.fire(timer, this.time, errors);
          return true;
        }
        this.advancing = false;
        if (errors === undefined) resolve();
        else reject(combine(errors));
        return false;
      });
    });
  }
}
