import { checkFunction, checkInteger, checkOptions, trackScopes, wrongType } from "@ring3/waiter/internal";
import { context } from "./context.js";
import { installRouting } from "./routing/routing.js";
import { Run } from "./run.js";
import { type SimulationClock, toRealtime } from "./simulation-clock.js";

/** The options of {@link simulate}. */
export interface SimulateOptions {
  /** What `realtimeClock` and `Date` read at the start. The default is 2000-01-01T00:00:00Z. */
  date?: Date | string | undefined;
  /**
   * An integer. With it, timers that are due at the same instant fire in a shuffled order that depends on it
   * alone. Without it they fire in the order of arming.
   */
  seed?: number | undefined;
  /** How many timers may fire before the simulation is stopped as a runaway: 1,000,000, or up to Infinity. */
  timerLimit?: number | undefined;
}

/** Checks the arguments, then starts a simulation. Throws, where {@link simulate} would reject. */
export function startSimulation<T>(
  body: (clock: SimulationClock) => T | Promise<T>,
  options: SimulateOptions | undefined,
): Promise<T> {
  checkFunction("body", body);
  checkOptions(options);
  const { date = "2000-01-01T00:00:00Z", seed, timerLimit = 1_000_000 } = options ?? {};
  const start = toRealtime(date);
  if (seed !== undefined) checkInteger("seed", seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  if (timerLimit !== Infinity) checkInteger("timerLimit", timerLimit, 1, Number.MAX_SAFE_INTEGER);

  installRouting();
  trackScopes({
    current: () => context.getStore(),
    enter: (scope, action) => context.run(scope as Run, action),
  });
  const run = new Run(start, seed, timerLimit);
  run.start(body);
  // To a simulation around it, this one is real work.
  return hold(run.outcome as Promise<T>);
}

/**
 * Runs `body` on simulated time, and settles as it does. Whenever all its promises have settled and no real
 * work is outstanding, time moves to the next deadline. Once it has ended, none of its timers fires.
 *
 * Everything in the async context of `body` follows its clock: `currentClock()`, `realtimeClock`, Node's
 * timers, `Date`, `performance.now`, `process.hrtime` and `AbortSignal.timeout`. Other code keeps real time,
 * so any number of simulations can run at once.
 *
 * @throws (rejects with) What `body` or one of its timers throws; {@link DeadlockError}; {@link RunawayError};
 * TypeError or RangeError for a wrong argument.
 */
export async function simulate<T>(
  body: (clock: SimulationClock) => T | Promise<T>,
  options?: SimulateOptions,
): Promise<T> {
  return await startSimulation(body, options);
}

/**
 * Keeps simulated time still until `realWork` has settled, and settles as it does. File and DNS requests need
 * no such help. Outside a simulation it only passes the result on.
 *
 * A promise must not depend on the simulation's timers, which cannot fire meanwhile. A function is called
 * outside the simulation, so the timers and dates of its work are real: `hold(() => fetch(url))`.
 *
 * @throws (rejects with) What `realWork` does; TypeError if it is neither a promise nor a function.
 */
export async function hold<T>(realWork: PromiseLike<T> | (() => T | PromiseLike<T>)): Promise<T> {
  const work = typeof realWork === "function" ? context.run(undefined, async () => realWork()) : realWork;
  if (typeof work?.then !== "function") throw wrongType("realWork", "a promise or a function", realWork);
  return await (context.getStore()?.work.hold(work) ?? work);
}
