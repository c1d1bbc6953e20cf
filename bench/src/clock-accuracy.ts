// Measures how far a calibrated clock is from its reference, ten times a second, and plots it.

import { writeFileSync } from "node:fs";
import { cpus, release } from "node:os";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { CalibratedClock, cycleCounter } from "@ring3/tsc";
import { plotAccuracy, quantile, type Reading } from "./support/accuracy-plot.js";

const Usage = `usage: node bench/dist/clock-accuracy.js [--seconds 600] [--load THREADS] [--force] [--plot FILE.svg]
  --load    also keep this many threads busy
  --force   use the CPU's counter although the CPU or the kernel does not vouch for it`;

function fail(message: string): never {
  console.error(`${message}\n${Usage}`);
  process.exit(2);
}

function readArguments(): { seconds: number; load: number; force: boolean; plot: string | undefined } {
  try {
    const { values } = parseArgs({
      options: {
        seconds: { type: "string", default: "600" },
        load: { type: "string", default: "0" },
        force: { type: "boolean", default: false },
        plot: { type: "string" },
      },
    });
    const seconds = Number(values.seconds);
    const load = Number(values.load);
    if (!(seconds >= 1)) fail("--seconds must be 1 or more");
    if (!Number.isInteger(load) || load < 0 || load > 256) fail("--load must be an integer from 0 to 256");
    return { seconds, load, force: values.force, plot: values.plot };
  } catch (error) {
    fail((error as Error).message);
  }
}

/** Reads the clock between two reference readings, several times, and compares it with the closest pair's middle. */
function compare(clock: CalibratedClock): { error: number; width: number } {
  let best = { error: 0, width: Number.POSITIVE_INFINITY };
  for (let attempt = 0; attempt < 50; attempt++) {
    const before = process.hrtime.bigint();
    const now = clock.now();
    const width = Number(process.hrtime.bigint() - before);
    if (width < best.width) best = { error: Number(now - before) - width / 2, width };
  }
  return best;
}

/** The milliseconds that all cores have spent busy, and in all. */
function cpuTimes(): { busy: number; total: number } {
  const times = cpus().map((cpu) => cpu.times);
  const busy = times.reduce((sum, { user, nice, sys, irq }) => sum + user + nice + sys + irq, 0);
  return { busy, total: times.reduce((sum, { idle }) => sum + idle, busy) };
}

const { seconds, load, force, plot } = readArguments();
const counter = cycleCounter({ force });
if (counter.reason !== undefined) fail(`there is no counter to measure: ${counter.reason}`);
for (let count = 0; count < load; count++) {
  new Worker("for (;;) new Array(1e5).fill(Math.random())", { eval: true }).unref();
}

const clock = new CalibratedClock({ counter });
// Warm up first: in optimized code, the two reference readings are closer together.
for (let count = 0; count < 2000; count++) compare(clock);
const readings: Reading[] = [];
const widths: number[] = [];
let onCounter = 0;
const start = performance.now();
let cpuBefore = cpuTimes();
while (performance.now() - start < seconds * 1000) {
  // At uneven intervals, so that every part of the second between two updates is seen.
  await setTimeout(50 + 100 * Math.random());
  const { error, width } = compare(clock);
  if (clock.status().calibrated) onCounter++;
  const cpu = cpuTimes();
  const busy = (cpu.busy - cpuBefore.busy) / (cpu.total - cpuBefore.total || 1);
  cpuBefore = cpu;
  readings.push({ second: (performance.now() - start) / 1000, error, busy });
  widths.push(width);
}

const sizes = readings.map(({ error }) => Math.abs(error));
const meanBusy = readings.reduce((sum, { busy }) => sum + busy, 0) / readings.length;
console.table({
  machine: `${cpus().length} × ${cpus()[0]?.model}, kernel ${release()}, Node ${process.version}`,
  counter: `${counter.source}, ${Math.round(clock.status().frequency)} Hz`,
  readings: `${readings.length}, of which ${onCounter} from the counter`,
  resets: clock.status().resets,
  "CPU use": `${Math.round(100 * meanBusy)}%`,
  "median error": `${quantile(sizes, 0.5)} ns`,
  "99th percentile": `${quantile(sizes, 0.99)} ns`,
  "largest error": `${quantile(sizes, 1)} ns`,
  "median uncertainty": `±${quantile(widths, 0.5) / 2} ns`,
});
if (plot !== undefined) writeFileSync(plot, plotAccuracy(readings, seconds));
