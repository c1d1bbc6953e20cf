import { ClockEventSet } from "@ring3/ktime";
import { CalibratedClock } from "@ring3/tsc";
import { Entry } from "@ring3/waiter";
import fc from "fast-check";
import { expect, test } from "vitest";
import { calibrated, eventsOf, Machine, Microsecond, Millisecond, Second } from "../support/machine.js";

const Hour = 3600 * Second;

test("a frequency that swings by 800 ppm each second costs under a millisecond, and no reset", () => {
  const machine = calibrated();
  for (let round = 0; round < 20; round++) {
    machine.frequency = 2.5e9 * (1 + (round % 2 ? 400e-6 : -400e-6));
    expect(machine.run(1)).toBeLessThan(Millisecond);
  }
  machine.run(2);
  expect(machine.clock.status().resets).toBe(0);
  expect(machine.isOnCounter()).toBe(true);
});

test.each([24e6, 2.49e9, 3e9, 5e9])("after a migration to %d Hz it learns the new frequency", (frequency) => {
  const machine = calibrated();
  const events = eventsOf(machine.clock);
  machine.pass(0.4 * Second);
  machine.frequency = frequency;
  machine.run(4);
  expect(events).toEqual(["reset", "calibrated"]);
  expect(machine.clock.status().frequency).toBeCloseTo(frequency, -1);
  expect(machine.isOnCounter()).toBe(true);
});

test("a counter that has sped up is not taken for one that is slow to read", () => {
  const machine = new Machine({ frequency: 24e6 });
  machine.stretch = () => [200, 200];
  machine.run(12);
  expect(machine.isOnCounter()).toBe(true);
  const events = eventsOf(machine.clock);
  machine.frequency = 5e9;
  machine.run(4);
  expect(events).toEqual(["reset", "calibrated"]);
  expect(machine.isOnCounter()).toBe(true);
});

test("without updates the parameters expire, and the error stays under a millisecond", () => {
  const machine = calibrated();
  machine.frequency *= 1 + 500e-6;
  for (let second = 0; second < 5; second++) expect(machine.watch(Second)).toBeLessThan(Millisecond);
  expect(machine.watch(Hour)).toBe(0);
  expect(machine.clock.status()).toMatchObject({ calibrated: false, reason: "the parameters have expired" });
  machine.clock.update();
  expect(machine.isOnCounter()).toBe(true);
});

test.each([2 * Second, Hour, 1e9 * Second])(
  "a leap of %d ns is never shown, so nothing waits for it",
  (leap) => {
    const machine = calibrated();
    machine.leap(leap);
    expect(machine.error()).toBe(0);
    expect(machine.run(2)).toBe(0);
    expect(machine.clock.status().resets).toBe(1);
    expect(machine.isOnCounter()).toBe(true);
  },
);

test("after a leap too short to tell, the clock waits for the reference instead of going back", () => {
  const machine = calibrated();
  machine.leap(0.5 * Second);
  const shown = machine.clock.now();
  machine.clock.update();
  expect(machine.clock.status()).toMatchObject({ resets: 1, error: 500_000_000n });
  machine.run(1, 0.25 * Second);
  expect(machine.clock.status().calibrated).toBe(true);
  expect(machine.clock.now()).toBe(shown);
  machine.pass(0.25 * Second);
  expect(machine.isOnCounter()).toBe(true);
});

test("a counter that restarts is not believed when it comes round to its old values", () => {
  const machine = calibrated({ ticks: 0n });
  machine.ticks = 0n;
  for (let second = 0; second < 6; second++) expect(machine.watch(Second)).toBe(0);
  machine.run(2);
  expect(machine.isOnCounter()).toBe(true);
});

test("a counter that stops holds the clock only until the next update", () => {
  const machine = calibrated();
  machine.stopped = true;
  machine.run(1);
  expect(machine.error()).toBe(0);
  machine.stopped = false;
  expect(machine.run(1)).toBe(0);
  expect(machine.isOnCounter()).toBe(true);
});

test("a loop that spins until a deadline ends although the counter has stopped", () => {
  const machine = calibrated();
  const deadline = machine.clock.now() + 1_000_000n;
  machine.stopped = true;
  let spins = 0;
  while (machine.clock.now() < deadline && ++spins < 1e6) machine.pass(50);
  expect(spins * 50).toBeLessThan(2 * Millisecond);
});

test.each([
  ["stops", (machine) => Object.assign(machine, { stopped: true })],
  ["goes back", (machine) => machine.leap(-5 * Second)],
  ["strays from the reference", (machine, round) => machine.leap((2 + (round % 3)) * Second)],
  ["cannot be read quickly", (machine) => Object.assign(machine, { stretch: () => [Millisecond, 0] })],
])("a counter that %s again and again is given up, until it behaves", (how, misbehave) => {
  const machine = calibrated();
  const events = eventsOf(machine.clock);
  for (let round = 0; round < 15; round++) {
    misbehave(machine, round);
    machine.run(1);
  }
  expect(machine.clock.status()).toMatchObject({
    source: "system",
    calibrated: false,
    reason: `the counter keeps failing: it ${how}`,
  });
  expect(machine.watch(Second)).toBe(0);
  Object.assign(machine, { stopped: false, stretch: () => [0, 0] });
  machine.run(7);
  expect(events.filter((event) => event !== "reset")).toEqual(["fallback", "calibrated"]);
  expect(machine.clock.status().source).toBe("scripted");
  expect(machine.isOnCounter()).toBe(true);
});

test("a counter that fails every third second is given up, and one that fails every tenth is not", () => {
  const sources = [3, 10].map((period) => {
    const machine = calibrated();
    for (let round = 0; round < 10; round++) {
      machine.leap(Hour);
      machine.run(period);
    }
    return machine.clock.status().source;
  });
  expect(sources).toEqual(["system", "scripted"]);
});

test("a counter that throws, or returns noise, is given up, and no read fails", () => {
  let noise = 1n;
  const faults = [
    () => {
      throw new Error("unplugged");
    },
    () => (noise = BigInt.asUintN(64, noise * 6364136223846793005n + 1442695040888963407n)),
  ];
  for (const read of faults) {
    const machine = calibrated();
    machine.options.counter.read = read;
    expect(machine.run(15)).toBe(0);
    expect(machine.clock.status().source).toBe("system");
  }
});

test.each([Hour, 20 * Millisecond, -Hour, -2 * Second])(
  "a step of the reference by %d ns is followed and told",
  (step) => {
    const machine = calibrated();
    const heard = [];
    machine.clock.eventRegister(new Entry(ClockEventSet, () => heard.push(machine.error())));
    machine.watch(Second);
    machine.time += BigInt(step);
    machine.clock.update();
    expect(heard).toEqual([0]);
    expect(machine.clock.nowCoarse()).toBe(machine.time);
    machine.run(1);
    expect(heard).toEqual([0]);
    expect(machine.isOnCounter()).toBe(true);
  },
);

test("a step is followed before calibration too", () => {
  const machine = new Machine();
  machine.time -= BigInt(Hour);
  expect(machine.error()).toBe(0);
});

test("a step forward fires the timers that it passes, and a step back fires none", () => {
  const machine = calibrated();
  const fired = [];
  const timers = [1, 3].map((hours) => {
    const timer = machine.clock.newTimer(() => fired.push(hours));
    timer.set({ enabled: true, next: machine.time + BigInt(hours * Hour), period: 0n });
    return timer;
  });
  for (const hours of [-5, 7]) {
    machine.time += BigInt(hours * Hour);
    machine.clock.update();
    expect(fired).toEqual(hours < 0 ? [] : [1]);
  }
  for (const timer of timers) timer.destroy();
});

const span = fc.oneof(
  fc.integer({ min: 0, max: 3e6 }),
  fc.integer({ min: 0, max: 1.5e9 }),
  fc.integer({ min: 0, max: 600e9 }),
);
const frequency = fc.integer({ min: 24e6, max: 5e9 });
const start = fc.record({
  frequency,
  ticks: fc.constantFrom(0n, 2n ** 53n - 10n ** 9n, 2n ** 63n - 10n ** 10n, 2n ** 64n - 10n ** 10n),
});
/** What happens to a sound counter. */
const weather = fc.oneof(
  fc.tuple(fc.constant("pass"), span),
  fc.tuple(fc.constant("run"), fc.integer({ min: 1, max: 3 })),
  fc.tuple(fc.constant("update")),
  fc.tuple(fc.constant("wander"), fc.integer({ min: -300, max: 300 })),
  fc.tuple(fc.constant("preempt"), fc.integer({ min: 0, max: 20e6 }), fc.boolean()),
);
const fault = fc.oneof(
  fc.tuple(fc.constant("leap"), span, fc.constantFrom(1, -1, 1e4)),
  fc.tuple(fc.constant("restart")),
  fc.tuple(fc.constant("stop"), fc.boolean()),
  fc.tuple(fc.constant("migrate"), frequency),
);

/** Plays `script` to a clock and an attached one, and returns the machine with the range of their errors. */
function play(options, script) {
  const machine = new Machine(options);
  const clocks = [machine.clock, CalibratedClock.attach(machine.clock.handle, machine.options)];
  const last = clocks.map((clock) => clock.now());
  const range = { least: 0, most: 0 };
  const look = () => {
    clocks.forEach((clock, index) => {
      const now = clock.now();
      if (now < last[index]) throw new Error(`clock ${index} went back by ${last[index] - now} ns`);
      last[index] = now;
      range.least = Math.min(range.least, Number(now - machine.time));
      range.most = Math.max(range.most, Number(now - machine.time));
    });
  };
  let nominal = options.frequency;
  const actions = {
    pass(nanoseconds) {
      for (let step = 0; step < 4; step++) {
        machine.pass(nanoseconds / 4);
        look();
      }
    },
    run(count) {
      for (let round = 0; round < count; round++) {
        actions.pass(Second);
        actions.update();
      }
    },
    update() {
      machine.clock.update();
      look();
    },
    wander: (ppm) => Object.assign(machine, { frequency: nominal * (1 + ppm / 1e6) }),
    preempt(nanoseconds, early) {
      machine.stretch = () => (early ? [nanoseconds, 0] : [0, nanoseconds]);
      machine.clock.update();
      machine.stretch = () => [0, 0];
    },
    leap: (nanoseconds, factor) => machine.leap(nanoseconds * factor),
    restart: () => Object.assign(machine, { ticks: 0n }),
    stop: (stopped) => Object.assign(machine, { stopped }),
    migrate(frequency) {
      nominal = frequency;
      actions.wander(0);
    },
  };
  for (const [action, ...args] of [...script, ["stop", false], ["run", 10]]) {
    actions[action](...args);
    look();
  }
  return { machine, attached: clocks[1], ...range };
}

const settings = { seed: 5, numRuns: Number(process.env.RING3_RUNS ?? 500) };

test("with a sound counter, the error stays under a millisecond however updates come", () => {
  const property = fc.property(
    start,
    fc.array(weather, { maxLength: 40, size: "max" }),
    (options, script) => {
      const { machine, least, most } = play(options, script);
      expect(Math.max(-least, most)).toBeLessThan(Millisecond);
      expect(machine.isOnCounter()).toBe(true);
    },
  );
  fc.assert(property, settings);
});

test("after any faults the clock has never gone back, and returns to the counter", () => {
  const scripts = fc.array(fc.oneof(weather, fault), { maxLength: 40, size: "max" });
  const property = fc.property(start, scripts, (options, script) => {
    const { machine, attached, most } = play(options, script);
    expect(most).toBeLessThan(1.2 * Second);
    expect(machine.isOnCounter()).toBe(true);
    expect(Math.abs(machine.error(attached))).toBeLessThan(Microsecond);
    expect(attached.status()).toEqual(machine.clock.status());
  });
  fc.assert(property, settings);
});
