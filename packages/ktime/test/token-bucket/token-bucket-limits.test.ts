import assert from "node:assert/strict";
import { Millisecond, SyntheticClock, sleep, TokenBucket } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import fc from "fast-check";
import { test } from "vitest";

test("a client that keeps lowering its rate gets only what it has earned", () => {
  const clock = new SyntheticClock();
  const bucket = new TokenBucket({ rate: 100, burst: 100, clock });
  let taken = bucket.takeBurst();
  for (let rate = 99; rate > 0; rate--) {
    bucket.rate = rate;
    clock.add("200ms");
    taken += bucket.takeBurst();
  }
  assert.equal(taken, 1090);
});

test("assigning limits keeps every fraction of a token, and adds none", () => {
  const step = fc.tuple(
    fc.constantFrom("rate", "burst", "wait", "wait", "take"),
    fc.integer({ min: 1, max: 40 }),
  );
  const property = fc.property(fc.array(step, { minLength: 30, maxLength: 80 }), (steps) => {
    const clock = new SyntheticClock();
    const bucket = new TokenBucket({ rate: 7, burst: 3, clock });
    let thousandths = 3000;
    for (const [action, amount] of steps) {
      if (action === "rate") bucket.rate = amount;
      else if (action === "burst") bucket.burst = 1 + (amount % 4);
      else if (action === "wait") {
        clock.add(BigInt(amount * 5) * Millisecond);
        thousandths += amount * 5 * bucket.rate;
      } else {
        assert.equal(bucket.takeBurst(), Math.floor(thousandths / 1000));
        thousandths %= 1000;
      }
      thousandths = Math.min(thousandths, bucket.burst * 1000);
    }
  });
  fc.assert(property, { seed: 1 });
});

test("a waiter keeps its progress at a new rate, and one that exceeds a new burst is rejected", () =>
  simulate(async () => {
    const bucket = new TokenBucket({ rate: 1, burst: 5 });
    bucket.takeBurst();
    const small = bucket.take(1);
    const large = assert.rejects(bucket.take(5), RangeError);
    await sleep("500ms");
    bucket.rate = 1 / 60;
    bucket.burst = 4;
    await Promise.all([small, large]);
    assert.equal(performance.now(), 30_500);
  }));

test("a change while the clock is set back earns nothing twice", () => {
  const clock = new SyntheticClock();
  const bucket = new TokenBucket({ rate: 1, burst: 100, clock });
  bucket.takeBurst();
  clock.add("-10s");
  bucket.rate = 2;
  clock.add("11s");
  assert.equal(bucket.takeBurst(), 2);
});

test("a wrong limit is refused, and changes nothing", () => {
  const bucket = new TokenBucket({ rate: 2, burst: 3 });
  assert.throws(() => (bucket.rate = 0), /rate must be a finite number above zero/);
  assert.throws(() => (bucket.rate = undefined as never), TypeError);
  assert.throws(() => (bucket.burst = 1.5), /burst must be an integer/);
  assert.deepEqual([bucket.rate, bucket.burst], [2, 3]);
});
