import { EventPoll, pipe, poll, TimerFd } from "@ring3/epoll";
import { Hour, realtimeClock } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { expect, test } from "vitest";

test("timeouts and timers run on a simulation's clock", () =>
  simulate(async (clock) => {
    const start = clock.now();
    const timer = new TimerFd();
    timer.set("3h");
    await new EventPoll().wait({ timeout: "1h" });
    await poll([], { timeout: "1h" });
    expect([clock.now() - start, await timer.read(), clock.now() - start]).toEqual([
      2n * Hour,
      1n,
      3n * Hour,
    ]);
  }));

test("a step of a simulation's realtime clock cancels a timer", () =>
  simulate(async (clock) => {
    const timer = new TimerFd({ clock: realtimeClock });
    timer.set(realtimeClock.now() + Hour, { absolute: true, cancelOnSet: true });
    setTimeout(() => clock.setDate(new Date(0)), 1000);
    await expect(timer.read()).rejects.toMatchObject({ code: "ECANCELED" });
  }));

test("a deadlock names the waits that are pending", async () => {
  const stuck = simulate(() =>
    Promise.all([new EventPoll().wait(), poll([]), pipe()[0].read(new Uint8Array(1))]),
  );
  await expect(stuck).rejects.toThrow(/EventPoll\.wait.*poll.*read/s);
});
