// Starts and terminates workers that use the clock, and prints what the process holds before and after.
// node packages/tsc/test/long/churn.mjs [workers]

import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { CalibratedClock, cycleCounter } from "@ring3/tsc";

const WarmUp = 3;

function holdings() {
  const mappings = readFileSync("/proc/self/maps", "latin1").trim().split("\n");
  return {
    mappings: mappings.length,
    executable: mappings.filter((line) => / r.xp 0+ 00:00 0 *$/.test(line)).length,
    descriptors: readdirSync("/proc/self/fd").length,
    megabytes: Math.round(process.memoryUsage.rss() / 2 ** 20),
  };
}

/** Each is ended in the middle of its reads and updates. */
async function churn(handle, count) {
  for (let index = 0; index < count; index++) {
    const worker = new Worker(new URL(import.meta.url), { workerData: handle });
    await once(worker, "message");
    await setTimeout(index % 7);
    await worker.terminate();
  }
}

if (isMainThread) {
  const clock = new CalibratedClock({ counter: cycleCounter({ force: true }) });
  await churn(clock.handle, WarmUp);
  const before = holdings();
  await churn(clock.handle, Number(process.argv[2] ?? 200));
  console.log(JSON.stringify({ source: clock.status().source, before, after: holdings() }));
} else {
  const attached = CalibratedClock.attach(workerData);
  const own = new CalibratedClock({
    reference: "realtime",
    counter: cycleCounter({ force: true, fenced: true }),
  });
  parentPort.postMessage("reading");
  for (;;) {
    attached.now();
    own.update();
  }
}
