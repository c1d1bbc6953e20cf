import { computeTime } from "@ring3/tsc";
import fc from "fast-check";
import { expect, test } from "vitest";
import { calibrated, Machine, Microsecond, Millisecond, Second } from "../support/machine.js";

test("it shows the reference until it is calibrated, which takes one update", () => {
  const machine = new Machine();
  expect(machine.clock.status()).toEqual({
    source: "scripted",
    calibrated: false,
    frequency: 0,
    error: 0n,
    resets: 0,
    reason: "calibration is under way",
  });
  expect(machine.run(1)).toBe(0);
  expect(machine.clock.status()).toEqual({
    source: "scripted",
    calibrated: true,
    frequency: 2.5e9,
    error: 0n,
    resets: 0,
  });
  expect(machine.isOnCounter()).toBe(true);
});

test.each([1e6, 24e6, 512e6, 1e9, 2_096_007_001, 5e9, 1e11])("it follows a counter of %d Hz", (frequency) => {
  const machine = new Machine({ frequency });
  expect(machine.run(15, Second + 12_345)).toBeLessThan(Math.max(Microsecond / 5, (2 * Second) / frequency));
  expect(machine.clock.status()).toMatchObject({ calibrated: true, resets: 0 });
  expect(machine.clock.status().frequency / frequency).toBeCloseTo(1, 6);
});

test.each([
  ["2^32", 2n ** 32n],
  ["2^53", 2n ** 53n],
  ["2^63", 2n ** 63n],
  ["2^64, where it wraps", 2n ** 64n],
])("it stays exact while the counter passes %s", (_name, edge) => {
  const machine = new Machine({
    frequency: 1e9,
    ticks: edge - 3_500_000_001n,
    time: 1_800_000_000_000_000_003n,
  });
  expect(machine.run(8)).toBeLessThanOrEqual(1);
  expect(machine.isOnCounter()).toBe(true);
});

test("equal readings in a row give equal times, from the counter", () => {
  const machine = calibrated({ frequency: 24e6 });
  const times = Array.from({ length: 20_000 }, () => {
    machine.pass(5);
    return machine.clock.now();
  });
  expect(times).toEqual(times.toSorted((a, b) => Number(a - b)));
  expect(new Set(times).size).toBeLessThanOrEqual(2401);
  expect(machine.isOnCounter()).toBe(true);
});

test("an error is made up over the next interval, without a step", () => {
  const machine = calibrated();
  machine.frequency *= 1 + 200e-6;
  machine.pass(Second);
  const before = machine.clock.now();
  machine.clock.update();
  expect(Math.abs(Number(machine.clock.now() - before))).toBeLessThanOrEqual(1);
  expect(Number(machine.clock.status().error)).toBeCloseTo(200 * Microsecond, -1);
  machine.pass(Second / 2);
  expect(machine.error()).toBeCloseTo(100 * Microsecond, -1);
  machine.pass(Second / 2);
  expect(machine.error()).toBeCloseTo(0, -1);
  expect(machine.clock.status().resets).toBe(0);
});

test.each([10, 100, 700, 2500, 60_000])("it converges with an update every %d ms", (millis) => {
  const machine = calibrated();
  machine.frequency *= 1 - 300e-6;
  expect(machine.run(Math.max(10, 12_000 / millis), millis * Millisecond)).toBeLessThan(Millisecond);
  expect(machine.clock.status().resets).toBe(0);
  expect(machine.isOnCounter()).toBe(true);
});

test("updates at one instant change nothing", () => {
  const machine = calibrated();
  const before = [machine.clock.status(), machine.clock.parameters()];
  for (let count = 0; count < 30; count++) machine.clock.update();
  expect([machine.clock.status(), machine.clock.parameters()]).toEqual(before);
});

test("a preempted reading is passed over for a quick one", () => {
  const machine = calibrated();
  machine.stretch = () => (machine.referenceReads % 3 === 0 ? [20, 20] : [3 * Millisecond, 0]);
  expect(machine.run(12)).toBeLessThan(Microsecond);
  expect(machine.clock.status()).toMatchObject({ calibrated: true, resets: 0 });
});

test.each([10 * Microsecond, 5 * Millisecond])("a sample stretched by %d ns is thrown out", (stretch) => {
  const machine = calibrated();
  const parameters = machine.clock.parameters();
  machine.pass(Second);
  machine.stretch = () => [stretch, 0];
  machine.clock.update();
  machine.stretch = () => [0, 0];
  expect(machine.clock.parameters()).toEqual(parameters);
  expect(machine.run(3)).toBeLessThan(10);
  expect(machine.clock.status()).toMatchObject({ calibrated: true, resets: 0 });
});

test("it takes to a reference that has become slower for good", () => {
  const machine = calibrated();
  machine.stretch = () => [4 * Microsecond, 4 * Microsecond];
  machine.run(12);
  expect(machine.isOnCounter()).toBe(true);
});

test("computeTime is exact where a double is not", () => {
  const parameters = { baseTicks: 2n ** 63n, baseTime: 1_800_000_000_000_000_001n, frequency: 3e9 };
  expect(computeTime(parameters, 2n ** 63n + 3n * 10n ** 18n + 5n)).toBe(2_800_000_000_000_000_002n);
  expect(computeTime(parameters, 2n ** 63n - 3n)).toBe(1_800_000_000_000_000_000n);
  expect(computeTime({ baseTicks: 2n ** 64n - 1n, baseTime: 0n, frequency: 2.5 }, 4n)).toBe(2_000_000_000n);
  expect(computeTime({ baseTicks: 0n, baseTime: 0n, frequency: 1 }, 2n ** 62n)).toBe(2n ** 63n - 1n);
});

test("computeTime refuses wrong arguments", () => {
  const parameters = { baseTicks: 0n, baseTime: 0n, frequency: 1e9 };
  expect(() => computeTime(undefined, 1n)).toThrow(/parameters.baseTicks must be a bigint/);
  expect(() => computeTime(parameters, 1)).toThrow(/ticks must be a bigint; got the number 1/);
  expect(() => computeTime({ ...parameters, frequency: 0 }, 1n)).toThrow(RangeError);
  expect(() => computeTime({ ...parameters, frequency: 1n }, 1n)).toThrow(TypeError);
});

test("the fast reads agree with the plain formula", () => {
  const start = fc.record({
    frequency: fc.integer({ min: 24e6, max: 5e9 }),
    ticks: fc.bigInt(0n, 2n ** 64n - 1n),
    time: fc.bigInt(-(2n ** 62n), 2n ** 62n),
  });
  const steps = fc.array(fc.integer({ min: 0, max: 1e8 }), { minLength: 1, maxLength: 10 });
  const property = fc.property(start, steps, (options, steps) => {
    const machine = calibrated(options);
    for (const step of steps) {
      machine.pass(step);
      const now = machine.clock.now();
      expect(Math.abs(Number(now - computeTime(machine.clock.parameters(), machine.ticks)))).toBeLessThan(2);
      expect(machine.clock.nowMillis()).toBe(Number(machine.clock.now()) / 1e6);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
