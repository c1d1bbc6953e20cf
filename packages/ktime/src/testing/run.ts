import { Budget } from "@ring3/waiter/internal";
import { hostSetImmediate, outside } from "../host.js";
import { formatDuration } from "../time/duration.js";
import { type Duration, saturate, type Time } from "../time/time.js";
import type { QueuedTimer } from "../timers/timer-queue.js";
import { RunClock } from "./clock/simulation-clock.js";
import { context, running } from "./context.js";
import type { SimulatedProcess } from "./handles.js";
import { describeResult, type History } from "./history.js";
import type { ProcessState, RunState } from "./model.js";
import { captureOrigin, describeOrigin, type Origin } from "./origin.js";
import { PendingWaits } from "./pending-waits.js";
import { Process } from "./process.js";
import { RealPeers } from "./real-peers.js";
import { RealWork } from "./real-work.js";
import { annotate, DeadlockError, LeakError, type PendingWait, RunawayError } from "./reports.js";
import { Scheduler } from "./scheduler.js";
import { randomStream } from "./shuffle.js";
import { TimerLimit } from "./timer-limit.js";
import { TimerOrder } from "./timer-order.js";
import { warn, warnOfLostIntervals } from "./warnings.js";

/** The checked options of a simulation. */
export interface RunSettings {
  readonly date: Time;
  readonly uptime: Duration;
  readonly seed: number | undefined;
  readonly timerLimit: number;
  readonly random: boolean;
  readonly failOnLeaks: boolean;
  readonly history: History | undefined;
}

/** How a simulation ended. */
type Ending = { readonly failed: boolean; readonly value: unknown };

/** One simulation, from the start of its body to its outcome. */
export class Run implements RunState {
  readonly origin: Origin = captureOrigin();
  readonly clock: RunClock;
  readonly main: Process;
  readonly seed: number | undefined;
  readonly timeOrigin: Time;
  readonly limit: TimerLimit;
  readonly order: TimerOrder | undefined;
  readonly work: RealWork = new RealWork(() => this.#scheduler.wake());
  readonly peers: RealPeers = new RealPeers(() => this.clock.now(), this.origin);
  /**
   * Schedules its immediates outside the simulation. Inside, they would count as pending work, and cost each sleep a
   * turn of the event loop.
   */
  readonly budget: Budget = new Budget((callback) => outside(() => hostSetImmediate(callback)));
  readonly timeouts: RunState["timeouts"] = new Map();
  readonly intervals: RunState["intervals"] = new Map();
  random: RunState["random"];
  hasHosts = false;
  ended = false;
  acceptsFailure = true;
  readonly #settings: RunSettings;
  readonly #scheduler: Scheduler = new Scheduler(this);
  readonly #waits = new PendingWaits();
  readonly #waitListers: (() => string[])[] = [];
  readonly #failureNotes: (() => string)[] = [];
  readonly #endCallbacks: (() => void)[] = [];
  #ending: Ending | undefined;
  #settle: ((ending: Ending) => void) | undefined;

  constructor(settings: RunSettings) {
    const { date, uptime, seed } = settings;
    this.#settings = settings;
    this.seed = seed;
    this.timeOrigin = date - uptime;
    this.limit = new TimerLimit(settings.timerLimit);
    this.order = seed === undefined ? undefined : new TimerOrder(seed);
    this.clock = new RunClock(this, uptime, date);
    this.main = new Process(this, undefined, this.clock.realtime, this.randomStream("choices"));
    if (settings.random) this.enableRandom();
  }

  /** Runs `body`, and settles as the simulation ends. */
  start(body: (clock: RunClock) => unknown): Promise<unknown> {
    running.add(this);
    return new Promise((resolve, reject) => {
      this.#settle = ({ failed, value }) => (failed ? reject(value) : resolve(value));
      this.main
        .run(async () => body(this.clock))
        .then(
          (value) => this.#end({ failed: false, value }),
          (error) => this.fail(error),
        );
      this.#scheduler.wake();
    });
  }

  spawn(name: string, predecessor?: SimulatedProcess): Process {
    const wall =
      (predecessor as Process | undefined)?.realtime ?? this.clock.newWall(this.main.realtime.now());
    this.hasHosts = true;
    const spawned = new Process(this, name, wall, this.main.random);
    this.onEnd(() => spawned.kill());
    return spawned;
  }

  randomStream(label: string): () => number {
    return randomStream(this.seed ?? 0, label);
  }

  enableRandom(): void {
    this.random ??= new Map();
  }

  requestTurn(): void {
    this.work.oweTurns(1);
  }

  requestTurns(): () => void {
    const user = {};
    this.work.oweTurnsAlways(user, 1);
    return () => this.work.oweTurnsAlways(user, 0);
  }

  record(describe: () => string): void {
    if (!this.ended) this.#settings.history?.add(this.#elapsed(), describe());
  }

  addWaitLister(list: () => string[]): void {
    this.#waitListers.push(list);
  }

  addFailureNote(note: () => string): void {
    this.#failureNotes.push(note);
  }

  onEnd(callback: () => void): void {
    this.#endCallbacks.push(callback);
  }

  waitBegan(owner: ProcessState, what: string, timed: boolean): () => void {
    if (this.#settings.history !== undefined) this.record(() => `${what} begins to wait`);
    // A timed wait cannot be part of a deadlock, and capturing its stack would cost more than all the rest of it.
    if (timed && !this.#settings.failOnLeaks) return ignore;
    const forget = this.#waits.add(owner, what);
    return () => {
      forget();
      this.#scheduler.wake();
    };
  }

  armed(timer: QueuedTimer): void {
    this.limit.armed(timer);
    this.#scheduler.wake();
    if (this.#settings.history !== undefined) {
      this.record(() => `a timer is set for ${formatDuration(saturate(timer.next - timer.queue.now()))}`);
    }
    // Cleanup code that runs as the simulation ends is an ordinary leftover, and gets no warning.
    if (!this.acceptsFailure && context.getStore() === this.main && !this.main.stopped) {
      warn("RING3_ENDED", "A timer was set in a simulation that has ended.", captureOrigin(), this.origin);
    }
  }

  count(): void {
    if (this.ended || this.limit.allows()) return;
    const { limit } = this;
    this.#report(new RunawayError(this.#elapsed(), limit.limit, limit.culprit(), this.#allWaits()));
  }

  pass(span: Duration): Promise<void> {
    const { queue } = this.clock;
    const end = saturate(queue.time + span);
    this.limit.sample();
    this.count();
    if (!this.ended) return this.#scheduler.advanceTo(end);
    // After the end, an advance by leftover code never finishes, like any other leftover sleep.
    if (context.getStore()?.simulation === this) return new Promise(ignore);
    queue.time = end;
    return Promise.resolve();
  }

  /** Called by the scheduler when nothing is left that could wake the body. */
  onDeadlock(): void {
    this.#report(new DeadlockError(this.#elapsed(), this.#allWaits()));
  }

  fail(error: unknown): void {
    this.#fail(error, []);
  }

  failIn({ name }: ProcessState, error: unknown): void {
    const seed = this.seed === undefined ? "no seed" : `seed ${this.seed}`;
    this.#fail(error, name === undefined ? [] : [`Uncaught on ${name}, with ${seed}.`]);
  }

  /** The first failure wins, and it also replaces the result of a body that has only just returned. */
  #fail(error: unknown, notes: string[]): void {
    if (!this.acceptsFailure || this.#ending?.failed) return;
    const allNotes = [...notes, ...this.#failureNotes.map((note) => note())].filter((note) => note !== "");
    const ending = { failed: true, value: annotate(error, allNotes) };
    if (this.ended) this.#ending = ending;
    else this.#end(ending);
  }

  /** Fails with `report`. Its own stack says nothing, so it gets that of the call of `simulate`. */
  #report(report: Error): void {
    report.stack = `${report}\n${describeOrigin(this.origin).replace(/^(?=.)/gm, "    at ")}`;
    this.fail(report);
  }

  #elapsed(): Duration {
    return saturate(this.clock.now() - this.#settings.uptime);
  }

  #allWaits(): PendingWait[] {
    const others = this.#waitListers.flatMap((list) => list()).map((what) => ({ what, origin: "" }));
    return [...this.#waits.list(), ...others];
  }

  #end(ending: Ending): void {
    if (this.ended) return;
    this.record(() => (ending.failed ? "it fails" : `the body returns${describeResult(ending.value)}`));
    this.ended = true;
    this.#ending = ending;
    running.delete(this);
    this.#scheduler.cancelDeadlock();
    // Node reports an unhandled rejection only when all promises have settled, so the outcome waits for that.
    outside(() => hostSetImmediate(() => this.#finish()));
    for (const callback of this.#endCallbacks.splice(0)) callback();
    this.peers.close();
    this.work.close();
  }

  #finish(): void {
    const leaked = this.#settings.failOnLeaks ? this.#waits.list() : [];
    if (leaked.length > 0) this.#report(new LeakError(leaked));
    this.acceptsFailure = false;
    if (!this.#ending?.failed && !this.hasHosts) warnOfLostIntervals(this.intervals);
    this.#settle?.(this.#ending as Ending);
    this.#ending = this.#settle = undefined;
  }
}

function ignore(): void {}
