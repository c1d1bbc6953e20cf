import { AsyncLocalStorage } from "node:async_hooks";
import {
  currentClock,
  fromDate,
  Millisecond,
  monotonicClock,
  processCpuClock,
  realtimeClock,
  sleep,
} from "@ring3/ktime";
import { expect, test } from "vitest";
import { runScript } from "../../../../test/support/node.js";

const imports = `import { ClockEventSet, monotonicClock, realtimeClock, settingFromSpec, sleep } from "@ring3/ktime";
  import { Entry } from "@ring3/waiter";
  const arm = (clock, value, listener) => {
    const timer = clock.newTimer(listener);
    timer.set(settingFromSpec(clock.now(), value));
    return timer;
  };`;

test("the monotonic clock is hrtime, and is the default", () => {
  const [before, now, after] = [process.hrtime.bigint(), monotonicClock.now(), process.hrtime.bigint()];
  expect(before <= now && now <= after).toBe(true);
  expect(currentClock()).toBe(monotonicClock);
});

test("the realtime clock agrees with Date, and is finer", () => {
  const fractions = new Set();
  for (let i = 0; i < 20_000; i++) {
    const [before, now, after] = [fromDate(new Date()), realtimeClock.now(), fromDate(new Date())];
    if (now < before || now >= after + Millisecond) expect.fail(`${now} is not from ${before} to ${after}`);
    fractions.add(now % Millisecond);
  }
  expect(fractions.size).toBeGreaterThan(100);
});

test.each([
  ["monotonic", monotonicClock],
  ["realtime", realtimeClock],
])("no %s sleep ends early", async (_, clock) => {
  const early = await Promise.all(
    Array.from({ length: 20 }, async (_, lane) => {
      const duration = 1_900_000n + BigInt(lane) * 10_000n;
      for (let i = 0; i < 50; i++) {
        const start = clock.now();
        await sleep(duration, { clock });
        if (clock.now() - start < duration) return true;
      }
      return false;
    }),
  );
  expect(early).not.toContain(true);
});

test("a period counts from its deadline, however late the listener is", async () => {
  const period = 3n * Millisecond;
  const first = monotonicClock.now() + period;
  let count = 0n;
  const timer = monotonicClock.newTimer((expirations) => {
    count += expirations;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 7);
  });
  timer.set({ enabled: true, next: first, period });
  await sleep("60ms");
  const { now, setting } = timer.get();
  timer.destroy();
  expect(setting.next).toBe(first + count * period);
  expect(count).toBe((now - first) / period + 1n);
});

test("the CPU clock counts work, and its timers fire", async () => {
  const next = processCpuClock.now() + 20n * Millisecond;
  const firedAt = new Promise((resolve) =>
    processCpuClock.newTimer(() => resolve(processCpuClock.now())).set({ enabled: true, next, period: 0n }),
  );
  while (processCpuClock.now() < next);
  expect(await firedAt).toBeGreaterThanOrEqual(next);
});

test("a listener does not run in the async context of whoever armed another timer", async () => {
  const storage = new AsyncLocalStorage();
  const next = monotonicClock.now() + 50n * Millisecond;
  storage.run("request", () => monotonicClock.newTimer(() => {}).set({ enabled: true, next, period: 0n }));
  const seen = await new Promise((resolve) =>
    monotonicClock.newTimer(() => resolve(storage.getStore())).set({ enabled: true, next, period: 0n }),
  );
  expect(seen).toBeUndefined();
});

test("a thousand timers share one Node timer, and importing starts none", async () => {
  const counts = await runScript(`${imports}
    const count = () => process.getActiveResourcesInfo().filter((name) => name === "Timeout").length;
    const before = count();
    const timers = Array.from({ length: 1000 }, (_, i) => arm(monotonicClock, 1000 - i + "h", () => {}));
    const during = count();
    for (const timer of timers) timer.destroy();
    console.log([before, during, count()].join());`);
  expect(counts).toBe("0,1,0");
});

test("a wait past 2^31 ms neither fires nor warns", async () => {
  const output = await runScript(`${imports}
    process.on("warning", (warning) => console.log(warning.name));
    const timer = arm(monotonicClock, "1000h", () => console.log("fired"));
    setTimeout(() => { console.log(timer.get().setting.enabled); timer.destroy(); }, 30);`);
  expect(output).toBe("true");
});

test("a wait past 2^31 ms goes on in pieces until its deadline", async () => {
  const output = await runScript(`
    let now = 0n;
    process.hrtime.bigint = () => now;
    (await import("node:timers")).default.setTimeout = (callback, millis) => {
      console.log(millis);
      return setImmediate(() => { now += BigInt(millis) * 1000000n; callback(); });
    };
    const { sleep } = await import("@ring3/ktime");
    await sleep("5000000s");`);
  expect(output.split("\n").map(Number)).toEqual([2 ** 31 - 1, 2 ** 31 - 1, 5e9 - 2 * (2 ** 31 - 1)]);
});

test("only referenced timers keep the process alive", async () => {
  const output = await runScript(`${imports}
    arm(monotonicClock, "1h", () => console.log("unreferenced")).unref();
    arm(realtimeClock, "1h", () => console.log("paused")).pause();
    realtimeClock.eventRegister(new Entry(ClockEventSet, () => {}));
    const timer = arm(monotonicClock, "30ms", () => console.log("referenced"));
    timer.unref();
    timer.ref();`);
  expect(output).toBe("referenced");
});

test("a realtime timer notices steps of the wall clock, both ways", async () => {
  const output = await runScript(`${imports}
    const dateNow = Date.now;
    const stepTo = (hours) => { Date.now = () => dateNow() + hours * 3600e3; };
    realtimeClock.eventRegister(new Entry(ClockEventSet, () => console.log("set")));
    arm(realtimeClock, "1h", () => console.log("an hour"));
    arm(realtimeClock, "200ms", () => console.log("soon"));
    stepTo(-1);
    await sleep("400ms");
    await sleep("10ms");
    console.log("forward");
    stepTo(2);`);
  expect(output.split("\n")).toEqual(["set", "forward", "set", "soon", "an hour"]);
});

test("a listener's error is uncaught, and later timers still fire", async () => {
  const output = await runScript(`${imports}
    process.on("uncaughtException", (error) => console.log(error.message));
    const next = monotonicClock.now() + 200_000_000n;
    monotonicClock.newTimer(() => { throw new Error("thrown"); }).set({ enabled: true, next, period: 0n });
    monotonicClock.newTimer(() => console.log("later")).set({ enabled: true, next: next + 20_000_000n, period: 0n });`);
  expect(output.split("\n").sort()).toEqual(["later", "thrown"]);
});
