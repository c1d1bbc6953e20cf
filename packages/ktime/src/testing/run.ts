import { Budget, combine } from "@ring3/waiter/internal";
import { hostClearTimeout, hostSetImmediate, hostSetTimeout, outside } from "../host.js";
import type { Simulation } from "../simulation.js";
import { type Duration, MaxTime, saturate, type Time } from "../time/time.js";
import { stepWhenSettled } from "../timers/barrier.js";
import type { Errors, QueuedTimer } from "../timers/timer-queue.js";
import { context, running } from "./context.js";
import { captureOrigin, describeOrigin, type Origin } from "./origin.js";
import { DeadlockError, type PendingWait, RunawayError } from "./reports.js";
import { RealWork } from "./routing/real-work.js";
import type { Timeout } from "./routing/timeout.js";
import { shuffledKeys } from "./shuffle.js";
import type { SimulatedRealtime } from "./simulated-realtime.js";
import { RunClock } from "./simulation-clock.js";
import { TimerLimit } from "./timer-limit.js";

/**
 * The real time that an idle simulation is given before it is called deadlocked. It is counted in slices, so
 * that another test which blocks the thread uses up only one.
 */
const GraceSlices = 8;
const SliceMillis = 100;

/** For how many turns of the event loop in a row immediates hold time back. They may be polling for a timer. */
const ImmediatePatience = 20_000;

/** Under a test runner's source maps, making text of a stack takes a tenth of a millisecond. */
const OriginsDescribed = 1000;

/** A call of `advance` that is under way. */
interface Advance {
  readonly end: Time;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
  errors: Errors;
}

/** One simulation: moves its time whenever it is idle, and ends it. */
export class Run implements Simulation {
  readonly clock: RunClock;
  readonly realtime: SimulatedRealtime;
  readonly work: RealWork = new RealWork(() => this.#wake());
  /** Its immediates are set outside, or each sleep would wait for a turn. The barrier knows when it is paused. */
  readonly budget: Budget = new Budget((callback) => outside(() => hostSetImmediate(callback)));
  readonly limit: TimerLimit;
  readonly shuffle: (() => number) | undefined;
  /** The realtime clock's first reading. */
  readonly date: Time;
  /** Its Node timers that are known by number. */
  readonly timeouts: Map<string, Timeout> = new Map();
  /** Settles when it ends. */
  readonly outcome: Promise<unknown>;
  ended = false;
  #resolve!: (value: unknown) => void;
  #reject!: (error: unknown) => void;
  readonly #waits = new Set<{ what: string; origin: Origin | undefined }>();
  readonly #origin = captureOrigin();
  #advance: Advance | undefined;
  /** Whether a step is on its way. */
  #stepping = false;
  #immediateTurns = 0;
  #grace: NodeJS.Timeout | undefined;

  constructor(date: Time, seed: number | undefined, timerLimit: number) {
    this.date = date;
    this.limit = new TimerLimit(timerLimit);
    this.shuffle = seed === undefined ? undefined : shuffledKeys(seed);
    this.clock = new RunClock(this, date);
    this.realtime = this.clock.realtime;
    this.outcome = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    running.add(this);
  }

  /** Runs `body`, and ends when that settles. */
  start(body: (clock: RunClock) => unknown): void {
    context
      .run(this, async () => body(this.clock))
      .then(
        (value) => this.#end(this.#resolve, value),
        (error) => this.#end(this.#reject, error),
      );
    this.#wake();
  }

  waitBegan(what: string, timeoutClock: object | undefined): () => void {
    // Such a wait ends by itself, and its stack would cost more than all the rest of it.
    if (timeoutClock === this.clock) return ignore;
    const wait = { what, origin: captureOrigin() };
    this.#waits.add(wait);
    return () => {
      this.#waits.delete(wait);
      this.#wake();
    };
  }

  /** Hears that a timer has been armed on one of its clocks. */
  armed(timer: QueuedTimer): void {
    this.limit.armed(timer);
    this.#wake();
  }

  /** Counts a timer that is about to fire, or an advance, and ends the simulation if that is one too many. */
  count(): void {
    if (this.ended || this.limit.allows()) return;
    const { limit } = this;
    this.#stop(new RunawayError(this.clock.now(), limit.limit, limit.culprit(), this.#pendingWaits()));
  }

  /** `advance` on its clock: a stop that the simulation makes on its way. */
  pass(span: Duration): Promise<void> {
    const { queue } = this.clock;
    const end = saturate(queue.time + span);
    this.limit.sample();
    this.count();
    return new Promise((resolve, reject) => {
      if (!this.ended) {
        this.#advance = { end, resolve, reject, errors: undefined };
        this.#wake();
      } else if (context.getStore() !== this) {
        queue.time = end;
        resolve();
      }
    });
  }

  #wake(): void {
    if (this.#stepping || this.ended) return;
    this.#stepping = true;
    hostClearTimeout(this.#grace);
    outside(() => stepWhenSettled(this.budget, this.#step));
  }

  /** Does the next thing, now that all promises have settled. Says whether to be called again. */
  readonly #step = (): boolean => {
    if (this.ended) return false;
    if (this.work.isPending()) return this.#park();
    if (this.work.hasImmediates() && ++this.#immediateTurns < ImmediatePatience) {
      // A new batch, which queues behind them.
      this.#park();
      this.#wake();
      return false;
    }
    this.#immediateTurns = 0;

    const { queue } = this.clock;
    const advance = this.#advance;
    if (advance === undefined && queue.heap.size === 0) {
      this.#awaitDeadlock(GraceSlices);
      return this.#park();
    }
    const timer = queue.moveToward(advance?.end ?? MaxTime);
    const errors = timer && queue.fire(timer, queue.time, advance?.errors);
    if (advance === undefined) {
      if (errors !== undefined) this.#end(this.#reject, combine(errors));
    } else if (timer !== undefined) {
      advance.errors = errors;
    } else {
      this.#advance = undefined;
      if (advance.errors === undefined) advance.resolve();
      else advance.reject(combine(advance.errors));
    }
    return true;
  };

  #park(): false {
    this.#stepping = false;
    return false;
  }

  #awaitDeadlock(slices: number): void {
    this.#grace = hostSetTimeout(() => {
      if (slices > 1) this.#awaitDeadlock(slices - 1);
      // A body whose waits all end at once shows only in the budget.
      else if (this.work.isPending() || this.work.hasImmediates() || this.budget.paused) this.#wake();
      else this.#stop(new DeadlockError(this.clock.now(), this.#pendingWaits()));
    }, SliceMillis);
  }

  #pendingWaits(): PendingWait[] {
    return Array.from(this.#waits, ({ what, origin }, index) => ({
      what,
      origin: index < OriginsDescribed ? describeOrigin(origin) : "",
    }));
  }

  /** Ends it with `report`, whose stack becomes that of the call of `simulate`: its own says nothing. */
  #stop(report: Error): void {
    const frames = describeOrigin(this.#origin).replace(/^(?=.)/gm, "    at ");
    report.stack = `${report}\n${frames}`;
    this.#end(this.#reject, report);
  }

  #end(settle: (outcome: unknown) => void, outcome: unknown): void {
    if (this.ended) return;
    this.ended = true;
    running.delete(this);
    hostClearTimeout(this.#grace);
    // Immediates are real and cannot be taken back, so those that are queued run first.
    if (this.work.hasImmediates()) outside(() => hostSetImmediate(settle, outcome));
    else settle(outcome);
    this.work.close();
  }
}

function ignore(): void {}
