// How a simulation looks to a package that extends it, such as the simulated network.

import type { Timer, TimerListener } from "../clocks/clock.js";
import type { SyntheticClock } from "../clocks/synthetic-clock.js";

/**
 * Some code of a simulation, and everything that this code starts. A process owns the timers, immediates and
 * ring3 waits that are made in its async context. They are held back while it is paused, and never run once it
 * has been killed.
 */
export interface SimulatedProcess {
  readonly simulation: SimulationHandle;
  /** Names it in errors, such as `host "api"`. The process that runs the body has no name. */
  name: string | undefined;
  readonly state: "running" | "paused" | "dead";
  /** Calls `task` at once, in this process's async context, whatever its state. */
  run<T>(task: () => T): T;
  /**
   * Calls `callback` in this process's async context: at once if it is running, in order after `resume` if it is
   * paused, and never if it is dead. What the callback throws fails the simulation.
   */
  deliver(callback: () => void): void;
  /** Makes a timer that this process owns. If it is set for now, it fires in a later step, never inside `set`. */
  newTimer(listener: TimerListener): Timer;
  pause(): void;
  resume(): void;
  kill(): void;
  /** Steps the wall clock of this process alone. */
  setDate(date: Date | string): void;
}

/** A simulation that has not ended, or had not when the handle was taken. */
export interface SimulationHandle {
  /** The monotonic clock that all its processes share. */
  readonly clock: SyntheticClock;
  readonly seed: number | undefined;
  readonly ended: boolean;
  /** The process that runs the body. */
  readonly main: SimulatedProcess;
  /** Starts an empty process. It shares the wall clock of `predecessor`, or else gets a copy of the main one. */
  spawn(name: string, predecessor?: SimulatedProcess): SimulatedProcess;
  /** A stream of numbers from 0 up to 1 that depends only on the seed and on `label`. */
  randomStream(label: string): () => number;
  /** Turns the `random` option on. */
  enableRandom(): void;
  /** Lets the event loop make a whole turn before the next timer fires, so that Node's native immediates run. */
  requestTurn(): void;
  /** Does the same before every timer, until the returned function is called. */
  requestTurns(): () => void;
  /** Adds an event to the history that the `replay` option compares. `describe` is called only under that option. */
  record(describe: () => string): void;
  /** Adds a source of lines for the list of pending waits in a deadlock report. */
  addWaitLister(list: () => string[]): void;
  /** Adds a source of text for the end of the message of the error that the simulation fails with. */
  addFailureNote(note: () => string): void;
  /** Calls `callback` when the simulation ends, however it ends. */
  onEnd(callback: () => void): void;
  /** Ends the simulation with `error`. */
  fail(error: unknown): void;
}
