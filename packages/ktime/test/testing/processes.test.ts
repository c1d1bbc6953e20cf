import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { realtimeClock, sleep } from "@ring3/ktime";
import { contextProcess, currentProcess } from "@ring3/ktime/internal/simulation";
import { hold, simulate } from "@ring3/ktime/testing";
import { EventIn, waitFor } from "@ring3/waiter";
import { expect, test } from "vitest";
import { Flag } from "../../../waiter/test/flag.js";

/** Starts one of everything in a new process. Each logs its name and the time at which it ran. */
function busyProcess() {
  const host = currentProcess().simulation.spawn('host "a"');
  const log = [];
  const note = (name) => () => log.push(`${name} ${performance.now()}`);
  const [flag, controller] = [new Flag(), new AbortController()];
  host.run(() => {
    setTimeout(note("timeout"), 20);
    sleep("10ms").then(note("sleep"));
    sleep("30ms", { clock: realtimeClock }).then(note("realtime"));
    setImmediate(note("immediate"));
    randomBytes(1, note("crypto"));
    waitFor(flag, EventIn).then(note("wait"));
    sleep("1h", { signal: controller.signal }).catch(note("abort"));
  });
  const poke = () => {
    host.deliver(note("delivery"));
    flag.raise(EventIn);
    controller.abort();
  };
  return { host, log, poke };
}

test("a dead process runs nothing", () =>
  simulate(
    async () => {
      const { host, log, poke } = busyProcess();
      host.kill();
      poke();
      await sleep("2h");
      expect(log).toEqual([]);
    },
    { failOnLeaks: true },
  ));

test("a paused process catches up when it is resumed", () =>
  simulate(async () => {
    const { host, log, poke } = busyProcess();
    host.pause();
    poke();
    await sleep("1s");
    expect(log).toEqual([]);
    host.resume();
    await sleep("1s");
    const order = ["delivery", "wait", "abort", "immediate", "crypto", "sleep", "timeout", "realtime"];
    expect(log).toEqual(order.map((name) => `${name} 1000`));
  }));

test.for([
  ["a callback", (done) => fs.readFile(import.meta.filename, done)],
  ["a callback of a write", (done) => fs.writeFile("/dev/null", "text", done)],
  ["a promise", (done) => fs.promises.stat(".").then(done)],
  ["a rejection", (done) => fs.promises.stat("absent/absent").catch(done)],
  ["a file handle", (done, handle) => handle.stat().then(done)],
])("the result of a file request does not reach a stopped process through %s", ([, request]) =>
  simulate(async () => {
    const { simulation } = currentProcess();
    const [paused, killed] = [simulation.spawn("paused"), simulation.spawn("killed")];
    const handle = await fs.promises.open(import.meta.filename);
    const log = [];
    for (const host of [paused, killed])
      host.run(() => request(() => log.push(`${host.name} ${performance.now()}`), handle));
    paused.pause();
    killed.kill();
    await sleep("1s");
    paused.resume();
    await sleep("1s");
    await handle.close();
    expect(log).toEqual(["paused 1000"]);
  }),
);

test("each process has its own wall clock, which its successor inherits", () =>
  simulate(async (clock) => {
    const { simulation } = currentProcess();
    const first = simulation.spawn("first");
    first.setDate("2010-06-01T00:00:00Z");
    const years = () =>
      [simulation.main, simulation.spawn("second", first)].map((p) =>
        p.run(() => new Date().getUTCFullYear()),
      );
    expect(years()).toEqual([2000, 2010]);
    clock.setDate("2001-01-01T00:00:00Z");
    expect(years()).toEqual([2001, 2011]);
  }));

test("an uncaught error names its process and the seed, and ends with the notes", async () => {
  const body = () => {
    const { simulation } = currentProcess();
    simulation.addFailureNote(() => "a note");
    simulation.spawn('host "a"').run(() => setTimeout(() => JSON.parse("{"), 5));
    return sleep("1s");
  };
  const error = await simulate(body, { seed: 7 }).catch((error) => error);
  expect(error).toBeInstanceOf(SyntaxError);
  expect(error.message).toMatch(/JSON.*\nUncaught on host "a", with seed 7\.\na note$/);
});

test("there is no current process in a held function, or after the end", async () => {
  const [main, later] = await simulate(async () => {
    expect(await hold(() => contextProcess())).toBeUndefined();
    return [currentProcess(), new Promise(setImmediate).then(() => [currentProcess(), contextProcess()])];
  });
  expect((await later).map((process) => process === main)).toEqual([false, true]);
});
