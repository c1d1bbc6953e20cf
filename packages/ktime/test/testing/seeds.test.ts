import { setTimeout as delay } from "node:timers/promises";
import { realtimeClock, sleep } from "@ring3/ktime";
import { SeedError, simulate, simulateSeeds } from "@ring3/ktime/testing";
import { expect, test } from "vitest";

async function order(names, wait = () => sleep("1s")) {
  let seen = "";
  const note = async (name) => {
    await wait();
    seen += name;
  };
  await Promise.all([...names].map(note));
  return seen;
}

test("without a seed, timers of one instant fire in the order of arming", async () => {
  expect(await simulate(() => order("abcdefgh"))).toBe("abcdefgh");
});

test("a seed gives one order, on every run and every version of Node", async () => {
  const runs = [1, 1, 2, 2 ** 32 + 1].map((seed) => simulate(() => order("abcdefgh"), { seed }));
  const [first, again, ...others] = await Promise.all(runs);
  expect([first, again]).toEqual(["cfbedgah", "cfbedgah"]);
  expect(new Set([first, ...others]).size).toBe(3);
});

test.for([
  ["sleep", () => sleep("1s")],
  ["realtime", () => sleep("1s", { clock: realtimeClock })],
])("seeds in a row give every order of %s about equally often", async ([, wait]) => {
  const counts = {};
  const body = async () => {
    const seen = await order("abc", wait);
    counts[seen] = (counts[seen] ?? 0) + 1;
  };
  await simulateSeeds(body, { runs: 600 });
  expect(Object.keys(counts)).toHaveLength(6);
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(70);
});

test("a seed never reorders different instants, and advance still fires all of its last", () =>
  simulateSeeds(async (clock) => {
    const fired = [];
    for (const span of [3n, 1n, 2n, 3n, 1n]) sleep(span).then(() => fired.push(span));
    await clock.advance(3n);
    expect(fired).toEqual([1n, 1n, 2n, 3n, 3n]);
  }));

test("the first seed that fails is reported, and fails again by itself", async () => {
  const tried = [];
  const body = async (_clock, seed) => {
    tried.push(seed);
    if ((await order("abcd")) === "dcba") throw new Error("a rare race");
  };
  const error = await simulateSeeds(body, { seed: 1000 }).catch((error) => error);
  expect(error).toBeInstanceOf(SeedError);
  expect(tried).toEqual(Array.from({ length: error.seed - 999 }, (_, index) => 1000 + index));
  expect(error.message).toBe(`seed ${error.seed} fails; repeat it with { seed: ${error.seed} }: a rare race`);
  await expect(simulate(body, { seed: error.seed })).rejects.toThrow(error.cause);
});

test("a wrong option is not blamed on a seed", async () => {
  for (const options of [{ runs: 0 }, { seed: Number.MAX_SAFE_INTEGER }, { date: "soon" }]) {
    await expect(simulateSeeds(() => {}, options)).rejects.toThrow(RangeError);
  }
});

/** Returns the orders in which `arm` has its timers fire, over many seeds. */
async function orders(arm) {
  const seen = new Set();
  await simulateSeeds(async () => {
    const log = [];
    arm((name) => () => log.push(name));
    await sleep("1s");
    seen.add(log.join(""));
  });
  return [...seen].sort();
}

test("Node's timers of equal delay stay in order under every seed", async () => {
  const arm = (note) => {
    setTimeout(note("a"), 100);
    delay(100).then(note("b"));
    AbortSignal.timeout(100).onabort = note("c");
    sleep("100ms").then(note("S"));
  };
  expect(await orders(arm)).toEqual(["Sabc", "abcS"]);
});

test("a timer of another delay passes an older one only if it could in Node", async () => {
  const long = (note) => setTimeout(note("a"), 100);
  const twoShort = (note) => setTimeout(() => setTimeout(note("b"), 50), 50);
  // In Node the clock may tick between the two calls, which delays whichever comes second.
  expect(await orders((note) => [twoShort(note), long(note)])).toEqual(["ab", "ba"]);
  expect(await orders((note) => [long(note), twoShort(note)])).toEqual(["ab"]);
});
