import { runInNewContext } from "node:vm";
import * as ktime from "@ring3/ktime";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errnoOf } from "../../../../test/support/node.js";

const { MaxTime, MinTime, Second } = ktime;
const times = fc.bigInt({ min: MinTime, max: MaxTime });

test("adding and subtracting are exact, and saturate at the int64 range", () => {
  const clamp = (value) => (value < MinTime ? MinTime : value > MaxTime ? MaxTime : value);
  fc.assert(
    fc.property(times, times, (a, b) => {
      expect([ktime.addTime(a, b), ktime.subtractTime(a, b)]).toEqual([clamp(a + b), clamp(a - b)]);
    }),
    {
      seed: 1,
      examples: [
        [MaxTime, 1n],
        [0n, MinTime],
        [MinTime, MinTime],
      ],
    },
  );
  expect(() => ktime.addTime(1, 2)).toThrow("time must be a bigint of nanoseconds; got the number 1");
  expect(() => ktime.addTime(0n, MaxTime + 1n)).toThrow(RangeError);
});

test("seconds convert to the nearest nanosecond, and saturate", () => {
  const cases = [
    [0.1, 100_000_000n],
    [-1.5, -1_500_000_000n],
    [1e-9, 1n],
    [1_800_000_000.5, 1_800_000_000_500_000_000n],
    [3n, 3n * Second],
    [1e30, MaxTime],
    [-Infinity, MinTime],
  ];
  for (const [seconds, time] of cases) expect(ktime.fromSeconds(seconds)).toBe(time);
  expect(ktime.toSeconds(-1_500_000_000n)).toBe(-1.5);
  expect(() => ktime.fromSeconds(Number.NaN)).toThrow(RangeError);
  expect(() => ktime.fromSeconds("1")).toThrow(TypeError);
});

test("times before the epoch round toward the past", () => {
  expect(ktime.toUnix(-1n)).toBe(-1n);
  expect(ktime.toDate(-1n).toISOString()).toBe("1969-12-31T23:59:59.999Z");
  expect(ktime.toTimespec(-1n)).toEqual({ sec: -1n, nsec: 999_999_999n });
  expect(ktime.toTimeval(-1n)).toEqual({ sec: -1n, usec: 999_999n });
  expect(ktime.toUnix(-Second)).toBe(-1n);
});

test("every time survives a timespec, and a timeval to the microsecond", () => {
  fc.assert(
    fc.property(times, (time) => {
      expect(ktime.fromTimespec(ktime.toTimespec(time))).toBe(time);
      const lost = time - ktime.fromTimeval(ktime.toTimeval(time));
      expect(lost >= 0n && lost < 1000n).toBe(true);
    }),
    { seed: 1, examples: [[MinTime], [MaxTime]] },
  );
});

test("a fraction out of its range is EINVAL, and too many seconds saturate", () => {
  expect(errnoOf(() => ktime.fromTimespec({ sec: 0n, nsec: Second }))).toBe("EINVAL");
  expect(errnoOf(() => ktime.fromTimeval({ sec: 0n, usec: -1n }))).toBe("EINVAL");
  expect(ktime.fromTimespec({ sec: 2n ** 62n, nsec: 0n })).toBe(MaxTime);
  expect(() => ktime.fromTimespec({ sec: 1n })).toThrow(/^nsec must be/);
});

test("Unix times and dates convert, from any realm", () => {
  expect(ktime.fromUnix(2, -1)).toBe(1_999_999_999n);
  expect(() => ktime.fromUnix(1.5)).toThrow(RangeError);
  expect(ktime.fromDate(runInNewContext("new Date(1500)"))).toBe(1_500_000_000n);
  expect(ktime.fromDate(new Date("3000-01-01"))).toBe(MaxTime);
  expect(() => ktime.fromDate(new Date(Number.NaN))).toThrow(RangeError);
  expect(() => ktime.fromDate(1500)).toThrow(TypeError);
});
