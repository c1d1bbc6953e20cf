import { monotonicClock, realtimeClock, Second, SyntheticClock, settingFromSpec, sleep } from "@ring3/ktime";
import { advanceToNext, pendingTimers, simulate, waitForTimers } from "@ring3/ktime/testing";
import { expect, test } from "vitest";
import { turn, watch } from "../../../../test/support/node.ts";

test("the pending timers are the armed ones, the first due first", () => {
  const clock = new SyntheticClock();
  const timers = [["3s"], ["1s", "2s"], ["2s"], ["4s"]].map((spec) => {
    const timer = clock.newTimer(() => {});
    timer.set(settingFromSpec(0n, ...spec));
    return timer;
  });
  timers[2].pause();
  timers[3].destroy();
  expect(pendingTimers(clock)).toEqual([
    { next: Second, period: 2n * Second },
    { next: 3n * Second, period: 0n },
  ]);
});

test("advanceToNext sees timers that promises are about to arm, and fires all of one instant", async () => {
  const clock = new SyntheticClock();
  const sleeps = ["2s", "2s", "5s", "9s"].map((span) =>
    watch(Promise.resolve().then(() => sleep(span, { clock }))),
  );
  expect(await advanceToNext(clock)).toBe(2n * Second);
  expect(sleeps.map(({ settled }) => settled)).toEqual([true, true, false, false]);
  const rest = await Promise.all([1, 2, 3].map(() => advanceToNext(clock)));
  expect([rest, clock.now()]).toEqual([[3n * Second, 4n * Second, undefined], 9n * Second]);
});

test("waitForTimers ends when enough are armed, or on abort", async () => {
  const clock = new SyntheticClock();
  const controller = new AbortController();
  const two = watch(waitForTimers(clock, 2));
  const three = waitForTimers(clock, 3, { signal: controller.signal });
  sleep("1s", { clock });
  await turn();
  expect(two.settled).toBe(false);
  sleep("1s", { clock });
  await turn();
  expect(two.settled).toBe(true);
  await waitForTimers(clock, 1);
  controller.abort("enough");
  await expect(three).rejects.toBe("enough");
});

test("in a simulation they see Node's timers and realtime ones", () =>
  simulate(async (clock) => {
    setTimeout(() => {}, 2000);
    const armed = watch(waitForTimers(clock, 3));
    sleep("1s", { clock: realtimeClock });
    await turn();
    expect(armed.settled).toBe(false);
    sleep("3s", { clock: realtimeClock });
    await turn();
    expect(armed.settled).toBe(true);
    expect(pendingTimers(clock).map(({ next }) => next / Second)).toEqual([1n, 2n, 3n]);
    expect([await advanceToNext(clock), clock.now(), pendingTimers(clock).length]).toEqual([
      Second,
      Second,
      2,
    ]);
  }));

test("wrong arguments are refused", async () => {
  expect(() => pendingTimers(monotonicClock)).toThrow("clock must be a SyntheticClock");
  await expect(advanceToNext()).rejects.toThrow(TypeError);
  await expect(waitForTimers(new SyntheticClock(), -1)).rejects.toThrow(RangeError);
});
