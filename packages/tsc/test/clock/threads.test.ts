import { ClockEventSet } from "@ring3/ktime";
import { CalibratedClock } from "@ring3/tsc";
import { Entry } from "@ring3/waiter";
import { expect, test } from "vitest";
import { calibrated, eventsOf, Machine, Millisecond, Second } from "../support/machine.js";

const attach = (machine) => CalibratedClock.attach(structuredClone(machine.clock.handle), machine.options);

test("an attached clock reads the owner's time at once, and never samples", () => {
  const machine = calibrated();
  const reads = machine.referenceReads;
  const attached = attach(machine);
  attached.update();
  expect(machine.referenceReads).toBe(reads);
  for (let round = 0; round < 5; round++) {
    machine.frequency *= 1 + 100e-6;
    machine.run(1, Second / 2);
    machine.pass(Second / 3);
    expect(Math.abs(Number(attached.now() - machine.clock.now()))).toBeLessThanOrEqual(1);
  }
  expect(attached.status()).toEqual(machine.clock.status());
});

test("it stays right when the owner stops updating, and returns to the counter with the owner", () => {
  const machine = calibrated();
  const attached = attach(machine);
  machine.frequency *= 1 - 500e-6;
  for (let second = 0; second < 5; second++)
    expect(machine.watch(Second, attached)).toBeLessThan(Millisecond);
  expect(machine.error(attached)).toBe(0);
  machine.clock.update();
  expect(machine.isOnCounter(attached)).toBe(true);
});

test("it follows a step at once, and announces the owner's events at its own update", () => {
  const machine = calibrated();
  const attached = attach(machine);
  attached.update();
  const events = eventsOf(attached);
  attached.eventRegister(new Entry(ClockEventSet, () => events.push("set")));
  machine.time -= 3_600_000_000_000n;
  machine.clock.update();
  expect(machine.error(attached)).toBe(0);
  machine.run(1);
  attached.update();
  expect(events).toEqual(["set", "reset", "calibrated"]);
});

test("its timers look again each second, since the owner may not be there to report a step", () => {
  const machine = calibrated();
  const waits = [machine.clock, attach(machine)].map((clock) => clock.wallTimeUntil(60_000_000_000n, 0n));
  expect(waits).toEqual([60_000_000_000n, 1_000_000_000n]);
});

test("any thread renews the coarse time for all", () => {
  const machine = calibrated();
  const attached = attach(machine);
  machine.pass(5 * Second);
  attached.update();
  expect(machine.clock.nowCoarse()).toBe(machine.time);
});

test("closing an attached clock leaves the owner alone", () => {
  const machine = calibrated();
  attach(machine).close();
  expect(machine.isOnCounter()).toBe(true);
});

test("attaching is refused without a handle, or with another counter or reference", () => {
  const { clock, options } = new Machine();
  using usual = new CalibratedClock();
  for (const handle of [undefined, clock, JSON.parse(JSON.stringify(usual.handle))]) {
    expect(() => CalibratedClock.attach(handle)).toThrow(/handle must be the handle of a CalibratedClock/);
  }
  expect(() => CalibratedClock.attach(clock.handle)).toThrow(
    /reference must be a function, as the owner's is/,
  );
  expect(() => CalibratedClock.attach(clock.handle, { reference: options.reference })).toThrow(
    /counter must be a Counter with the owner's source, "scripted"/,
  );
  expect(() => CalibratedClock.attach(usual.handle, { reference: "realtime" })).toThrow(
    /must be "monotonic"/,
  );
});
