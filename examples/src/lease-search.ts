// Runs lease-service.ts under one seed after another, with pauses and partitions, and looks for a lost update.

import { setTimeout as delay } from "node:timers/promises";
import { SeedError, simulateSeeds } from "@ring3/ktime/testing";
import { type Host, Network } from "@ring3/netstack";
import { type Log, leaseServer, storeServer, work } from "./lease-service.js";

/** How many simulated seconds each seed runs for. */
export const SecondsPerSeed = 15;

/** A seed under which two workers wrote at once, and what led to it. */
export interface Finding {
  readonly seed: number;
  readonly story: string[];
}

class LostUpdate extends Error {}

/** Tries `runs` seeds from `seed` on. Returns the first that loses an update, and how many writes were checked. */
export async function search(options: {
  fencing: boolean;
  runs: number;
  seed?: number;
}): Promise<{ finding: Finding | undefined; writes: number }> {
  const { fencing, runs, seed } = options;
  let story: string[] = [];
  let writes = 0;
  const log: Log = (line) => story.push(`${(performance.now() / 1000).toFixed(3).padStart(7)}s  ${line}`);

  const scenario = async (): Promise<void> => {
    story = [];
    let stored = 0;
    const store = storeServer({
      fencing,
      onWrite({ worker, token, value }): void {
        writes++;
        // If workers really take turns, each write adds one to the write before it.
        const isLost = value !== stored + 1;
        log(
          `${worker} writes ${value} under lease ${token}${isLost ? `, over ${stored}: an update is lost` : ""}`,
        );
        if (isLost) throw new LostUpdate("two workers wrote at once");
        stored = value;
      },
    });

    const network = new Network({ latency: "20ms", jitter: "60ms" });
    await network.host("leases", () => leaseServer(log).listen(80));
    await network.host("store", () => store.listen(80));
    for (const name of ["alice", "bob"]) {
      void disturb(network, await network.host(name, () => void work(name)), log);
    }
    await delay(SecondsPerSeed * 1000);
  };

  try {
    await simulateSeeds(scenario, { runs, seed });
    return { finding: undefined, writes };
  } catch (error) {
    if (!(error instanceof SeedError && error.cause instanceof LostUpdate)) throw error;
    return { finding: { seed: error.seed, story }, writes };
  }
}

/** Now and then pauses `worker`, or cuts it off from the store. Inside a network, Math.random follows the seed. */
async function disturb(network: Network, worker: Host, log: Log): Promise<never> {
  for (;;) {
    await delay(Math.random() * 6000);
    const pauses = Math.random() < 0.5;
    log(`${worker.name} is ${pauses ? "paused" : "cut off from the store"}`);
    if (pauses) worker.pause();
    else network.partition(worker, "store");

    await delay(1000 + Math.random() * 4000);
    log(`${worker.name} ${pauses ? "resumes" : "can reach the store again"}`);
    if (pauses) worker.resume();
    else network.heal(worker, "store");
  }
}
