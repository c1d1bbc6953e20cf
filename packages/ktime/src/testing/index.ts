/**
 * Simulated time for each test, and helpers for clocks that a test drives by hand.
 *
 * @packageDocumentation
 * @module @ring3/ktime/testing
 */

export { advanceToNext, type PendingTimer, pendingTimers, waitForTimers } from "./by-hand.js";
export type { SimulationClock } from "./clock/simulation-clock.js";
export { DeadlockError, LeakError, type PendingWait, RunawayError } from "./reports.js";
export { SeedError, type SeedsOptions, simulateSeeds } from "./seeds.js";
export { hold, type SimulateOptions, simulate } from "./simulate.js";
