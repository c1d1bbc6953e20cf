// Terminates workers at random moments while they start up and use the clock. Every fourth one is nested in another
// worker, which is the one terminated. An abort ends this process, so any output at all means that there was none.
//
// node packages/tsc/test/long/terminations.mjs [count] [guarded | no-addons | plain]
//
// "plain" uses neither protection, and shows that the same terminations do abort without one.

import { once } from "node:events";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { CalibratedClock, cycleCounter, GuardedWorker } from "@ring3/tsc";
import { Tracer } from "@ring3/tsc/trace";

const [Starting, Loading, Reading] = [0, 1, 2];
const script = new URL(import.meta.url);

function work({ handle, stage, nested }) {
  if (nested) return new Worker(script, { workerData: { handle, stage } });
  Atomics.store(stage, 0, Loading);
  Atomics.notify(stage, 0);
  const attached = CalibratedClock.attach(handle);
  const counter = cycleCounter({ force: true, fenced: true });
  const own = new CalibratedClock({ reference: "realtime", counter });
  const tracer = new Tracer({ capacity: 16, counter });
  Atomics.store(stage, 0, Reading);
  for (;;) {
    tracer.end(tracer.begin(1));
    attached.now();
    own.update();
  }
}

async function terminateMany(count, mode) {
  const { handle } = new CalibratedClock({ counter: cycleCounter({ force: true }) });
  const stages = [0, 0, 0];
  /** The longest delay before a termination, in milliseconds. It adapts so that about one in five comes after the loading. */
  let window = 20;
  for (let index = 0; index < count; index++) {
    const stage = new Int32Array(new SharedArrayBuffer(4));
    const worker = new (mode === "guarded" ? GuardedWorker : Worker)(script, {
      workerData: { handle, stage, nested: index % 4 === 3 },
      execArgv: mode === "no-addons" ? ["--no-addons"] : [],
    });
    await once(worker, "online");
    // Most of a worker's startup is harmless, so nine terminations in ten aim at the time when koffi loads.
    if (index % 10 !== 9) await Atomics.waitAsync(stage, 0, Starting).value;
    Atomics.wait(stage, 0, Atomics.load(stage, 0), Math.random() * window);
    const reached = Atomics.load(stage, 0);
    stages[reached]++;
    if (reached !== Starting) window *= reached === Loading ? 1.02 : 0.92;
    await worker.terminate();
  }
  console.log(
    JSON.stringify({ starting: stages[Starting], loading: stages[Loading], reading: stages[Reading] }),
  );
}

if (isMainThread) await terminateMany(Number(process.argv[2] ?? 1000), process.argv[3] ?? "guarded");
else work(workerData);
