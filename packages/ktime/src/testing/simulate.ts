import { trackScopes } from "@ring3/waiter/internal";
import {
  checkFunction,
  checkInteger,
  checkOptions,
  toFlag,
  wrongType,
} from "@ring3/waiter/internal/arguments";
import { type DurationLike, toSpan } from "../time/duration.js";
import { type SimulationClock, toRealtime } from "./clock/simulation-clock.js";
import { context, liveProcess } from "./context.js";
import type { History } from "./history.js";
import type { ProcessState } from "./model.js";
import { captureOrigin } from "./origin.js";
import { routeDuringSimulation } from "./routing/install.js";
import { Run } from "./run.js";
import { warnOfUnknownOption } from "./warnings.js";

/**
 * The options of {@link simulate}.
 *
 * @category Simulations
 */
export interface SimulateOptions {
  /** What `realtimeClock` and `Date` read at the start. The default is 2000-01-01T00:00:00Z. */
  date?: Date | string | undefined;
  /**
   * An integer that decides the order of the timers that are due at the same instant. Without it they fire in the
   * order of arming. `setTimeout` and `setInterval` only get orders that Node could produce.
   */
  seed?: number | undefined;
  /** How many timers may fire before the simulation is stopped as a runaway: 1,000,000, or up to Infinity. */
  timerLimit?: number | undefined;
  /**
   * What the monotonic clock, and so `performance.now()`, reads at the start. The default is zero. Set it for
   * libraries that take a reading of zero to mean "never", as lru-cache 10 does.
   */
  uptime?: DurationLike | undefined;
  /** Makes `Math.random` and the random values of `node:crypto` and Web Crypto follow the seed. Off by default. */
  random?: boolean | undefined;
  /** Rejects with a {@link LeakError} if waits or sleeps are still pending when the body ends. Off by default. */
  failOnLeaks?: boolean | undefined;
}

/** The names in {@link SimulateOptions}. */
export const OptionNames: readonly string[] = [
  "date",
  "seed",
  "timerLimit",
  "uptime",
  "random",
  "failOnLeaks",
];

/** Checks `body` and each option, then starts a simulation. A wrong one throws, where {@link simulate} would reject. */
export function startSimulation<T>(
  body: (clock: SimulationClock) => T | Promise<T>,
  options: SimulateOptions | undefined,
  history?: History,
): Promise<T> {
  checkFunction("body", body);
  const { date = "2000-01-01T00:00:00Z", seed, timerLimit = 1_000_000, uptime = 0n } = options ?? {};
  if (seed !== undefined) checkInteger("seed", seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  if (timerLimit !== Infinity) checkInteger("timerLimit", timerLimit, 1, Number.MAX_SAFE_INTEGER);
  const run = new Run({
    date: toRealtime(date),
    uptime: toSpan("uptime", uptime),
    seed,
    timerLimit,
    random: toFlag("random", options?.random),
    failOnLeaks: toFlag("failOnLeaks", options?.failOnLeaks),
    history,
  });

  const stopRouting = routeDuringSimulation();
  trackScopes(scopeTracker);
  // To a simulation around it, this one is real work.
  const releaseOuter = liveProcess()?.simulation.work.begin();
  return (run.start(body) as Promise<T>).finally(() => {
    stopRouting();
    releaseOuter?.();
  });
}

const scopeTracker: Parameters<typeof trackScopes>[0] = {
  current: () => context.getStore(),
  enter: (scope, action) => context.run(scope as ProcessState | undefined, action),
};

/**
 * Runs `body` on simulated time, and settles as it does. Whenever all its promises have settled and no real
 * work is outstanding, time moves to the next deadline. Once it has ended, none of its timers fires.
 *
 * Everything in the async context of `body` follows its clock: `currentClock()`, `realtimeClock`, Node's
 * timers, `Date`, `performance.now`, `process.hrtime` and `AbortSignal.timeout`. Other code keeps real time,
 * so any number of simulations can run at once.
 *
 * @throws (rejects with) What `body` throws, or an error that a timer or a background task leaves uncaught;
 * {@link LeakError}; {@link DeadlockError}; {@link RunawayError};
 * TypeError or RangeError for a wrong argument.
 *
 * @example
 * ```ts
 * import { setTimeout } from "node:timers/promises";
 * import { simulate } from "@ring3/ktime/testing";
 *
 * await simulate(async () => {
 *   await setTimeout(3_600_000); // Takes no real time.
 *   console.log(new Date()); // 2000-01-01T01:00:00.000Z
 * });
 * ```
 *
 * @category Simulations
 */
export async function simulate<T>(
  body: (clock: SimulationClock) => T | Promise<T>,
  options?: SimulateOptions,
): Promise<T> {
  checkOptions(options);
  warnOfUnknownOption(options, OptionNames);
  return await startSimulation(body, options);
}

/**
 * Keeps simulated time still until `realWork` has settled, and settles as it does. File requests, DNS, crypto and
 * zlib need no such help. Outside a simulation, `hold` only returns the result.
 *
 * A promise must not depend on the simulation's timers, which cannot fire meanwhile. A function is called
 * outside the simulation, so the timers and dates of its work are real: `hold(() => fetch(url))`.
 *
 * @throws (rejects with) What `realWork` does; TypeError if it is neither a promise nor a function.
 *
 * @example
 * ```ts
 * import { spawn } from "node:child_process";
 * import { once } from "node:events";
 * import { hold, simulate } from "@ring3/ktime/testing";
 *
 * await simulate(async () => {
 *   const timeout = AbortSignal.timeout(1);
 *   await hold(once(spawn(process.execPath, ["--version"]), "exit"));
 *   console.log(timeout.aborted); // false
 * });
 * ```
 *
 * @category Simulations
 */
export async function hold<T>(realWork: PromiseLike<T> | (() => T | PromiseLike<T>)): Promise<T> {
  const work = typeof realWork === "function" ? context.run(undefined, async () => realWork()) : realWork;
  if (typeof work?.then !== "function") throw wrongType("realWork", "a promise or a function", realWork);
  const simulation = liveProcess()?.simulation;
  if (simulation === undefined) return await work;
  simulation.peers.closeAnswered();
  const release = simulation.work.begin({ what: "A hold()", origin: captureOrigin() });
  try {
    return await work;
  } finally {
    simulation.peers.holdEnded();
    release();
  }
}
