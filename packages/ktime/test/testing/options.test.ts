import crypto, { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import { Hour, sleep } from "@ring3/ktime";
import { hold, LeakError, simulate, simulateSeeds } from "@ring3/ktime/testing";
import { EventIn, NeverReady, waitFor } from "@ring3/waiter";
import { LRUCache } from "lru-cache";
import { describe, expect, test } from "vitest";

describe("uptime", () => {
  test("sets the monotonic clock, and leaves the date alone", () =>
    simulate(
      (clock) => {
        expect([clock.now(), performance.now(), process.hrtime()]).toEqual([Hour, 3_600_000, [3600, 0]]);
        expect([Date.now(), performance.timeOrigin]).toEqual([5_000_000, 1_400_000]);
      },
      { uptime: "1h", date: new Date(5_000_000) },
    ));

  test("lets lru-cache 10 expire what is stored at the start", async () => {
    const body = async () => {
      const cache = new LRUCache({ max: 1, ttl: 1000 });
      cache.set("key", "stale");
      await delay(2000);
      return cache.get("key");
    };
    expect([await simulate(body), await simulate(body, { uptime: "1s" })]).toEqual(["stale", undefined]);
  });
});

describe("random", () => {
  const sources = {
    "Math.random": () => Math.random(),
    randomBytes: () => crypto.randomBytes(9),
    "randomBytes, with a callback": () => promisify(crypto.randomBytes)(9),
    randomFillSync: () => crypto.randomFillSync(new Uint32Array(4)),
    randomFill: () => promisify(crypto.randomFill)(Buffer.alloc(9)),
    randomInt: () => crypto.randomInt(2 ** 40),
    "randomInt, with a callback": () => promisify(crypto.randomInt)(-5, 2 ** 40),
    randomUUID: () => randomUUID(),
    "the global randomUUID": () => globalThis.crypto.randomUUID(),
    getRandomValues: () => crypto.getRandomValues(new BigInt64Array(2)),
    "the global getRandomValues": () => globalThis.crypto.getRandomValues(new Uint8Array(9)),
  };

  test.for(Object.keys(sources))("makes %s follow the seed, and only when it is on", async (name) => {
    const draw = (options) => simulate(() => sources[name](), options);
    const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => draw({ seed, random: true })));
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
    expect(await draw({ seed: 1 })).not.toEqual(await draw({ seed: 1 }));
  });

  test("keeps each function's range, format and errors", () =>
    simulate(
      () => {
        const integers = new Set(Array.from({ length: 200 }, () => crypto.randomInt(-1, 3)));
        expect([...integers].sort()).toEqual([-1, 0, 1, 2]);
        const mean = Array.from({ length: 10_000 }, Math.random).reduce((a, b) => a + b) / 10_000;
        expect(mean).toBeCloseTo(0.5, 1);
        expect(randomUUID()).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
        const part = crypto.randomFillSync(new Uint32Array(4), 1, 2);
        expect(Array.from(part, Boolean)).toEqual([false, true, true, false]);
        expect(() => crypto.randomBytes(-1)).toThrow(RangeError);
      },
      { random: true },
    ));

  test("gives Math.random the same values whether or not a library has filled a pool", async () => {
    const draw = (size) => simulate(() => crypto.randomBytes(size) && Math.random(), { random: true });
    expect(await draw(8192)).toBe(await draw(0));
  });

  test("does not reach a held function", async () => {
    const draw = () => simulate(() => hold(() => randomUUID()), { random: true });
    expect(await draw()).not.toBe(await draw());
  });
});

describe("failOnLeaks", () => {
  test("lists the waits and sleeps that were left, and where they began", async () => {
    const forgotten = () => void Promise.all([waitFor(NeverReady, EventIn), sleep("1h"), delay(5)]);
    const error = await simulate(forgotten, { failOnLeaks: true }).catch((error) => error);
    expect(error).toBeInstanceOf(LeakError);
    const origin = expect.stringMatching(/^forgotten /);
    expect(error.waits).toEqual(["waitFor", "sleep", "setTimeout"].map((what) => ({ what, origin })));
    await simulate(forgotten);
  });

  test("accepts waits that the body aborts as it ends", async () => {
    const body = async () => {
      const controller = new AbortController();
      const { signal } = controller;
      void Promise.allSettled([sleep("1h", { signal }), delay(1e6, 0, { signal })]);
      await delay(5);
      controller.abort();
      return "clean";
    };
    expect(await simulate(body, { failOnLeaks: true })).toBe("clean");
  });
});

describe("replay", () => {
  const jitter = () => sleep(BigInt(Math.ceil(Math.random() * 1e15)));

  test("runs each seed twice, and passes a body that repeats", async () => {
    const seeds = [];
    await simulateSeeds((_, seed) => seeds.push(seed) && jitter(), { runs: 2, replay: true, random: true });
    expect(seeds).toEqual([1, 1, 2, 2]);
  });

  test("fails where the two runs part, and names the place", async () => {
    const search = simulateSeeds(() => sleep("1s").then(jitter), { replay: true });
    await expect(search).rejects.toThrow(
      /^seed 1 .*differ at event 3\.\n {2}first run: at 1s, a timer is set.*\n {2}second run: at 1s, .*\n {4}in jitter/,
    );
  });

  test.for([
    ["a Map", (count) => ({ inner: new Map([["key", count]]) })],
    ["a Set", (count) => new Set([count])],
    ["an error", (count) => new Error(`run ${count}`)],
    ["a number that is not finite", (count) => (count === 1 ? Number.NaN : Infinity)],
  ])("notices a difference in %s", async ([, result]) => {
    let runs = 0;
    await expect(simulateSeeds(() => result(++runs), { replay: true })).rejects.toThrow("not repeatable");
  });

  test("notices another result, and a failure of the second run alone", async () => {
    let runs = 0;
    await expect(simulateSeeds(() => ({ runs: ++runs }), { replay: true })).rejects.toThrow(
      'returns {"runs":2}',
    );
    await expect(simulateSeeds(() => expect(++runs).toBe(3), { replay: true })).rejects.toThrow(
      "not repeatable",
    );
  });
});

test("a wrong option is refused", async () => {
  for (const options of [{ uptime: 5 }, { random: 1 }, { failOnLeaks: "yes" }, { replay: null }]) {
    await expect(simulateSeeds(() => {}, options)).rejects.toThrow(TypeError);
  }
  await expect(simulate(() => {}, { uptime: "-1s" })).rejects.toThrow(RangeError);
});
