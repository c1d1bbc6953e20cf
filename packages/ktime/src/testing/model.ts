// What the parts of a simulation know of each other. `Run` and `Process` implement these interfaces, and the other
// files depend only on the interfaces, so no imports form a circle.

import type { SampledClock } from "../clocks/clock.js";
import type { Simulation } from "../simulation.js";
import type { Duration, Time } from "../time/time.js";
import type { QueuedTimer } from "../timers/timer-queue.js";
import type { SimulatedProcess, SimulationHandle } from "./handles.js";
import type { Origin } from "./origin.js";
import type { RealPeers } from "./real-peers.js";
import type { RealWork } from "./real-work.js";
import type { TimerLimit } from "./timer-limit.js";
import type { TimerOrder } from "./timer-order.js";

/** A process, which is also the scope of the waits that it makes. */
export interface ProcessState extends SimulatedProcess, Simulation {
  readonly simulation: RunState;
  readonly clock: SimulationHandle["clock"];
  readonly realtime: SampledClock;
  readonly stopped: boolean;
  deliver(callback: () => void): void;
}

/** A simulation. */
export interface RunState extends SimulationHandle {
  readonly main: ProcessState;
  readonly work: RealWork;
  readonly peers: RealPeers;
  readonly limit: TimerLimit;
  /** Present if the simulation has a seed. */
  readonly order: TimerOrder | undefined;
  /** What the wall clock read when the monotonic clock read zero. */
  readonly timeOrigin: Time;
  /**
   * The stream of each random function, by name, if the `random` option is on. They are separate because a library may
   * fill a pool of random bytes in one run only, which must not change what the other functions return.
   */
  readonly random: Map<string, () => number> | undefined;
  /** Whether any process besides the main one has been started. */
  readonly hasHosts: boolean;
  /** Whether `simulate` has yet to settle. It settles one turn of the event loop after the end. */
  readonly acceptsFailure: boolean;
  /** The Node timers that have been converted to a number, by that number. */
  readonly timeouts: Map<string, { close(): unknown }>;
  /** The intervals that are still running, each with the place where it was made. */
  readonly intervals: Map<{ hasRef(): boolean }, Origin>;
  /** Called on the caller's stack when a timer has been armed on one of the simulation's clocks. */
  armed(timer: QueuedTimer): void;
  /** Counts a timer that is about to fire, and ends the simulation if that is one too many. */
  count(): void;
  /** Implements `advance` on the simulation's clock. */
  pass(span: Duration): Promise<void>;
  /** Records a wait until the returned function is called. `timed` says that it will end by itself. */
  waitBegan(owner: ProcessState, what: string, timed: boolean): () => void;
  /** Ends the simulation with an error that nothing caught in `owner`. */
  failIn(owner: ProcessState, error: unknown): void;
}

/** A timer of a simulation. */
export interface OwnedTimer extends QueuedTimer {
  /** The process that made it, or else the one that first armed it. */
  owner?: ProcessState | undefined;
  /** The delay of the `setTimeout` or `setInterval` that it implements, if it implements one. */
  nodeDelay?: Duration;
  /** Under a seed, how many of Node's timers had been armed before this one was. */
  armingIndex?: number;
  /** Whether it goes through the queue even when it is due at once. */
  neverInline?: boolean;
  /** Whether it only represents the first timer of a wall clock. Such a timer is not the user's. */
  standIn?: boolean;
}
