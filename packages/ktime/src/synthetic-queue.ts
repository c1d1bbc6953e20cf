import type { SampledClock } from "./clock.js";
import type { Time } from "./time.js";
import { type Errors, TimerQueue } from "./timer-queue.js";

/** The timers of a clock that moves only when it is told to, and that clock's time. */
export class SyntheticQueue extends TimerQueue {
  time: Time;
  /** Whether `advance` is under way. It takes due timers one at a time, with a barrier between them. */
  advancing = false;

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

  /** Fires timers, those that their listeners arm included, until none is due. */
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
}
