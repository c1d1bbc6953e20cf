import { EventPoll, TimerFd } from "@ring3/epoll";
import { Hour, MaxTime, Second, SyntheticClock } from "@ring3/ktime";
import { Entry, EventIn, WouldBlock } from "@ring3/waiter";
import { expect, test } from "vitest";
import { errnoOf, runScript } from "../../../test/support/node.js";

function onClock(start = 0n) {
  const clock = new SyntheticClock({ start });
  return { clock, timer: new TimerFd({ clock }) };
}

test("a read takes every expiration, and the period does not drift", () => {
  const { clock, timer } = onClock();
  timer.set("2s", { interval: "1s" });
  clock.add("1.999999999s");
  expect(timer.tryRead()).toBe(WouldBlock);
  clock.add("3.250000001s");
  expect([timer.tryRead(), timer.tryRead()]).toEqual([4n, WouldBlock]);
  expect(timer.get()).toEqual({ value: (Second * 3n) / 4n, interval: Second });
});

test("a period that nobody reads is not stepped through", async () => {
  const { clock, timer } = onClock();
  timer.set(1n, { interval: 1n });
  await clock.advance("1h");
  expect(timer.tryRead()).toBe(Hour);
});

test("setting clears the count, and a time in the past is due at once", () => {
  const { clock, timer } = onClock(Hour);
  timer.set("1s");
  clock.add("1s");
  timer.set("1s");
  expect(timer.readiness(EventIn)).toBe(0);
  expect(timer.set(1n, { absolute: true })).toEqual({ value: Second, interval: 0n });
  expect([timer.readiness(EventIn), timer.tryRead()]).toEqual([EventIn, 1n]);
});

test("an expiration stays counted when the clock goes back, and a period ends at the end of time", () => {
  const { clock, timer } = onClock();
  timer.set("1s", { interval: MaxTime });
  clock.store(Second);
  clock.store(0n);
  expect([timer.tryRead(), timer.get().value]).toEqual([1n, 0n]);
});

test("under cancel-on-set a step, but not passing time, fails one read", async () => {
  const { clock, timer } = onClock();
  const epoll = new EventPoll();
  epoll.add(timer, EventIn);
  timer.set(Hour, { absolute: true, cancelOnSet: true });
  clock.add("1s");
  expect(epoll.readEvents()).toEqual([]);
  const read = timer.read();
  clock.store(0n);
  expect(epoll.readEvents()).toHaveLength(1);
  await expect(read).rejects.toMatchObject({ code: "ECANCELED" });
  expect(timer.tryRead()).toBe(WouldBlock);
  clock.add("1h");
  expect(timer.tryRead()).toBe(1n);
});

test("a step past the deadline is a cancellation, not an expiration", () => {
  const { clock, timer } = onClock();
  timer.set(Hour, { absolute: true, cancelOnSet: true });
  clock.store(2n * Hour);
  expect([errnoOf(() => timer.tryRead()), timer.tryRead()]).toEqual(["ECANCELED", WouldBlock]);
});

test("setting again ends a cancellation and the watch for steps", () => {
  const { clock, timer } = onClock();
  timer.set(Hour, { absolute: true, cancelOnSet: true });
  clock.store(1n);
  timer.set(Hour, { absolute: true });
  clock.store(2n);
  expect(timer.tryRead()).toBe(WouldBlock);
});

test("it runs on a clock that has only now and newTimer", () => {
  const inner = new SyntheticClock();
  const timer = new TimerFd({
    clock: { now: () => inner.now(), newTimer: (listener) => inner.newTimer(listener) },
  });
  timer.set("1s", { absolute: true, cancelOnSet: true });
  inner.store(Second);
  expect(timer.tryRead()).toBe(1n);
});

test("a watcher may read it and set it again as it expires", async () => {
  const { clock, timer } = onClock();
  const seen = [];
  const onExpiry = () => seen.push([clock.now() / Second, timer.tryRead(), timer.set("2s").value]);
  timer.eventRegister(new Entry(EventIn, onExpiry));
  timer.set("1s", { interval: "1h" });
  await clock.advance("4s");
  expect(seen).toEqual([
    [1n, 1n, Hour],
    [3n, 1n, 0n],
  ]);
});

test("a wrong setting is refused, and keeps the count", () => {
  const { clock, timer } = onClock();
  timer.set("1s");
  clock.add("1s");
  expect(() => timer.set(1000)).toThrow(TypeError);
  expect(() => timer.set("1s", "1s")).toThrow(TypeError);
  expect(errnoOf(() => timer.set("1s", { interval: -1n }))).toBe("EINVAL");
  expect(errnoOf(() => timer.set("1s", { cancelOnSet: true }))).toBe("EINVAL");
  expect(timer.tryRead()).toBe(1n);
});

test("closing fails waiters and later calls with EBADF", async () => {
  const { timer } = onClock();
  const read = timer.read();
  timer[Symbol.dispose]();
  await expect(read).rejects.toMatchObject({ code: "EBADF" });
  expect([() => timer.set("1s"), () => timer.get()].map(errnoOf)).toEqual(["EBADF", "EBADF"]);
});

test("it keeps the process alive while it is armed, unless it is unref'd or closed", async () => {
  const printed = await runScript(`
    import { TimerFd } from "@ring3/epoll";
    const [short, unreferenced, closed] = [1, 2, 3].map(() => new TimerFd());
    unreferenced.unref();
    for (const timer of [unreferenced, closed]) timer.set("1h");
    closed.close();
    short.set("20ms");
    console.log(await short.read());
  `);
  expect(printed).toBe("1n");
});
