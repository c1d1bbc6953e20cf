// Two threads pass stamps of one clock to each other through shared memory. Each reads its own clock as soon as
// it sees a stamp, and notes how far the stamp was ahead. The owner reads all the while, and is then terminated.
// node packages/tsc/test/long/skew.mjs [seconds] [--fenced]

import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { CalibratedClock, cycleCounter } from "@ring3/tsc";

function exchange(clock, stamps, mine, seconds) {
  const end = clock.now() + BigInt(Math.round(seconds * 1e9));
  const result = { stamps: 0, ahead: 0, mostAhead: Number.NEGATIVE_INFINITY, wentBack: 0 };
  let last = 0n;
  for (let now = 0n, seen = 0n; now < end; last = now) {
    const theirs = Atomics.load(stamps, 1 - mine);
    now = clock.now();
    Atomics.store(stamps, mine, now);
    if (now < last) result.wentBack++;
    if (theirs === seen) continue;
    seen = theirs;
    result.stamps++;
    if (theirs > now) result.ahead++;
    result.mostAhead = Math.max(result.mostAhead, Number(theirs - now));
  }
  return result;
}

if (isMainThread) {
  const seconds = Number(process.argv.slice(2).find((argument) => !argument.startsWith("--")) ?? 30);
  const stamps = new BigInt64Array(new SharedArrayBuffer(16));
  const fenced = process.argv.includes("--fenced");
  const owner = new Worker(new URL(import.meta.url), { workerData: { stamps, seconds, fenced } });
  const [handle] = await once(owner, "message");
  const clock = CalibratedClock.attach(handle);
  const attached = exchange(clock, stamps, 0, seconds);
  const [ownerResult] = await once(owner, "message");
  await owner.terminate();
  await setTimeout(1200);
  const [before, now, after] = [process.hrtime.bigint(), clock.now(), process.hrtime.bigint()];
  const orphan = { calibrated: clock.status().calibrated, right: before <= now && now <= after };
  console.log(JSON.stringify({ source: clock.status().source, owner: ownerResult, attached, orphan }));
} else {
  const { stamps, seconds, fenced } = workerData;
  const clock = new CalibratedClock({ counter: cycleCounter({ force: true, fenced }) });
  parentPort.postMessage(clock.handle);
  parentPort.postMessage(exchange(clock, stamps, 1, seconds));
  setInterval(() => clock.now(), 1000);
}
