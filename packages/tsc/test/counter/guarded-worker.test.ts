import { once } from "node:events";
import { GuardedWorker } from "@ring3/tsc";
import { describe, expect, test } from "vitest";
import { runScript } from "../../../../test/support/node.js";
import { checkTerminations } from "../support/scripts.js";

/** A worker that reports on `workerData` when koffi starts to load, pauses there, and reports when it has loaded. */
const slowLoader = `
  const { workerData: stage } = require("node:worker_threads");
  const dlopen = process.dlopen;
  process.dlopen = (...args) => {
    if (args.length === 0) return dlopen();
    Atomics.store(stage, 0, 1);
    Atomics.notify(stage, 0);
    Atomics.wait(stage, 0, 1, 50);
    dlopen(...args);
    Atomics.store(stage, 0, 2);
  };
  import("@ring3/tsc").then(({ cycleCounter }) => { for (;;) cycleCounter({ force: true }).read(); });`;

const nestedSlowLoader = `
  const { Worker, workerData } = require("node:worker_threads");
  new Worker(${JSON.stringify(slowLoader)}, { eval: true, workerData });`;

/** Runs `ending` while the worker is loading koffi, and returns the stage that the worker had reached at exit. */
function stageAfter(source, ending) {
  return runScript(`
    import { GuardedWorker } from "@ring3/tsc";
    const stage = new Int32Array(new SharedArrayBuffer(4));
    const worker = new GuardedWorker(${JSON.stringify(source)}, { eval: true, execArgv: [], workerData: stage });
    process.on("exit", () => console.log(Atomics.load(stage, 0)));
    await Atomics.waitAsync(stage, 0, 0).value;
    ${ending}`);
}

describe.runIf(process.platform === "linux")("on Linux", () => {
  test.each([
    ["terminate()", slowLoader, "await worker.terminate()"],
    ["the exit of the process", slowLoader, "process.exit()"],
    ["terminating the worker's parent", nestedSlowLoader, "await worker.terminate()"],
  ])("%s waits until koffi has loaded", async (_how, source, ending) => {
    expect(await stageAfter(source, ending)).toBe("2");
  });

  test("guarded workers can be terminated at random moments", () => checkTerminations(4, "guarded"));
});

test("a worker whose termination has begun does not start to load", async () => {
  // The real terminate() is delayed, which widens the moment between closing the gate and stopping the worker.
  const source = `
    const { parentPort, workerData: stage } = require("node:worker_threads");
    import("@ring3/ktime/internal").then(({ withoutTermination }) => {
      parentPort.postMessage("ready");
      Atomics.wait(stage, 0, 0);
      withoutTermination(() => Atomics.store(stage, 0, 2));
    });`;
  const output = await runScript(`
    import { once } from "node:events";
    import { Worker } from "node:worker_threads";
    import { GuardedWorker } from "@ring3/tsc";
    const stage = new Int32Array(new SharedArrayBuffer(4));
    const { terminate } = Worker.prototype;
    Worker.prototype.terminate = function () {
      Atomics.store(stage, 0, 1);
      Atomics.notify(stage, 0);
      Atomics.wait(stage, 0, 1, 100);
      return terminate.call(this);
    };
    const worker = new GuardedWorker(${JSON.stringify(source)}, { eval: true, execArgv: [], workerData: stage });
    await once(worker, "message");
    console.log(await worker.terminate(), stage[0]);`);
  expect(output).toBe("1 1");
});

test("it leaves no exit listener behind, even when its arguments are refused", async () => {
  const before = process.listenerCount("exit");
  expect(() => new GuardedWorker(5)).toThrow(TypeError);
  const worker = new GuardedWorker("", { eval: true });
  await once(worker, "exit");
  await worker.terminate();
  expect(process.listenerCount("exit")).toBe(before);
});
