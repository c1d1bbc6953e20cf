import { Hour, MaxTime, Millisecond, MinTime, Second, SyntheticClock, TokenBucket } from "@ring3/ktime";
import fc from "fast-check";
import { expect, test } from "vitest";

const Year = 365n * 24n * Hour;

function setUp(options, start = 0n) {
  const clock = new SyntheticClock({ start });
  return { clock, bucket: new TokenBucket({ ...options, clock }) };
}

test("it starts full, with a second's worth rounded up", () => {
  const bursts = [0.001, 1, 2.5, 100, 1e300].map((rate) => setUp({ rate }).bucket.takeBurst());
  expect(bursts).toEqual([1, 1, 3, 100, Number.MAX_SAFE_INTEGER]);
});

test("canTake takes nothing, and tryTake takes all or nothing", () => {
  const { bucket } = setUp({ rate: 1, burst: 3 });
  expect([bucket.canTake(3), bucket.canTake(3), bucket.tryTake(2), bucket.tryTake(2)]).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect([bucket.tryTake(), bucket.canTake(), bucket.tryTake(0), bucket.takeBurst()]).toEqual([
    true,
    false,
    true,
    0,
  ]);
});

test.each([
  [1 / 3, 1, 3n * Second],
  [1 / 60, 1, 60n * Second],
  [1 / 86_400, 1, 24n * Hour],
  [0.3, 3, 10n * Second],
  [0.1, 1, 10n * Second],
  [3, 1, 333_333_334n],
  [2e9, 2, 1n],
])("at rate %d, %d tokens are earned at exactly %d ns", (rate, count, time) => {
  const { clock, bucket } = setUp({ rate, burst: count }, 1_700_000_000_123_456_789n);
  bucket.takeBurst();
  clock.add(time - 1n);
  expect(bucket.canTake(count)).toBe(false);
  clock.add(1n);
  expect(bucket.tryTake(count)).toBe(true);
});

test("long idleness earns no more than the burst", () => {
  const { clock, bucket } = setUp({ rate: 1e6, burst: 5 }, MinTime);
  bucket.tryTake();
  clock.store(MaxTime);
  expect([bucket.takeBurst(), bucket.takeBurst()]).toEqual([5, 0]);
});

test("a clock that goes back takes nothing away, and earns nothing for the time that it repeats", () => {
  const { clock, bucket } = setUp({ rate: 1, burst: 10 });
  bucket.takeBurst();
  clock.store(3n * Second);
  expect(bucket.tryTake()).toBe(true);
  clock.store(-Hour);
  expect(bucket.takeBurst()).toBe(2);
  clock.store(3n * Second);
  expect(bucket.takeBurst()).toBe(0);
  clock.store(4n * Second);
  expect(bucket.takeBurst()).toBe(1);
});

test.each([
  [1n, 3n],
  [7n, 10n],
  [1_000_003n, 1000n],
  [12_500_000_001n, 1n], // more than 2^53 tokens in all
])("rounding loses nothing over a year at %d/%d a second", (tokens, seconds) => {
  const rate = Number(tokens) / Number(seconds);
  const { clock, bucket } = setUp({ rate, burst: Math.ceil(rate * 1000) });
  bucket.takeBurst();
  let total = 0n;
  while (clock.now() < Year) {
    clock.add(499_999_999_937n);
    total += BigInt(bucket.takeBurst());
  }
  expect(total).toBe((clock.now() * tokens) / (seconds * Second));
});

test("it agrees with a level kept in exact fractions, and so keeps its bound in every interval", () => {
  const step = fc.oneof(
    fc.bigInt(-3n, 3n),
    fc.bigInt(-20n, 40n).map((count) => count * 100n * Millisecond),
    fc.bigInt(-Year, Year),
  );
  const moves = fc.array(fc.tuple(step, fc.nat()), { maxLength: 80, size: "max" });
  const fraction = fc.tuple(fc.bigInt(1n, 50n), fc.constantFrom(1n, 3n, 7n, 10n, 3600n));
  const burstOf = fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 2 ** 31 - 1 }));
  const check = ([tokens, seconds], burst, start, program) => {
    const { clock, bucket } = setUp({ rate: Number(tokens) / Number(seconds), burst }, start);
    const unit = seconds * Second;
    const full = BigInt(burst) * unit;
    let level = full;
    let latest = start;
    for (const [by, wish] of program) {
      clock.add(by);
      if (clock.now() > latest) {
        level += (clock.now() - latest) * tokens;
        latest = clock.now();
      }
      if (level > full) level = full;
      const count = wish % (burst + 1);
      const granted = level >= BigInt(count) * unit;
      expect(bucket.tryTake(count)).toBe(granted);
      if (granted) level -= BigInt(count) * unit;
    }
    expect(BigInt(bucket.takeBurst())).toBe(level / unit);
  };
  fc.assert(fc.property(fraction, burstOf, fc.bigInt(-(2n ** 62n), 2n ** 62n), moves, check), {
    seed: 1,
    numRuns: 500,
  });
});

test("any positive number is a rate", () => {
  const rates = fc.double({ min: Number.MIN_VALUE, max: Number.MAX_VALUE, noNaN: true });
  const check = (rate) => {
    const { clock, bucket } = setUp({ rate, burst: 1e12 });
    bucket.takeBurst();
    clock.add("1000s");
    expect(Math.abs(bucket.takeBurst() - Math.min(rate * 1000, 1e12))).toBeLessThanOrEqual(1);
  };
  fc.assert(fc.property(rates, check), { seed: 1, numRuns: 300, examples: [[Math.PI], [Number.MIN_VALUE]] });
});

test("set refills the bucket and keeps an omitted limit, and does nothing for the same values", () => {
  const { bucket } = setUp({ rate: 2, burst: 4 });
  bucket.takeBurst();
  bucket.set({ rate: 2 });
  expect(bucket.takeBurst()).toBe(0);
  bucket.set({ rate: 50 });
  expect([bucket.rate, bucket.burst, bucket.takeBurst()]).toEqual([50, 4, 4]);
  bucket.set({ burst: 9 });
  expect([bucket.rate, bucket.burst, bucket.takeBurst()]).toEqual([50, 9, 9]);
});

test("wrong arguments are refused, and change nothing", () => {
  const { bucket } = setUp({ rate: 2, burst: 4 });
  bucket.tryTake();
  for (const [error, options] of [
    ...[0, -1, Number.NaN, Infinity].map((rate) => [RangeError, { rate }]),
    ...[0, 1.5, 2 ** 53].map((burst) => [RangeError, { rate: 7, burst }]),
    ...[undefined, 5, { rate: "5" }, { rate: 7, burst: null }].map((options) => [TypeError, options]),
  ]) {
    expect(() => new TokenBucket(options)).toThrow(error);
    expect(() => bucket.set(options)).toThrow(error);
  }
  for (const n of [-1, 0.5, Number.NaN]) expect(() => bucket.tryTake(n)).toThrow(RangeError);
  expect(() => bucket.canTake(5)).toThrow("n must be an integer from 0 to the burst, 4; got the number 5");
  expect(() => bucket.tryTake(1n)).toThrow(TypeError);
  expect([bucket.rate, bucket.burst, bucket.takeBurst()]).toEqual([2, 4, 3]);
});
