import type { Duration, Time } from "../time/time.js";
import { SyntheticQueue } from "../timers/synthetic-queue.js";
import type { Errors, QueuedTimer } from "../timers/timer-queue.js";
import { context } from "./context.js";
import type { Run } from "./run.js";

/** The timers of one of a simulation's clocks. They fire in its context, within its limit, until it ends. */
export class SimulatedQueue extends SyntheticQueue {
  /** Set as soon as the clock has been constructed. */
  run!: Run;
  /** For good: the simulation takes due timers one at a time. */
  override advancing = true;
  /** The timer that stands in this queue for the first of the realtime clock's. It is not the user's. */
  standIn: object | undefined;

  override update(timer: QueuedTimer): void {
    super.update(timer);
    if (timer.index < 0) return;
    const { shuffle } = this.run;
    if (shuffle !== undefined) {
      timer.order = shuffle();
      this.heap.put(timer);
    }
    if (timer !== this.standIn) this.run.armed(timer);
  }

  override fire(timer: QueuedTimer, now: Time, errors: Errors): Errors {
    const run = this.run;
    if (timer !== this.standIn) {
      // One that was due when it was set has never been in the heap.
      if (timer.index < 0) run.limit.sample(timer);
      run.count();
    }
    if (run.ended) {
      this.remove(timer);
      return errors;
    }
    if (context.getStore() === run) return super.fire(timer, now, errors);
    return context.run(run, () => super.fire(timer, now, errors));
  }

  override pass(span: Duration): Promise<void> {
    return this.run.pass(span);
  }
}
