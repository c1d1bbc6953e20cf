import type { Duration, Time } from "../../time/time.js";
import { SyntheticQueue } from "../../timers/synthetic-queue.js";
import { type Errors, isArmed, ownQueue } from "../../timers/timer-queue.js";
import { context } from "../context.js";
import type { OwnedTimer, ProcessState, RunState } from "../model.js";

/** The timers of each paused process that have been taken out of their queues. */
const setAside = new WeakMap<ProcessState, Set<OwnedTimer>>();

/** Puts back the timers of `owner`, which has been resumed. Those that are overdue fire next, in their old order. */
export function restoreTimers(owner: ProcessState): void {
  // While the main queue counts as firing, no overdue timer fires inside this call.
  const main = owner.clock[ownQueue]();
  const { firing } = main;
  main.firing = true;
  for (const timer of setAside.get(owner) ?? []) {
    if (isArmed(timer) && timer.index < 0) (timer.queue as SimulatedQueue).restore(timer);
  }
  main.firing = firing;
  setAside.delete(owner);
}

/** The timers of one of a simulation's clocks. Each fires in its owner's context, until the simulation ends. */
export class SimulatedQueue extends SyntheticQueue {
  /** Set as soon as the clock has been constructed. */
  run!: RunState;
  /** Always true, because the simulation takes due timers one at a time. */
  override advancing = true;

  /** Returns the process that owns the timers which the running code makes. */
  currentOwner(): ProcessState {
    const current = context.getStore();
    return current?.simulation === this.run ? current : this.run.main;
  }

  override update(timer: OwnedTimer): void {
    super.update(timer);
    if (timer.index < 0) return;
    if (!timer.standIn) timer.owner ??= this.currentOwner();
    const { order } = this.run;
    if (order !== undefined) {
      timer.order = order.keyOf(timer, this.now());
      this.heap.put(timer);
    }
    if (!timer.standIn) this.run.armed(timer);
  }

  /** Returns the first timer that can fire. It takes the timers of paused and dead processes out of the way. */
  firstRunnable(): OwnedTimer | undefined {
    for (;;) {
      const timer: OwnedTimer | undefined = this.heap.first();
      if (!timer?.owner?.stopped) return timer;
      this.#setAside(timer, timer.owner);
    }
  }

  /** Puts back a timer that was set aside. */
  restore(timer: OwnedTimer): void {
    const { order } = timer;
    super.update(timer);
    timer.order = order;
    this.heap.put(timer);
    this.changed(undefined);
  }

  override fire(timer: OwnedTimer, now: Time, errors: Errors): Errors {
    const run = this.run;
    if (timer.standIn) return run.ended ? this.#drop(timer, errors) : super.fire(timer, now, errors);
    timer.owner ??= this.currentOwner();
    const { owner } = timer;
    // A timer that was due when it was set has never been in the heap.
    if (timer.index < 0) {
      if (timer.neverInline || owner.stopped || run.ended) {
        this.update(timer);
        return errors;
      }
      run.limit.sample(timer);
    } else if (owner.stopped) {
      this.#setAside(timer, owner);
      return errors;
    }
    run.count();
    if (run.ended) return this.#drop(timer, errors);
    run.order?.firing(timer);
    const own = owner.name === undefined ? errors : undefined;
    const thrown =
      context.getStore() === owner
        ? super.fire(timer, now, own)
        : context.run(owner, () => super.fire(timer, now, own));
    if (owner.name === undefined) return thrown;
    // An error on a host fails the simulation. It is not thrown to the code that moved the clock.
    if (thrown !== undefined) run.failIn(owner, thrown[0]);
    return errors;
  }

  override pass(span: Duration): Promise<void> {
    return this.run.pass(span);
  }

  #drop(timer: OwnedTimer, errors: Errors): Errors {
    this.remove(timer);
    return errors;
  }

  #setAside(timer: OwnedTimer, owner: ProcessState): void {
    this.remove(timer);
    if (owner.state === "paused")
      setAside.set(owner, (setAside.get(owner) ?? new Set<OwnedTimer>()).add(timer));
  }
}
