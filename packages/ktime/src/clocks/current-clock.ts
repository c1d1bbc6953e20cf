import { checkOptions, wrongType } from "@ring3/waiter/internal/arguments";
import { currentSimulation } from "../simulation.js";
import { type Clock, checkClock } from "./clock.js";
import { monotonicClock } from "./system-clocks.js";

/**
 * The option that chooses the clock of anything that measures time.
 *
 * @category Clocks
 */
export interface ClockOptions {
  /** The clock to measure by. The default is {@link currentClock}. */
  clock?: Clock | undefined;
}

/**
 * Returns the simulation's clock inside a simulation, and {@link monotonicClock} elsewhere.
 *
 * @example
 * ```ts
 * import { currentClock, formatDuration, sleep } from "@ring3/ktime";
 *
 * const start = currentClock().now();
 * await sleep("2ms");
 * console.log(formatDuration(currentClock().now() - start));
 * ```
 * @category Clocks
 */
export function currentClock(): Clock {
  return currentSimulation()?.clock ?? monotonicClock;
}

/** Checks `options`, and returns its clock or the current one. */
export function clockOf(options: ClockOptions | undefined): Clock {
  checkOptions(options);
  if (options?.clock === undefined) {
    if (options !== undefined && "newTimer" in options) throw wrongType("options", "{ clock }", options);
    return currentClock();
  }
  checkClock(options.clock);
  return options.clock;
}
