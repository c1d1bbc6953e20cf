import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { Millisecond, sleep } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { createClock } from "@sinonjs/fake-timers";
import { type Rows, type Side, timed } from "../row.js";
import type { SideName } from "../support/promise-worker.js";

const Sleeps = 20_000;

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
    "both sides run in one thread, so the async hooks of a simulation slow the peer's promises too";
  const fakeTimers = timed("fake-timers' tickAsync", Sleeps, async (count) => {
    const clock = createClock();
    const sleeper = async (): Promise<void> => {
      for (let done = 0; done < count; done++) await new Promise((resolve) => clock.setTimeout(resolve, 1));
    };
    await Promise.all([sleeper(), clock.tickAsync(count)]);
  });
  const inARow = (name: string, wait: () => Promise<unknown>): Side =>
    timed(name, Sleeps, (count) =>
      simulate(async () => {
        for (let done = 0; done < count; done++) await wait();
      }),
    );
  yield {
    work: "20,000 sleeps in a row",
    unit: "ns",
    ours: inARow("simulate, with sleep", () => sleep(Millisecond)),
    peers: [{ ...fakeTimers, atMost: 0.35 }],
    note,
  };
  yield {
    work: "20,000 routed setTimeouts in a row",
    unit: "ns",
    ours: inARow("simulate, with setTimeout", () => new Promise((resolve) => setTimeout(resolve, 1))),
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
    note: "a test checks that no async hook is on, so any difference is noise",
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
