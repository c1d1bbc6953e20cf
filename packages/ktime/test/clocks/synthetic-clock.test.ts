import { ClockEventSet, Disarmed, MaxTime, MinTime, SyntheticClock, sleep } from "@ring3/ktime";
import { AlwaysReady, Entry, EventIn, waitFor } from "@ring3/waiter";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errnoOf } from "../../../../test/support/node.js";

const at = (next, period = 0n) => ({ enabled: true, next, period });

function logging() {
  const clock = new SyntheticClock();
  const log = [];
  const arm = (name, setting, then = () => {}) => {
    const timer = clock.newTimer((count) => {
      log.push(`${name}@${clock.now()}x${count}`);
      then(timer);
    });
    timer.set(setting);
    return timer;
  };
  return { clock, log, arm };
}

test("a jump shows listeners the final time, and fires a period once with its count", () => {
  const { clock, log, arm } = logging();
  arm("late", at(30n));
  arm("period", at(10n, 10n));
  clock.add(45n);
  expect(log).toEqual(["period@45x4", "late@45x1"]);
});

test("advance stops at each deadline, and a period goes behind timers armed before it fired", async () => {
  const { clock, log, arm } = logging();
  arm("period", at(10n, 10n));
  arm("once", at(20n));
  await clock.advance(25n);
  expect(log).toEqual(["period@10x1", "once@20x1", "period@20x1"]);
  expect(clock.now()).toBe(25n);
});

test.each(["add", "advance"])("in %s, a timer cancelled by an earlier one does not fire", async (move) => {
  const { clock, log, arm } = logging();
  arm("first", at(10n), () => {
    disarmed.set(Disarmed);
    destroyed.destroy();
    paused.pause();
    moved.set(at(99n));
  });
  const [disarmed, destroyed, paused, moved] = [1, 2, 3, 4].map((name) => arm(name, at(10n)));
  await clock[move](10n);
  expect(log).toEqual(["first@10x1"]);
});

test("promises and ticks settle before time moves, and between timers of one deadline", async () => {
  const { clock, log, arm } = logging();
  const deep = async (then) => {
    for (let i = 0; i < 50; i++) await new Promise((resolve) => process.nextTick(resolve));
    then();
  };
  deep(() => {
    arm("first", at(5n), () => deep(() => second.set(Disarmed)));
    const second = arm("second", at(5n));
  });
  await clock.advance(5n);
  expect(log).toEqual(["first@5x1"]);
});

test("time stands still while a long loop of waits yields to the event loop", async () => {
  const clock = new SyntheticClock();
  const task = (async () => {
    await sleep(1n, { clock });
    for (let i = 0; i < 10_000; i++) await waitFor(AlwaysReady, EventIn);
    return clock.now();
  })();
  await clock.advance("1h");
  expect(await task).toBe(1n);
});

test("a loop of waits that only a timer ends does not hold time back for ever", async () => {
  const { clock, arm } = logging();
  let stop = false;
  arm("stop", at(1n), () => {
    stop = true;
  });
  const task = (async () => {
    while (!stop) await waitFor(AlwaysReady, EventIn);
    return clock.now();
  })();
  await clock.advance(1n);
  expect(await task).toBe(1n);
});

test("overlapping advances add up", async () => {
  const clock = new SyntheticClock({ start: 5n });
  await Promise.all([clock.advance(10n), clock.advance(20n)]);
  expect(clock.now()).toBe(35n);
});

test("a setting that is due fires at once, after onSet", () => {
  const { log, arm } = logging();
  arm("timer", Disarmed).set(at(-5n, 2n), () => log.push("onSet"));
  expect(log).toEqual(["onSet", "timer@0x3"]);
});

test("a listener may rearm into the past, or move the clock, without nesting", () => {
  const { clock, log, arm } = logging();
  arm("loop", at(1n), (timer) => log.length < 50_000 && timer.set(at(0n)));
  arm("mover", at(1n), () => clock.add(10n));
  arm("later", at(11n));
  clock.add(1n);
  expect(log.slice(49_999)).toEqual(["loop@1x1", "mover@1x1", "later@11x1"]);
});

test.each(["add", "advance"])("in %s, listeners that throw stop no other", async (move) => {
  const { clock, log, arm } = logging();
  for (const name of ["a", "b"])
    arm(name, at(1n), () => {
      throw name;
    });
  arm("c", at(2n));
  await expect((async () => clock[move](3n))()).rejects.toMatchObject({ errors: ["a", "b"] });
  expect([log.length, clock.now()]).toEqual([3, 3n]);
});

test("store may go back and tells watchers, and add does not tell them", () => {
  const { clock, log, arm } = logging();
  clock.eventRegister(new Entry(ClockEventSet, () => log.push("set")));
  arm("period", at(10n, 10n));
  clock.add(10n);
  clock.store(0n);
  clock.add(19n);
  expect(log).toEqual(["period@10x1", "set"]);
});

test("a period ends at MaxTime", async () => {
  const { clock, log, arm } = logging();
  const timer = arm("last", at(MaxTime - 1n, 1n));
  await clock.advance(MaxTime);
  clock.add(1n);
  expect([log.length, timer.get().setting.enabled, clock.now()]).toEqual([2, false, MaxTime]);
});

test("wrong arguments change nothing", async () => {
  const { clock, arm } = logging();
  const timer = arm("timer", at(10n));
  expect(() => clock.add(250)).toThrow(
    'duration must be a bigint of nanoseconds or text such as "250ms"; got the number 250',
  );
  expect(() => clock.store("1s")).toThrow(TypeError);
  await expect(clock.advance("-1s")).rejects.toThrow(RangeError);
  expect(() => new SyntheticClock({ start: 0 })).toThrow(TypeError);
  expect(() => clock.newTimer()).toThrow(TypeError);
  for (const wrong of [undefined, { enabled: true, next: 5, period: 0n }, { next: 5n }])
    expect(() => timer.set(wrong)).toThrow(TypeError);
  expect(errnoOf(() => timer.set(at(1n, -1n)))).toBe("EINVAL");
  expect(timer.get()).toEqual({ now: 0n, setting: at(10n) });
  timer.destroy();
  expect(errnoOf(() => timer.set(at(1n)))).toBe("EBADF");
});

test("timers fire in the order of a sorted list, even where doubles cannot tell them apart", () => {
  const starts = fc.constantFrom(
    0n,
    -500n,
    2n ** 32n - 500n,
    1_800_000_000_000_000_000n,
    MaxTime - 2n ** 42n,
    MinTime,
  );
  const delays = fc.oneof(
    fc.bigInt({ min: 1n, max: 8n }),
    fc.bigInt({ min: 1n, max: 3000n }),
    fc.bigInt({ min: 1n, max: 2n ** 40n }),
  );
  const steps = fc.array(
    fc.tuple(fc.constantFrom("set", "set", "set", "set", "cancel", "add"), fc.nat(99), delays),
    { maxLength: 400, size: "max" },
  );
  fc.assert(
    fc.property(starts, steps, (start, program) => {
      const clock = new SyntheticClock({ start });
      const [fired, expected] = [[], []];
      const timers = Array.from({ length: 100 }, (_, id) => clock.newTimer(() => fired.push(id)));
      let armed = [];
      const add = (delay) => {
        clock.add(delay);
        const due = armed.filter(({ next }) => next <= clock.now());
        armed = armed.filter((timer) => !due.includes(timer));
        expected.push(...due.sort((a, b) => Number(a.next - b.next)).map(({ id }) => id));
      };
      for (const [kind, id, delay] of program) {
        if (kind === "add") {
          add(delay % 5n);
          continue;
        }
        armed = armed.filter((timer) => timer.id !== id);
        timers[id].set(kind === "set" ? at(clock.now() + delay) : Disarmed);
        if (kind === "set") armed.push({ id, next: clock.now() + delay });
      }
      add(2n ** 41n);
      expect(fired).toEqual(expected);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a jump back is a set of the clock, since time does not pass that way", () => {
  const { clock, log } = logging();
  clock.eventRegister(new Entry(ClockEventSet, () => log.push(`set@${clock.now()}`)));
  for (const jump of [10n, 0n, -3n]) clock.add(jump);
  expect(log).toEqual(["set@7"]);
});
