// One side of a row in rows/simulate.ts. A simulation turns on async hooks for its whole thread, which would
// slow the side that is meant to have none, so each side has a thread of its own.

import { parentPort, workerData } from "node:worker_threads";
import { type Side, timed } from "../row.js";

const Awaits = 500_000;

async function awaitMany(count: number): Promise<void> {
  for (let done = 0; done < count; done++) await Promise.resolve(done);
}

const sides = {
  async bare(): Promise<Side> {
    return timed("bare", Awaits, awaitMany);
  },

  async imported(): Promise<Side> {
    const { sleep } = await import("@ring3/ktime");
    await sleep("1ms");
    return timed("imported", Awaits, awaitMany);
  },

  async simulated(): Promise<Side> {
    const { simulate } = await import("@ring3/ktime/testing");
    await simulate(() => {});
    return timed("simulated", Awaits, awaitMany);
  },
};

/** The sides that a worker can measure. */
export type SideName = "bare" | "imported" | "simulated";

const side = await sides[workerData as SideName]();
const figures: number[] = [];
for (let run = 0; run < 5; run++) figures.push(await side.measure());
parentPort?.postMessage(Math.min(...figures));
