import {
  ChannelNotifier,
  ClockEventRateIncrease,
  ClockEventSet,
  Disarmed,
  Hour,
  Millisecond,
  monotonicClock,
  NoClockEvents,
  SampledTimer,
  SyntheticClock,
  WallRateClock,
} from "@ring3/ktime";
import { WouldBlock } from "@ring3/waiter";
import { expect, test } from "vitest";

const at = (next, period = 0n) => ({ enabled: true, next, period });

/** Claims to run at the rate of real time, and stands still. */
class Dial extends WallRateClock {
  time = 0n;

  now() {
    return this.time;
  }

  step(time, event = ClockEventSet) {
    this.time = time;
    this.notify(event);
  }
}

function dialled(setting) {
  const clock = new Dial();
  const log = [];
  const timer = new SampledTimer(clock, (count) => log.push(count));
  timer.unref();
  timer.set(setting);
  return { clock, log, timer };
}

test.each([ClockEventSet, ClockEventRateIncrease])(
  "clock event %i makes timers read the clock again",
  (event) => {
    const { clock, log } = dialled(at(Hour));
    clock.step(Hour - 1n, event);
    expect(log).toEqual([]);
    clock.step(Hour, event);
    expect(log).toEqual([1n]);
    expect(clock.isWatched()).toBe(false);
  },
);

test("get and set first deliver what is overdue, and set returns the previous setting", () => {
  const { clock, log, timer } = dialled(at(Hour, Hour));
  clock.time = 2n * Hour;
  expect(timer.get()).toEqual({ now: 2n * Hour, setting: at(3n * Hour, Hour) });
  clock.time = 5n * Hour;
  expect(timer.set(at(0n), () => log.push("onSet"))).toEqual({
    now: 5n * Hour,
    setting: at(6n * Hour, Hour),
  });
  expect(log).toEqual([2n, 3n, "onSet", 1n]);
});

test("a paused timer is silent, and resume delivers what it missed", () => {
  const { clock, log, timer } = dialled(at(Hour, Hour));
  timer.pause();
  clock.step(3n * Hour);
  timer.get();
  expect(log).toEqual([]);
  timer.resume();
  timer.resume();
  expect(log).toEqual([3n]);
  timer.destroy();
});

test("setClock moves a timer, and leaves nothing on the old clock", () => {
  const { clock, log, timer } = dialled(at(Hour));
  const other = new SyntheticClock();
  expect(timer.setClock(other, at(5n)).setting).toEqual(at(Hour));
  clock.step(Hour);
  expect([log, clock.isWatched(), timer.clock === other]).toEqual([[], false, true]);
  other.add(5n);
  expect(log).toEqual([1n]);
  expect(() => timer.setClock({ now: () => 0n })).toThrow(/^clock must be a SampledClock/);
});

test("a timer destroyed by its overdue listener is not armed by the set that delivered it", () => {
  const clock = new Dial();
  const timer = clock.newTimer(() => timer.destroy());
  timer.set(at(Hour));
  clock.time = Hour;
  timer.set(at(2n * Hour));
  expect([timer.get().setting.enabled, clock.isWatched()]).toEqual([false, false]);
});

test("a timer cancelled by an earlier one of the round does not fire, and a throw stops no other", () => {
  const { clock, log, timer } = dialled(at(2n * Hour));
  clock
    .newTimer(() => {
      timer.set(Disarmed);
      throw new Error("first");
    })
    .set(at(Hour));
  clock.newTimer(() => log.push("last")).set(at(3n * Hour));
  expect(() => clock.step(3n * Hour)).toThrow("first");
  expect(log).toEqual(["last"]);
});

test("a timer that keeps rearming itself in the past starves neither other timers nor the event loop", async () => {
  let rounds = 0;
  const greedy = monotonicClock.newTimer(() => {
    rounds++;
    greedy.set(at(0n));
  });
  const notifier = new ChannelNotifier();
  monotonicClock.newTimer(notifier.listener).set(at(monotonicClock.now() + 5n * Millisecond));
  greedy.set(at(0n));
  expect(await notifier.wait()).toBe(1n);
  greedy.destroy();
  expect(rounds).toBeGreaterThan(1);
});

test("a clock whose estimates are too short never fires a timer early", async () => {
  const start = monotonicClock.now();
  class Slow extends NoClockEvents {
    now = () => (monotonicClock.now() - start) / 20n;
    wallTimeUntil = (time, now) => time - now;
  }
  const clock = new Slow();
  const firedAt = await new Promise((resolve) =>
    clock.newTimer(() => resolve(clock.now())).set(at(2n * Millisecond)),
  );
  expect(firedAt).toBeGreaterThanOrEqual(2n * Millisecond);
});

test("a ChannelNotifier adds up expirations until they are taken", async () => {
  const clock = new SyntheticClock();
  const notifier = new ChannelNotifier();
  clock.newTimer(notifier.listener).set(at(1n, 1n));
  clock.add(2n);
  clock.add(3n);
  expect([notifier.readiness(1), await notifier.wait(), notifier.tryWait(), notifier.readiness(1)]).toEqual([
    1,
    5n,
    WouldBlock,
    0,
  ]);
});
