import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as delay } from "node:timers/promises";
import {
  ClockEventSet,
  currentClock,
  fromDate,
  Hour,
  Minute,
  monotonicClock,
  realtimeClock,
  Second,
  SyntheticClock,
  settingFromSpec,
  sleep,
  Ticker,
} from "@ring3/ktime";
import { hold, simulate } from "@ring3/ktime/testing";
import { Entry } from "@ring3/waiter";
import { expect, test } from "vitest";
import { runScript, turn, watch } from "../../../../test/support/node.ts";

test("it settles as the body does", async () => {
  const error = new Error("no");
  expect(await simulate(() => 1)).toBe(1);
  expect(await simulate(() => delay(1e9, 2))).toBe(2);
  await expect(simulate(() => sleep("1h").then(() => Promise.reject(error)))).rejects.toBe(error);
  await expect(
    simulate(() => {
      throw error;
    }),
  ).rejects.toBe(error);
});

test("the body's clock is the current one, and every reading of time follows it", () =>
  simulate(async (clock) => {
    expect(clock).toBeInstanceOf(SyntheticClock);
    await sleep("1h1.0005s");
    expect(currentClock()).toBe(clock);
    expect(process.hrtime.bigint()).toBe(3_601_000_500_000n);
    expect(process.hrtime()).toEqual([3601, 500_000]);
    expect(process.hrtime([3600, 600_000])).toEqual([0, 999_900_000]);
    expect(performance.now()).toBe(3_601_000.5);
    expect(new Date().toISOString()).toBe("2000-01-01T01:00:01.000Z");
    expect(Date.now()).toBe(Math.floor(performance.timeOrigin + performance.now()));
    expect(Date()).toBe(new Date(Date.now()).toString());
    expect(new (class extends Date {})().getTime()).toBe(Date.now());
    expect(new Date(5).getTime()).toBe(5);
    expect(realtimeClock.now()).toBe(fromDate(new Date()) + 500_000n);
  }));

test("many run at once, each at its own time, while the code around them keeps real time", async () => {
  const before = Date.now();
  const runs = Array.from({ length: 50 }, (_, index) =>
    simulate(
      async () => {
        for (let step = 0; step < 20; step++) await delay(1000 * (index + 1));
        return Date.now();
      },
      { date: new Date(index) },
    ),
  );
  expect(currentClock()).toBe(monotonicClock);
  expect(await Promise.all(runs)).toEqual(runs.map((_, index) => index + 20_000 * (index + 1)));
  expect(Date.now()).toBeGreaterThanOrEqual(before);
});

test("promises, ticks and immediates all run before time moves, and between timers of one instant", () =>
  simulate(async (clock) => {
    const log = [];
    const busy = async (name) => {
      await sleep("1s");
      for (let step = 0; step < 3000; step++) {
        await new Promise(step % 3 === 0 ? setImmediate : process.nextTick);
        await sleep(0n);
      }
      log.push([name, clock.now()]);
    };
    await Promise.all([busy("a"), sleep("1s").then(() => log.push("b")), sleep("2s")]);
    expect(log).toEqual([["a", Second], "b"]);
  }));

test("a loop of immediates that polls for a timer gets it", () =>
  simulate(async () => {
    const timer = watch(sleep("1h"));
    while (!timer.settled) await turn();
    expect(performance.now()).toBe(3_600_000);
  }));

test("a cleared immediate does not hold time back", () =>
  simulate(async () => {
    clearImmediate(setImmediate(() => {}));
    expect(await delay(5, "late")).toBe("late");
  }));

test("nothing of it fires afterwards, not even what is armed afterwards", async () => {
  let fired = 0;
  let release = () => {};
  const leaked = await simulate((clock) => {
    setInterval(() => fired++, 1);
    sleep(1n, { clock: realtimeClock }).then(() => fired++);
    new Promise((resolve) => {
      release = resolve;
    }).then(() => {
      setTimeout(() => fired++, 1);
      sleep(0n).then(() => fired++);
    });
    return clock;
  });
  release();
  await delay(20);
  await leaked.advance("1s");
  leaked.add("1h");
  await turn();
  expect(fired).toBe(0);
});

test("it leaves no unhandled rejection, and does not keep the process alive", async () => {
  const script = `
    import { setTimeout as delay } from "node:timers/promises";
    import { sleep } from "@ring3/ktime";
    import { hold, simulate } from "@ring3/ktime/testing";
    const controller = new AbortController();
    await simulate(() => {
      setInterval(() => {}, 1);
      sleep("1h", { signal: AbortSignal.timeout(5) });
      delay(1e6, 0, { signal: controller.signal });
      hold(new Promise(() => {}));
    });
    controller.abort();
    let reject;
    await simulate(() => {
      setTimeout(() => { throw new Error("first"); });
      return new Promise((_, fail) => { reject = fail; });
    }).catch((error) => console.log(error.message));
    reject(new Error("second"));`;
  expect(await runScript(script)).toBe("first");
});

test("the body may move the clock itself", () =>
  simulate(async (clock) => {
    const seen = [];
    for (const millis of [1000, 2000, 5000, 9000, 20_000])
      setTimeout(() => seen.push(performance.now()), millis);
    await Promise.all([clock.advance("1s"), clock.advance("1.5s")]);
    expect([seen.splice(0), performance.now()]).toEqual([[1000, 2000], 2500]);
    clock.add("3s");
    clock.store(10n * Second);
    expect([seen.splice(0), new Date().getUTCSeconds()]).toEqual([[5500, 10_000], 10]);
    setTimeout(() => JSON.parse("{"), 1);
    await expect(clock.advance("1s")).rejects.toThrow(SyntaxError);
    await sleep("1m");
    expect(seen).toEqual([20_000]);
  }));

test("a timer fires in its own async context, whoever moves the clock", async () => {
  const storage = new AsyncLocalStorage();
  const seen = [];
  let leaked = null;
  const run = simulate((clock) => {
    leaked = clock;
    storage.run("mine", () => setTimeout(() => seen.push(storage.getStore()), 5));
    clock.newTimer(() => seen.push(currentClock() === clock)).set(settingFromSpec(0n, "1s"));
  });
  leaked.add("1s");
  await run;
  expect(seen).toEqual(["mine", true]);
});

test("a clock that is driven by hand inside one does not let its time run ahead", () =>
  simulate(async (clock) => {
    const own = new SyntheticClock();
    setTimeout(() => {}, 1);
    await Promise.all([sleep("1s", { clock: own }), own.advance("1s")]);
    expect(clock.now()).toBe(0n);
  }));

test("simulations nest, and the outer one stands still meanwhile", () =>
  simulate(async (outer) => {
    setInterval(() => {}, 1000);
    await sleep("1m");
    expect(await simulate((inner) => sleep("1h").then(() => inner.now()))).toBe(Hour);
    expect([currentClock() === outer, outer.now()]).toEqual([true, Minute]);
  }));

test("a step of the date moves realtime timers and tells watchers, and no time passes", () =>
  simulate(
    async (clock) => {
      let steps = 0;
      realtimeClock.eventRegister(new Entry(ClockEventSet, () => steps++));
      const at = (wait) => wait.then(() => clock.now());
      const waits = ["10m", "1h", "2h"].map((span) => at(sleep(span, { clock: realtimeClock })));
      const monotonic = at(sleep("1h"));
      clock.setDate("2024-02-29T13:00:00Z");
      expect([steps, new Date().getUTCHours(), performance.now()]).toEqual([1, 13, 0]);
      await sleep("30m");
      clock.setDate(new Date("2024-02-29T12:00:00Z"));
      expect(await Promise.all([...waits, monotonic])).toEqual([0n, 0n, 150n * Minute, Hour]);
      expect(() => clock.store(2n ** 64n)).toThrow(RangeError);
      expect(steps).toBe(2);
    },
    { date: "2024-02-29T12:00:00Z" },
  ));

test("a realtime ticker keeps its period, before 1970 too", () =>
  simulate(
    async () => {
      const dates = [];
      for await (const _ of new Ticker("1.0005s", { clock: realtimeClock }))
        if (dates.push(Date.now()) === 3) break;
      expect(dates).toEqual([-1000, 1, 1001]);
    },
    { date: new Date(-2000) },
  ));

test("it can be collected once it has ended", async () => {
  const clock = await simulate(async (clock) => {
    Number(setInterval(() => {}, 1000));
    await hold(Promise.resolve());
    await sleep("1m");
    return new WeakRef(clock);
  });
  // A timer that is overdue runs before any immediate, so this also shows that the simulation has left none behind.
  const overdue = delay(1);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3);
  await overdue;
  gc();
  expect(clock.deref()).toBeUndefined();
});

test("wrong arguments are rejected before the body runs", async () => {
  const body = () => expect.unreachable();
  await expect(simulate(Promise.resolve())).rejects.toThrow("body must be a function");
  for (const options of [5, { date: 0 }, { seed: "1" }, { timerLimit: null }]) {
    await expect(simulate(body, options)).rejects.toThrow(TypeError);
  }
  const dates = ["soon", "3000-01-01", new Date(Number.NaN)].map((date) => ({ date }));
  for (const options of [...dates, { seed: 0.5 }, { timerLimit: 0 }]) {
    await expect(simulate(body, options)).rejects.toThrow(RangeError);
  }
});
