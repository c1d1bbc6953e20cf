import { formatDuration, Hour, MaxTime, MinTime, Minute, parseDuration, Second } from "@ring3/ktime";
import fc from "fast-check";
import { expect, test } from "vitest";

test.each([
  ["0", 0n],
  ["-0", 0n],
  ["+5s", 5n * Second],
  ["1h30m", 90n * Minute],
  ["-1.5h", -90n * Minute],
  [".5s", Second / 2n],
  ["5.s", 5n * Second],
  ["1.000000001s", Second + 1n],
  ["0.3333333333333333333h", Hour / 3n - 1n],
  ["1.9ns", 1n],
  ["3us", 3000n],
  ["3\u00b5s", 3000n],
  ["3\u03bcs", 3000n],
  ["3\u00b5s".toUpperCase(), 3000n],
  [" 1 H\t30\u00a0M ", 90n * Minute],
  ["- 250 Ms", -250_000_000n],
  ["1s1s", 2n * Second],
  ["9223372036854775807ns", MaxTime],
  ["-2562047h47m16.854775808s", MinTime],
])("%j is %s ns", (text, duration) => {
  expect(parseDuration(text)).toBe(duration);
});

test.each(
  [
    ["250", /missing unit after 250/],
    ["1h30", /missing unit after 30/],
    ["1 000ms", /missing unit after 1/],
    ["1.5.2s", /missing unit/],
    ["1,5s", /comma: write a decimal point/],
    [",5s", /comma/],
    ["1d", /unknown unit "d"/],
    ["1e3s", /unknown unit "e"/],
    ["9223372036854775808ns", /overflow/],
    ["2562047h48m", /overflow/],
    ["", /no number/],
    ["-", /no number/],
    ["s", /number is missing/],
    [".s", /number is missing/],
    ["1h-5m", /number is missing before "-5m"/],
    ["--1s", /number is missing/],
    ["1s".repeat(1e6), /longer than 1024/],
  ].map(([text, cause]) => ({ shown: text.slice(0, 24), text, cause })),
)("$shown is refused with its cause", ({ text, cause }) => {
  expect(() => parseDuration(text)).toThrow(cause);
  expect(() => parseDuration(text)).toThrow(RangeError);
});

test.each([
  [0n, "0s"],
  [999n, "999ns"],
  [1100n, "1.1\u00b5s"],
  [2_200_000n, "2.2ms"],
  [-3_000_000_001n, "-3.000000001s"],
  [Minute, "1m0s"],
  [Hour + 5n, "1h0m0.000000005s"],
  [MaxTime, "2562047h47m16.854775807s"],
])("%s ns is written %j, as Go does", (duration, text) => {
  expect(formatDuration(duration)).toBe(text);
});

test("parseDuration reads back exactly what formatDuration writes", () => {
  const durations = fc
    .tuple(fc.bigInt({ min: MinTime, max: MaxTime }), fc.bigInt({ min: 0n, max: 62n }))
    .map(([value, shift]) => value >> shift);
  fc.assert(
    fc.property(durations, (duration) => parseDuration(formatDuration(duration)) === duration),
    { seed: 1, numRuns: 2000 },
  );
});

test("a number is neither text nor a duration", () => {
  expect(() => parseDuration(250)).toThrow(TypeError);
  expect(() => formatDuration(250)).toThrow(TypeError);
});
