/**
 * Simulated time for each test, and helpers for clocks that a test drives by hand.
 *
 * {@link simulate} runs a function on a clock of its own, which jumps to the next deadline whenever the function is
 * idle. Node's timers and `Date` follow that clock, so the code under test needs no change. {@link simulateSeeds}
 * repeats a simulation with many orders of events, and names the seed of one that fails.
 *
 * @categoryDescription Simulations
 * Run code on simulated time, once or with many seeds, and let it wait for real work.
 *
 * @categoryDescription Driving a clock by hand
 * Inspect and advance a `SyntheticClock`, inside a simulation or outside.
 *
 * @categoryDescription Errors
 * What a simulation rejects with when it is stuck, leaks a wait, or fails with one seed.
 *
 * @packageDocumentation
 * @module @ring3/ktime/testing
 */

export { advanceToNext, type PendingTimer, pendingTimers, waitForTimers } from "./by-hand.js";
export type { SimulationClock } from "./clock/simulation-clock.js";
export { DeadlockError, LeakError, type PendingWait, RunawayError } from "./reports.js";
export { SeedError, type SeedsOptions, simulateSeeds } from "./seeds.js";
export { hold, type SimulateOptions, simulate } from "./simulate.js";
