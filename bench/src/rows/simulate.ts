import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Rows, Side } from "../row.js";
import type { SideName } from "../support/promise-worker.js";

/** Each round gets a new thread: a lasting one tends to stay on one core, and virtual cores differ in speed. */
function side(which: SideName, name: string): Side {
  return {
    name,
    async measure(): Promise<number> {
      const script = new URL("../support/promise-worker.js", import.meta.url);
      const worker = new Worker(script, { workerData: which, execArgv: [] });
      const [[figure]] = await Promise.all([once(worker, "message"), once(worker, "exit")]);
      return figure;
    },
  };
}

/** Simulated time beside fake timers, and what it costs promises. */
export const rows: Rows = function* () {
  const note =
    "a round is the best of five runs in a new thread, so that a simulation's async hooks do not slow the peer";
  const fakeTimers = side("fakeTimers", "fake-timers' tickAsync");
  yield {
    work: "20,000 sleeps in a row",
    unit: "ns",
    rounds: 11,
    ours: side("sleep", "simulate, with sleep"),
    peers: [{ ...fakeTimers, atMost: 0.5 }],
    note,
  };
  yield {
    work: "20,000 routed setTimeouts in a row",
    unit: "ns",
    rounds: 11,
    ours: side("setTimeout", "simulate, with setTimeout"),
    peers: [fakeTimers],
    note,
  };

  const bare = side("bare", "without it");
  yield {
    work: "await a promise, in a program that uses ktime",
    unit: "ns",
    rounds: 11,
    ours: side("imported", "with @ring3/ktime imported and used"),
    peers: [{ ...bare, atMost: 1.1 }],
    note: "the bound allows for noise; a test checks that no async hook is on",
  };
  yield {
    work: "await a promise, in a test process",
    unit: "ns",
    rounds: 11,
    ours: side("simulated", "after a simulation has run"),
    peers: [bare],
    note: "the cost of AsyncLocalStorage, which the first simulation turns on",
  };
};
