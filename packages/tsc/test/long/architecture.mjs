// Runs this CPU's machine code for real, and checks the counter and a clock on it. .ci/qemu runs it for the others.
// node packages/tsc/test/long/architecture.mjs

import assert from "node:assert/strict";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { CalibratedClock, cycleCounter, rdtsc } from "@ring3/tsc";

const source = { x64: "rdtsc", arm64: "cntvct", ppc64: "timebase" }[process.arch];

/** Waits for calibration, and checks 1,000 readings against the reference read before and after each. */
async function check(clock, reference, slack) {
  for (let waited = 0; !clock.status().calibrated; waited++) {
    assert(waited < 1000, `the clock did not calibrate: ${clock.status().reason}`);
    await setTimeout(20);
  }
  for (let count = 0, last = 0n; count < 1000; count++) {
    const [before, now, after] = [reference(), clock.now(), reference()];
    assert(now >= last, `the clock went back by ${last - now} ns`);
    assert(before - slack <= now && now <= after + slack, `${now} is not from ${before} to ${after}`);
    last = now;
  }
  assert.equal(clock.status().source, source);
}

if (isMainThread) {
  // Only on x86-64 can a kernel object.
  const force = process.arch === "x64";
  for (const fenced of [false, true]) {
    const counter = cycleCounter({ fenced, force });
    assert.equal(counter.source, source, counter.reason);
    counter.ticksPerSecond();
    const outerStart = process.hrtime.bigint();
    const start = counter.read();
    await setTimeout(50);
    const elapsed = counter.toNanoseconds(counter.read() - start);
    const outer = process.hrtime.bigint() - outerStart;
    assert(elapsed > 45_000_000n && elapsed < (outer * 11n) / 10n, `${elapsed} ns within ${outer} ns`);
  }
  const [first, second] = [cycleCounter().read(), rdtsc()];
  assert(second >= first);

  const counter = cycleCounter({ force });
  const clock = new CalibratedClock({ counter });
  const realtime = new CalibratedClock({ counter, reference: "realtime" });
  await check(clock, process.hrtime.bigint, 200_000n);
  await check(realtime, () => BigInt(Date.now()) * 1_000_000n, 1_200_000n);
  await once(new Worker(new URL(import.meta.url), { workerData: clock.handle }), "message");
  const { frequency, error } = clock.status();
  console.log(
    `${process.arch}, Node ${process.version}: ${source} at ${Math.round(frequency)} Hz, error ${error} ns`,
  );
} else {
  await check(CalibratedClock.attach(workerData), process.hrtime.bigint, 200_000n);
  parentPort.postMessage("checked");
}
