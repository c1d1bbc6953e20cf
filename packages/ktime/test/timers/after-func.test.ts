import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import { afterFunc, MaxTime, Millisecond, monotonicClock, Second, SyntheticClock } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import fc from "fast-check";
import { test } from "vitest";

test("afterFunc fires when a plain deadline would, whatever is done to it or to its clock", () => {
  const span = fc.bigInt(1n, 6n * Second);
  const step = fc.tuple(fc.constantFrom("refresh", "reset", "stop", "add", "add", "back"), span);
  const start = fc.constantFrom(0n, -7n * Second, 1_700_000_000n * Second);
  fc.assert(
    fc.property(start, span, fc.array(step, { size: "medium" }), (start, first, steps) => {
      const clock = new SyntheticClock({ start });
      let fired = 0;
      const timer = afterFunc(first, () => fired++, { clock });
      let duration = first;
      let deadline: bigint | undefined = start + first;
      let expected = 0;
      for (const [action, amount] of steps) {
        if (action === "add" || action === "back") {
          clock.add(action === "add" ? amount : -amount);
        } else if (action === "stop") {
          assert.equal(timer.stop(), deadline !== undefined);
          deadline = undefined;
        } else {
          if (action === "reset") duration = amount;
          if (action === "reset") timer.reset(amount);
          else timer.refresh();
          deadline = clock.now() + duration;
        }
        if (deadline !== undefined && deadline <= clock.now())
          [deadline, expected] = [undefined, expected + 1];
        assert.equal(fired, expected);
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("refreshing does not set the underlying timer", () => {
  const base = new SyntheticClock();
  let sets = 0;
  const clock = {
    now: () => base.now(),
    newTimer(listener: () => void) {
      const timer = base.newTimer(listener);
      const set = timer.set.bind(timer);
      timer.set = (setting) => {
        sets++;
        return set(setting);
      };
      return timer;
    },
  };
  const timer = afterFunc("1h", assert.fail, { clock });
  for (let second = 0; second < 3600; second++) {
    timer.refresh();
    base.add("1s");
  }
  assert.equal(sets, 2);
});

test("a jump of the clock fires refreshed timers in the order of their new deadlines", () => {
  const clock = new SyntheticClock();
  const order: string[] = [];
  const refreshed = afterFunc("10s", () => order.push("at 15s"), { clock });
  afterFunc("12s", () => order.push("at 12s"), { clock });
  clock.add("5s");
  refreshed.refresh();
  clock.add("1h");
  assert.deepEqual(order, ["at 12s", "at 15s"]);
});

test("the callback can refresh its own timer, on the simulation's clock by default", () =>
  simulate(async (clock) => {
    const times: number[] = [];
    const timer = afterFunc("1s", () => {
      if (times.push(performance.now()) < 3) timer.refresh();
    });
    await clock.advance("1h");
    assert.deepEqual(times, [1000, 2000, 3000]);
  }));

test("a timer that is due at once fires after the call has returned, unless it is stopped", async () => {
  for (const clock of [monotonicClock, new SyntheticClock()]) {
    const fired: string[] = [];
    afterFunc(0n, () => fired.push("zero"), { clock });
    afterFunc("-1s", () => fired.push("negative"), { clock });
    assert.equal(afterFunc(0n, () => fired.push("stopped"), { clock }).stop(), true);
    assert.equal(fired.length, 0);
    await new Promise(setImmediate);
    assert.deepEqual(fired, ["zero", "negative"]);
  }
});

test("a callback that always restarts a zero duration lets the event loop turn", async () => {
  const timer = afterFunc(0n, () => timer.refresh());
  await new Promise(setImmediate);
  assert.equal(timer.stop(), true);
});

test("on the real clock, an overdue timer that is restarted waits its whole duration", async () => {
  for (const restart of ["refresh", "reset"] as const) {
    let start = 0n;
    const firedAt = await new Promise<bigint>((resolve) => {
      const timer = afterFunc("3ms", () => resolve(monotonicClock.now()));
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      start = monotonicClock.now();
      timer[restart]("3ms");
    });
    assert.ok(firedAt - start >= 3n * Millisecond);
  }
});

test("a disposed timer cannot be restarted, and the longest duration does not overflow", () => {
  const clock = new SyntheticClock({ start: Second });
  const disposed = afterFunc("1s", assert.fail, { clock });
  disposed[Symbol.dispose]();
  disposed.refresh();
  disposed.reset("1s");
  const distant = afterFunc(MaxTime, assert.fail, { clock });
  clock.add("1000h");
  assert.deepEqual([disposed.stop(), distant.stop()], [false, true]);
});

test("the callback runs in the async context of the afterFunc call", () => {
  const storage = new AsyncLocalStorage<string>();
  const clock = new SyntheticClock();
  let seen: string | undefined;
  storage.run("caller", () => afterFunc("1s", () => (seen = storage.getStore()), { clock }));
  storage.run("other", () => clock.add("1s"));
  assert.equal(seen, "caller");
});

test("wrong arguments are refused, and a refused reset changes nothing", () => {
  assert.throws(() => afterFunc(250 as never, () => {}), /duration must be a bigint/);
  assert.throws(() => afterFunc("1s", undefined as never), /callback must be a function/);
  const clock = new SyntheticClock();
  let fired = 0;
  const timer = afterFunc("1s", () => fired++, { clock });
  assert.throws(() => timer.reset("soon"), RangeError);
  clock.add("1s");
  assert.equal(fired, 1);
});

test("a signal is refused, because it would not stop the timer", () => {
  assert.throws(
    () => afterFunc("1s", () => {}, { signal: AbortSignal.abort() }),
    /one of clock; got .*signal/,
  );
});
