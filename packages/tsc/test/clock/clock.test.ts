import { setTimeout } from "node:timers/promises";
import { ClockEventSet, sleep } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { CalibratedClock, cycleCounter } from "@ring3/tsc";
import { Entry, EventNVal, waitFor } from "@ring3/waiter";
import { expect, test, vi } from "vitest";
import { runScript, turn } from "../../../../test/support/node.js";
import { calibrated, eventsOf, Machine, Second } from "../support/machine.js";

const counter = cycleCounter({ force: true });
const patiently = { timeout: 30_000 };

test("by itself it calibrates, and then announces it", async () => {
  const machine = new Machine({ autoUpdate: true });
  using clock = machine.clock;
  const events = eventsOf(clock);
  machine.pass(Second / 4);
  await vi.waitFor(() => expect(events).toEqual(["calibrated"]), patiently);
  expect(machine.isOnCounter()).toBe(true);
});

test("while the event loop is blocked, reads do the updates and call no listener", () => {
  const machine = new Machine({ autoUpdate: true });
  using clock = machine.clock;
  const events = eventsOf(clock);
  machine.watch(Second / 2);
  expect(clock.status().calibrated).toBe(true);
  for (let round = 0; round < 100; round++) machine.watch(Second / 10);
  expect(machine.referenceReads).toBeLessThan(150);
  machine.leap(60 * Second);
  for (let round = 0; round < 3; round++) expect(machine.watch(Second)).toBeLessThan(2);
  expect(clock.status().resets).toBe(1);
  expect(events).toEqual([]);
  clock.update();
  expect(events).toEqual(["reset", "calibrated"]);
});

test.each([
  ["monotonic", process.hrtime.bigint, 100_000n],
  ["realtime", () => BigInt(Date.now()) * 1_000_000n, 1_100_000n],
])("on the real counter it keeps %s time, and its timers are never early", async (reference, read, slack) => {
  using clock = new CalibratedClock({ counter, reference });
  await new Promise((resolve) => clock.once("calibrated", resolve).once("fallback", resolve));
  const [before, now, after] = [read(), clock.now(), read()];
  expect(before - slack <= now && now <= after + slack).toBe(true);
  await sleep("20ms", { clock });
  expect(clock.now() - now).toBeGreaterThanOrEqual(20_000_000n);
});

test("the default clock is on the time base of hrtime", () => {
  using clock = new CalibratedClock();
  const before = process.hrtime.bigint();
  const [now, millis] = [clock.now(), clock.nowMillis()];
  const after = process.hrtime.bigint();
  expect(before <= now && now <= after).toBe(true);
  expect(Number(now) / 1e6 <= millis && millis <= Number(after) / 1e6).toBe(true);
  expect(clock.status().source).toBe(cycleCounter().source);
});

test("a clock without a counter announces the fallback once, and follows a step of the wall clock", async () => {
  const script = `
    import { CalibratedClock } from "@ring3/tsc";
    import { ClockEventSet } from "@ring3/ktime";
    import { Entry, waitFor } from "@ring3/waiter";
    const clock = new CalibratedClock({ reference: "realtime", autoUpdate: false });
    clock.on("fallback", (status) => console.log(status.source));
    clock.eventRegister(new Entry(ClockEventSet, () => console.log("set")));
    const before = clock.nowMillis();
    await new Promise((resolve) => setTimeout(resolve, 100));
    clock.update();
    const { now } = Date;
    Date.now = () => now() - 3_600_000;
    clock.update();
    console.log(Math.round((clock.nowMillis() - before) / 3_600_000));`;
  expect(await runScript(script, { flags: ["--no-addons"] })).toBe("system\nset\n-1");
});

test("inside a simulation it keeps real time, and its timer is not simulated", async () => {
  const [realStart, dateStart] = [process.hrtime.bigint(), Date.now()];
  const [elapsed, wallMillis] = await simulate(
    async () => {
      using clock = new CalibratedClock({ counter });
      using wall = new CalibratedClock({ counter, reference: "realtime" });
      await sleep("1000h");
      for (const each of [clock, wall]) each.update();
      return [clock.now() - realStart, wall.nowMillis() - dateStart];
    },
    { date: "1999-01-01" },
  );
  expect(Math.abs(Number(elapsed))).toBeLessThan(60 * Second);
  expect(Math.abs(wallMillis)).toBeLessThan(60_000);
});

/** Whether `reference` is cleared within some collections. One is not always enough, while V8 compiles in the background. */
async function isCollected(reference, attempts = 50) {
  for (let attempt = 0; attempt < attempts; attempt++) {
    await turn();
    gc();
    if (reference.deref() === undefined) return true;
  }
  return false;
}

test("its timers keep neither the process nor an abandoned clock alive", async () => {
  await runScript('import { CalibratedClock } from "@ring3/tsc"; globalThis.clock = new CalibratedClock();');
  const abandoned = new WeakRef(new CalibratedClock({ counter, coarsePeriod: "1ms" }));
  await setTimeout(10);
  expect(await isCollected(abandoned)).toBe(true);
});

const ignore = () => {};
const watcher = new Entry(ClockEventSet, ignore);

test.each([
  ["a listener", (clock) => clock.on("reset", ignore), (clock) => void clock.off("reset", ignore)],
  ["a listener of a closing clock", (clock) => clock.on("reset", ignore), (clock) => clock.close()],
  ["an entry", (clock) => clock.eventRegister(watcher), (clock) => clock.eventUnregister(watcher)],
  [
    "a listener for one event",
    (clock) => clock.once("fallback", ignore),
    async (clock) => {
      for (; clock.status().source !== "system"; await setTimeout(1)) clock.update();
      clock.update();
    },
  ],
])("a clock is not abandoned while %s is registered with it", async (_, begin, end) => {
  const clock = new WeakRef(new CalibratedClock({ counter: { source: "stopped", read: () => 1n } }));
  begin(clock.deref());
  expect(await isCollected(clock, 1)).toBe(false);
  await end(clock.deref());
  expect(await isCollected(clock)).toBe(true);
});

test("a wait on a clock honours its timeout", async () => {
  using clock = new CalibratedClock({ counter });
  await expect(waitFor(clock, ClockEventSet, { timeout: "1ms" })).rejects.toMatchObject({
    code: "ETIMEDOUT",
  });
  await expect(sleep("1h", { clock, timeout: "1ms" })).rejects.toMatchObject({ code: "ETIMEDOUT" });
});

test("the coarse time is that of the last update", () => {
  const machine = new Machine();
  const start = machine.time;
  machine.pass(Second);
  expect(machine.clock.nowCoarse()).toBe(start);
  machine.clock.update();
  expect(machine.clock.nowCoarse()).toBe(machine.time);
  machine.pass(2 ** 32);
  machine.clock.update();
  expect(machine.clock.nowCoarse()).toBe(machine.time);
});

test("coarsePeriod renews the coarse time between updates", async () => {
  const machine = new Machine({ autoUpdate: true, coarsePeriod: "1ms" });
  using clock = machine.clock;
  clock.update = () => {};
  machine.pass(1234);
  await vi.waitFor(() => expect(clock.nowCoarse()).toBe(machine.time), patiently);
});

test("listeners get the status, and one that throws stops no other", () => {
  const machine = new Machine();
  const heard = [];
  const removed = () => heard.push("removed");
  machine.clock
    .once("calibrated", () => {
      throw new Error("from a listener");
    })
    .on("calibrated", removed)
    .on("calibrated", (status) => heard.push(status.frequency))
    .off("calibrated", removed);
  expect(() => machine.run(1)).toThrow("from a listener");
  machine.leap(60 * Second);
  machine.run(3);
  expect(heard).toEqual([2.5e9, 2.5e9]);
});

test("a closed clock says so once, and shows the reference without going back", () => {
  const machine = calibrated();
  const heard = [];
  machine.clock.eventRegister(new Entry(EventNVal, (events) => heard.push(events)));
  machine.leap(1000);
  const last = machine.clock.now();
  machine.clock.close();
  machine.clock.close();
  expect(heard).toEqual([EventNVal]);
  expect(machine.clock.readiness(0)).toBe(EventNVal);
  expect(machine.clock.now()).toBe(last);
  expect(machine.run(3)).toBe(0);
  expect(machine.clock.status()).toMatchObject({ calibrated: false, reason: "the clock is closed" });
});

test.each([
  ["realtime", /options must be an object/],
  [{ reference: "boottime" }, /reference must be "monotonic", "realtime" or a function; got the text/],
  [{ reference: Date.now }, /the result of reference\(\) must be a bigint/],
  [{ counter: () => 1n }, /counter must be a Counter/],
  [{ counter: { source: "mine", read: () => 1 } }, /the result of counter.read\(\) must be a bigint/],
  [{ autoUpdate: 0 }, /autoUpdate must be a boolean/],
  [{ coarsePeriod: 5 }, /coarsePeriod must be a bigint of nanoseconds or text/],
  [{ coarsePeriod: "2s" }, /coarsePeriod must be from 1ms to 1s/],
])("wrong options are refused: %$", (options, message) => {
  expect(() => new CalibratedClock(options)).toThrow(message);
});

test("an unknown event or a missing listener is refused", () => {
  const { clock } = new Machine();
  expect(() => clock.on("calibrate", () => {})).toThrow(/event must be "calibrated", "reset" or "fallback"/);
  expect(() => clock.off("reset")).toThrow(/listener must be a function/);
});
