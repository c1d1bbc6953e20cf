import type { Budget } from "@ring3/waiter/internal";
import type { Timer, TimerListener } from "../clocks/clock.js";
import { restoreTimers } from "./clock/simulated-queue.js";
import type { SimulatedRealtime } from "./clock/simulated-realtime.js";
import { type RunClock, toRealtime } from "./clock/simulation-clock.js";
import { context } from "./context.js";
import type { ProcessState, RunState } from "./model.js";

/** The parts of a simulation that all its processes share. */
type Parent = RunState & { readonly clock: RunClock; readonly budget: Budget };

/** Some code of a simulation, and all that it starts: the body, or one boot of a simulated host. */
export class Process implements ProcessState {
  readonly simulation: RunState;
  readonly clock: RunClock;
  readonly realtime: SimulatedRealtime;
  readonly budget: Budget;
  readonly random: () => number;
  name: string | undefined;
  state: "running" | "paused" | "dead" = "running";
  stopped = false;
  /** The callbacks that arrived during a pause and have not run yet, oldest first. */
  readonly #backlog = new Set<{ callback: () => void }>();

  constructor(
    simulation: Parent,
    name: string | undefined,
    realtime: SimulatedRealtime,
    random: () => number,
  ) {
    this.simulation = simulation;
    this.clock = simulation.clock;
    this.budget = simulation.budget;
    this.realtime = realtime;
    this.name = name;
    this.random = random;
  }

  waitBegan(what: string, timeoutClock: object | undefined): () => void {
    return this.simulation.waitBegan(this, what, timeoutClock === this.clock);
  }

  run<T>(task: () => T): T {
    return context.run(this, task);
  }

  deliver(callback: () => void): void {
    if (this.state === "dead") return;
    if (this.stopped || this.#backlog.size > 0) this.#backlog.add({ callback });
    else this.#call(callback);
  }

  newTimer(listener: TimerListener): Timer {
    return Object.assign(this.clock.newTimer(listener), { owner: this, neverInline: true });
  }

  pause(): void {
    if (this.state !== "running") return;
    this.state = "paused";
    this.stopped = true;
  }

  resume(): void {
    if (this.state !== "paused") return;
    this.state = "running";
    this.stopped = false;
    restoreTimers(this);
    this.#drainBacklog();
  }

  kill(): void {
    this.state = "dead";
    this.stopped = true;
    this.#backlog.clear();
  }

  setDate(date: Date | string): void {
    this.realtime.step(toRealtime(date) - this.realtime.now());
  }

  /** Runs each callback as a step of its own, so that promises settle between them as they would in Node. */
  #drainBacklog(): void {
    this.simulation.work.reserveStep()(() => {
      const [first] = this.#backlog;
      if (first === undefined || this.stopped) return;
      this.#backlog.delete(first);
      if (this.#backlog.size > 0) this.#drainBacklog();
      this.#call(first.callback);
    });
  }

  #call(callback: () => void): void {
    try {
      this.run(callback);
    } catch (error) {
      if (!this.simulation.acceptsFailure) throw error;
      this.simulation.failIn(this, error);
    }
  }
}
