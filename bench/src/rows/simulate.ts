import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Rows, Side } from "../row.js";
import type { SideName } from "../support/promise-worker.js";

/** Simulated time beside fake timers, and what it costs promises. */
export const rows: Rows = async function* () {
  const workers: Worker[] = [];
  const side = async (which: SideName): Promise<Side> => {
    const worker = new Worker(new URL("../support/promise-worker.js", import.meta.url), {
      workerData: which,
      execArgv: [],
    });
    workers.push(worker);
    const [name] = await once(worker, "message");
    return {
      name,
      async measure(): Promise<number> {
        worker.postMessage(undefined);
        return (await once(worker, "message"))[0];
      },
    };
  };

  const note = "each side has its own thread, so that a simulation's async hooks do not slow the peer";
  const fakeTimers = await side("fakeTimers");
  yield {
    work: "20,000 sleeps in a row",
    unit: "ns",
    ours: await side("sleep"),
    peers: [{ ...fakeTimers, atMost: 0.5 }],
    note,
  };
  yield {
    work: "20,000 routed setTimeouts in a row",
    unit: "ns",
    ours: await side("setTimeout"),
    peers: [fakeTimers],
    note,
  };

  const bare = await side("bare");
  yield {
    work: "await a promise, in a program that uses ktime",
    unit: "ns",
    ours: await side("imported"),
    peers: [{ ...bare, atMost: 1.1 }],
    note: "the bound allows for noise; a test checks that no async hook is on",
  };
  yield {
    work: "await a promise, in a test process",
    unit: "ns",
    ours: await side("simulated"),
    peers: [bare],
    note: "the cost of AsyncLocalStorage, which the first simulation turns on",
  };
  await Promise.all(workers.map((worker) => worker.terminate()));
};
