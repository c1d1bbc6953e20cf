import { inspect } from "node:util";
import { checkFunction, checkInteger, checkOptions, toFlag } from "@ring3/waiter/internal/arguments";
import type { SimulationClock } from "./clock/simulation-clock.js";
import { History } from "./history.js";
import { OptionNames, type SimulateOptions, startSimulation } from "./simulate.js";
import { warnOfUnknownOption } from "./warnings.js";

/**
 * The options of {@link simulateSeeds}.
 *
 * @category Simulations
 */
export interface SeedsOptions extends SimulateOptions {
  /** The first seed to try. The default is 1. */
  seed?: number | undefined;
  /** How many seeds to try, counting up. The default is 100. */
  runs?: number | undefined;
  /**
   * Runs each seed twice, and fails at the first event where the two runs differ. This shows whether a seed really
   * repeats a run. Off by default.
   */
  replay?: boolean | undefined;
}

/**
 * A simulation failed with one seed. Its `cause` is the original error.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { SeedError, simulateSeeds } from "@ring3/ktime/testing";
 *
 * const outcome = simulateSeeds((_clock, seed) => assert.notEqual(seed, 7));
 * const error: unknown = await outcome.catch((error) => error);
 * if (error instanceof SeedError) console.log(error.seed); // 7
 * ```
 *
 * @category Errors
 */
export class SeedError extends Error {
  /** The seed that repeats the failure. */
  readonly seed: number;

  /** @internal */
  constructor(seed: number, cause: unknown) {
    const message = (cause as Partial<Error> | null | undefined)?.message;
    const detail = typeof message === "string" ? message : inspect(cause);
    super(`seed ${seed} fails; repeat it with { seed: ${seed} }: ${detail}`, { cause });
    this.name = "SeedError";
    this.seed = seed;
  }
}

/**
 * Simulates `body` with one seed after another, and stops at the first that fails. `body` gets the seed too,
 * for random choices of its own.
 *
 * @throws (rejects with) {@link SeedError}; TypeError or RangeError for a wrong argument.
 *
 * @example
 * ```ts
 * import { sleep } from "@ring3/ktime";
 * import { simulateSeeds } from "@ring3/ktime/testing";
 *
 * const winners = new Set<string>();
 * await simulateSeeds(async () => {
 *   winners.add(await Promise.race(["a", "b"].map((name) => sleep("1s").then(() => name))));
 * });
 * console.log(winners.size); // 2
 * ```
 *
 * @category Simulations
 */
export async function simulateSeeds(
  body: (clock: SimulationClock, seed: number) => unknown,
  options?: SeedsOptions,
): Promise<void> {
  checkFunction("body", body);
  checkOptions(options);
  warnOfUnknownOption(options, [...OptionNames, "runs", "replay"]);
  const { seed: first = 1, runs = 100 } = options ?? {};
  checkInteger("runs", runs, 1, 2 ** 32);
  checkInteger("seed", first, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER - runs + 1);
  const replay = toFlag("replay", options?.replay);
  for (let seed = first; seed < first + runs; seed++) {
    const runOnce = (history?: History): Promise<unknown> =>
      startSimulation((clock) => body(clock, seed), { ...options, seed }, history).catch((error) => {
        throw new SeedError(seed, history?.difference(error) ?? error);
      });
    const original = replay ? new History() : undefined;
    await runOnce(original);
    if (original === undefined) continue;
    const repetition = new History(original);
    await runOnce(repetition);
    const difference = repetition.difference();
    if (difference !== undefined) throw new SeedError(seed, difference);
  }
}
