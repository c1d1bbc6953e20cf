import { getEventListeners } from "node:events";
import { Millisecond, monotonicClock, Second, SyntheticClock, sleep, TokenBucket } from "@ring3/ktime";
import { pendingTimers, simulate } from "@ring3/ktime/testing";
import { CalibratedClock } from "@ring3/tsc";
import { expect, test } from "vitest";
import { runScript, turn, watch } from "../../../../test/support/node.ts";

function emptied(options) {
  const bucket = new TokenBucket(options);
  bucket.takeBurst();
  return bucket;
}

/** The simulated millisecond at which `take` ends, with the reason if it is rejected. */
const ending = (take) =>
  take.then(
    () => performance.now(),
    (error) => `${error.code ?? error.name} at ${performance.now()}`,
  );

test("waiters are served first come, first served, on one timer", () =>
  simulate(async (clock) => {
    const bucket = emptied({ rate: 10, burst: 5 });
    const takes = [5, 1, 3, 1].map((n) => ending(bucket.take(n, { maxWait: "1h" })));
    expect(pendingTimers(clock)).toHaveLength(1);
    await sleep("300ms");
    expect([bucket.canTake(), bucket.tryTake(), bucket.takeBurst()]).toEqual([false, false, 0]);
    expect(await Promise.all(takes)).toEqual([500, 600, 900, 1000]);
    expect(pendingTimers(clock)).toEqual([]);
  }));

test("a line of waiters does not drift", () =>
  simulate(async (clock) => {
    const bucket = emptied({ rate: 3 });
    await Promise.all(Array.from({ length: 3000 }, () => bucket.take()));
    expect(clock.now()).toBe(1000n * Second);
  }));

test("an abort takes no token, and lets the next go on", () =>
  simulate(async () => {
    const bucket = emptied({ rate: 10, burst: 5 });
    const signal = AbortSignal.timeout(250);
    const takes = [bucket.take(5, { signal }), bucket.take(2), bucket.take(1, { signal }), bucket.take(1)];
    expect(await Promise.all(takes.map(ending))).toEqual(["23 at 250", 250, "23 at 250", 300]);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  }));

test("an abort just after the timer has fired takes no token", async () => {
  const clock = new SyntheticClock();
  const bucket = emptied({ rate: 1, clock });
  const controller = new AbortController();
  const take = bucket.take(1, { signal: controller.signal });
  clock.add("1s");
  controller.abort("stop");
  await expect(take).rejects.toBe("stop");
  await expect(bucket.take(1, { signal: controller.signal })).rejects.toBe("stop");
  expect([bucket.takeBurst(), pendingTimers(clock)]).toEqual([1, []]);
});

test("a jump of the clock serves no more than the burst", async () => {
  const clock = new SyntheticClock();
  const bucket = emptied({ rate: 1, burst: 2, clock });
  const takes = [1, 1, 1].map((n) => watch(bucket.take(n)));
  clock.add("1h");
  await turn();
  expect(takes.map(({ settled }) => settled)).toEqual([true, true, false]);
});

test("maxWait refuses at once what would take longer, counting those ahead, and allows what just fits", () =>
  simulate(async () => {
    const bucket = emptied({ rate: 10, burst: 5 });
    const takes = [[2], [1, 300n * Millisecond - 1n], [1, "300ms"], [1, 0n], [1]];
    expect(await Promise.all(takes.map(([n, maxWait]) => ending(bucket.take(n, { maxWait }))))).toEqual([
      200,
      "ETIMEDOUT at 0",
      300,
      "ETIMEDOUT at 0",
      400,
    ]);
  }));

test("maxWait holds when the rate is lowered, anywhere in the line", () =>
  simulate(async () => {
    const bucket = emptied({ rate: 10, burst: 1 });
    const takes = [undefined, "2s", undefined, "1s", "1h"].map((maxWait) =>
      ending(bucket.take(1, { maxWait })),
    );
    bucket.set({ rate: 0.1 });
    expect(await Promise.all(takes)).toEqual([0, "ETIMEDOUT at 2000", 10_000, "ETIMEDOUT at 1000", 20_000]);
  }));

test("a change reschedules the waiters, and rejects those who now want more than the burst", () =>
  simulate(async () => {
    const bucket = emptied({ rate: 0.001, burst: 5 });
    const takes = [2, 5, 2, 1].map((n) => ending(bucket.take(n)));
    await sleep("1s");
    bucket.set({ rate: 10, burst: 2 });
    expect(await Promise.all(takes)).toEqual([1000, "RangeError at 1000", 1200, 1300]);
  }));

test("more than the burst, or a wrong maxWait, is rejected and takes nothing", async () => {
  const bucket = new TokenBucket({ rate: 2, clock: new SyntheticClock() });
  await expect(bucket.take(3)).rejects.toThrow(RangeError);
  await expect(bucket.take(1, { maxWait: 250 })).rejects.toThrow(TypeError);
  await expect(bucket.take(1, { maxWait: "-1s" })).rejects.toThrow(RangeError);
  expect(bucket.takeBurst()).toBe(2);
});

test("a token that is due after the end of time is a deadlock, not a busy loop", async () => {
  const stuck = simulate(() => emptied({ rate: 1e-30 }).take());
  await expect(stuck).rejects.toMatchObject({ name: "DeadlockError", waits: [{ what: "TokenBucket.take" }] });
});

test("on real clocks it is never early", async () => {
  const calibrated = new CalibratedClock();
  for (const clock of [monotonicClock, calibrated]) {
    const start = clock.now();
    const bucket = new TokenBucket({ rate: 500, burst: 2, clock });
    await Promise.all(Array.from({ length: 22 }, () => bucket.take()));
    expect(clock.now() - start).toBeGreaterThanOrEqual(40n * Millisecond);
  }
  calibrated.close();
});

test("a waiter keeps the process alive, and an idle bucket does not", async () => {
  const script = `
    import { TokenBucket } from "@ring3/ktime";
    const [fast, slow] = [20, 0.0001].map((rate) => new TokenBucket({ rate, burst: 1 }));
    fast.takeBurst();
    slow.takeBurst();
    slow.take(1, { signal: AbortSignal.timeout(10) }).catch(() => {});
    fast.take().then(() => console.log("served"));`;
  expect(await runScript(script)).toBe("served");
});
