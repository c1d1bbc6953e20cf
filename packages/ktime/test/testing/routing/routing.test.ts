import { setTimeout as delay } from "node:timers/promises";
import { hold, simulate } from "@ring3/ktime/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { runScript } from "../../../../../test/support/node.ts";

test("importing patches nothing and turns on no async hook; the first simulation does both", async () => {
  const script = `
    import { executionAsyncId } from "node:async_hooks";
    const original = setTimeout;
    // A promise has an async id of its own only while promise hooks are on.
    const hooked = () => Promise.resolve().then(() => executionAsyncId() !== 0);
    const { sleep, TokenBucket } = await import("@ring3/ktime");
    const { simulate } = await import("@ring3/ktime/testing");
    await sleep("1ms");
    await new TokenBucket({ rate: 1 }).take();
    await new Promise(setImmediate);
    console.log(setTimeout === original, await hooked());
    console.log(await simulate(async () => [setTimeout === original, process.version >= "v24" || await hooked()].join(" ")));`;
  expect(await runScript(script)).toBe("true false\nfalse true");
});

test("outside a simulation, routed functions cannot be told from the originals", async () => {
  const script = `
    import assert from "node:assert/strict";
    import timers from "node:timers";
    import promises from "node:timers/promises";
    import { inspect, promisify, types } from "node:util";
    import { simulate } from "@ring3/ktime/testing";
    const EarlyDate = Date;
    const early = new Date(0);
    const places = [
      ...["setTimeout", "setInterval", "clearTimeout", "clearInterval"].flatMap((key) => [[globalThis, key], [timers, key]]),
      [promises, "setTimeout"], [promises, "setInterval"], [Object.getPrototypeOf(promises.scheduler), "wait"],
      [Date, "now"], [AbortSignal, "timeout"],
      [process, "hrtime"], [process.hrtime, "bigint"], [Object.getPrototypeOf(performance), "now"],
    ];
    const thrown = (action) => { try { action(); } catch (error) { return error.message; } };
    function facts() {
      class Day extends Date { get double() { return this.getTime() * 2; } }
      const timeout = setTimeout(() => {}, 1e6).close();
      return [
        places.map(([owner, key]) => {
          const { value, ...flags } = Object.getOwnPropertyDescriptor(owner, key);
          return [value.name, value.length, Reflect.ownKeys(value), typeof value, flags];
        }),
        [setTimeout === timers.setTimeout, promisify(setTimeout) === promises.setTimeout, timeout.constructor],
        [Date, new Date().constructor, Object.keys(globalThis).includes("Date")],
        [new Date().constructor === Date, early.constructor === Date, early instanceof Date, new Date() instanceof EarlyDate],
        [new Day(4).double, new Day() instanceof Day, new Date() instanceof Day, Day.UTC(2000), types.isDate(new Day())],
        [typeof Date(0), Date(0).includes("1970"), new Date(undefined).getTime(), new Date(2000, 1).getMonth()],
        [inspect(early), inspect(new Day(0)), structuredClone(early), JSON.stringify(early)],
        [performance.timeOrigin, thrown(() => performance.now.call({})), thrown(() => new AbortSignal.timeout(1))?.length > 0],
      ];
    }
    promisify(setTimeout); // It marks the function that it gives.
    const before = facts();
    const properties = () => [Object.getOwnPropertyDescriptor(globalThis, "Date"), Object.getOwnPropertyDescriptor(Date.prototype, "constructor"), Object.getPrototypeOf(Date.prototype)];
    const propertiesBefore = properties();
    const readings = () => [Date.now(), +new Date(), performance.now(), process.hrtime.bigint(), process.hrtime()[0]];
    const earlier = readings();
    const pending = simulate(() => promises.setTimeout(1e6));
    assert.deepEqual(facts(), before);
    assert.ok(readings().every((reading, index) => reading >= earlier[index]));
    await pending;
    assert.deepEqual(facts(), before);
    assert.deepEqual(properties(), propertiesBefore);
    console.log("same");`;
  expect(await runScript(script)).toBe("same");
});

test("register routes what a library takes when it loads", async () => {
  const script = `
    import { promisify } from "node:util";
    import { simulate } from "@ring3/ktime/testing";
    const [wait, now] = [promisify(setTimeout), Date.now];
    console.log(await simulate(() => wait(20).then(now), { date: new Date(0) }) === 20);`;
  expect(await runScript(script)).toBe("false");
  expect(await runScript(script, { flags: ["--import", "@ring3/ktime/register"] })).toBe("true");
});

test("Node's own timeouts stay real, though their modules load after the routing", async () => {
  const script = `
    import { hold, simulate } from "@ring3/ktime/testing";
    const { execFile } = await import("node:child_process");
    const killed = (resolve) => execFile(process.execPath, ["-e", "setTimeout(() => {}, 9000)"], { timeout: 20 }, resolve);
    console.log((await simulate(() => hold(new Promise(killed))))?.signal);`;
  expect(await runScript(script, { flags: ["--import", "@ring3/ktime/register"] })).toBe("SIGTERM");
});

test("Vitest's fake timers can come and go, even around the first simulation", async () => {
  const minutes = () =>
    simulate(() => new Promise((resolve) => setTimeout(() => resolve(new Date().getUTCMinutes()), 1e6)), {
      date: new Date(0),
    });
  vi.useFakeTimers();
  expect(await minutes()).toBe(16);
  vi.useRealTimers();
  expect(await minutes()).toBe(16);
  vi.useFakeTimers({ now: 5 });
  expect(Date.now()).toBe(5);
  vi.useRealTimers();
  expect(await minutes()).toBe(16);
});

test("a spy on a routed function sees the calls of a simulation", async () => {
  await simulate(() => {});
  const spy = vi.spyOn(globalThis, "setTimeout");
  onTestFinished(() => spy.mockRestore());
  await simulate(() => new Promise((resolve) => setTimeout(resolve, 1e6)));
  expect(spy).toHaveBeenCalledExactlyOnceWith(expect.any(Function), 1e6);
});

test.fails("Vitest's timeout stays real while simulated time stands still", { timeout: 20 }, () =>
  simulate(() => hold(() => delay(300))),
);
