import { type Budget, combine } from "@ring3/waiter/internal";
import { hostClearTimeout, hostSetTimeout, outside } from "../host.js";
import { MaxTime, type Time } from "../time/time.js";
import { stepWhenSettled } from "../timers/barrier.js";
import type { Errors } from "../timers/timer-queue.js";
import type { SimulatedQueue } from "./clock/simulated-queue.js";
import type { RunState } from "./model.js";
import type { Origin } from "./origin.js";

/**
 * The real time that an idle simulation is given before it is called deadlocked. It is counted in slices, so
 * that another test which blocks the thread uses up only one.
 */
const GraceSlices = 8;
const SliceMillis = 100;

/** For how many turns of the event loop in a row immediates may hold time back. They may be polling for a timer. */
const MaxTurnsInARow = 20_000;

/** A call of `advance` that is under way. */
interface Advance {
  readonly end: Time;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
  errors: Errors;
}

/** What the scheduler drives. */
interface Subject extends RunState {
  readonly clock: RunState["clock"] & { readonly queue: SimulatedQueue };
  readonly budget: Budget;
  /** Where `simulate` was called. */
  readonly origin: Origin;
  onDeadlock(): void;
}

/** Takes a simulation's next step whenever its promises have settled and no real work is outstanding. */
export class Scheduler {
  readonly #run: Subject;
  #advance: Advance | undefined;
  /** Whether a step has been scheduled. */
  #stepping = false;
  #turnsInARow = 0;
  #grace: NodeJS.Timeout | undefined;

  constructor(run: Subject) {
    this.#run = run;
  }

  /** Makes sure that a step is scheduled. */
  wake(): void {
    if (this.#stepping || this.#run.ended) return;
    this.#stepping = true;
    this.cancelDeadlock();
    outside(() => stepWhenSettled(this.#run.budget, this.#step));
  }

  /** Resolves when time has reached `end`, and rejects with what listeners threw on the way. */
  advanceTo(end: Time): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#advance = { end, resolve, reject, errors: undefined };
      this.wake();
    });
  }

  /** Stops the countdown to a deadlock report. */
  cancelDeadlock(): void {
    if (this.#grace !== undefined) hostClearTimeout(this.#grace);
    this.#grace = undefined;
  }

  /** Does the next thing. Returns whether it should be called again. */
  readonly #step = (): boolean => {
    const run = this.#run;
    if (run.ended) return false;
    const { work } = run;
    if (work.takeTurn() && ++this.#turnsInARow < MaxTurnsInARow) {
      // A new batch of steps runs in the next turn, behind the immediates that are queued.
      this.#stepping = false;
      this.wake();
      return false;
    }
    this.#turnsInARow = 0;

    const reserved = work.takeStep();
    if (reserved !== undefined) {
      reserved();
    } else {
      const pending = work.isPending();
      const hasTimers = run.clock.queue.firstRunnable() !== undefined || this.#advance !== undefined;
      work.keepsTimersBack(pending && hasTimers, run.origin);
      if (pending || !hasTimers) {
        if (!pending) this.#awaitDeadlock(GraceSlices);
        this.#stepping = false;
        return false;
      }
      this.#fireNext();
    }
    work.userCodeRan();
    return true;
  };

  #fireNext(): void {
    const run = this.#run;
    const { queue } = run.clock;
    const advance = this.#advance;
    if ((queue.heap.first()?.next ?? MaxTime) > queue.time) run.peers.timeMoves();
    const timer = queue.moveToward(advance?.end ?? MaxTime);
    const errors = timer && queue.fire(timer, queue.time, advance?.errors);
    if (advance === undefined) {
      if (errors !== undefined) run.fail(combine(errors));
    } else if (timer !== undefined) {
      advance.errors = errors;
    } else {
      this.#advance = undefined;
      if (advance.errors === undefined) advance.resolve();
      else advance.reject(combine(advance.errors));
    }
  }

  #awaitDeadlock(slices: number): void {
    const run = this.#run;
    this.#grace = hostSetTimeout(() => {
      if (slices > 1) this.#awaitDeadlock(slices - 1);
      // A body that loops over waits which end at once has no work or immediates. Only its paused budget shows it.
      else if (run.work.isPending() || run.work.hasImmediates() || run.budget.paused) this.wake();
      else run.onDeadlock();
    }, SliceMillis);
  }
}
