import {
  Disarmed,
  itimerspecFromSetting,
  MaxTime,
  MinTime,
  Second,
  settingFromAbsSpec,
  settingFromItimerspec,
  settingFromSpec,
  specFromSetting,
  stepSetting,
} from "@ring3/ktime";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errnoOf } from "../../../../test/support/node.js";

test("specs become settings, and zero disarms", () => {
  expect(settingFromSpec(100n, "5ns", 2n)).toEqual({ enabled: true, next: 105n, period: 2n });
  expect(settingFromAbsSpec(5n)).toEqual({ enabled: true, next: 5n, period: 0n });
  expect(settingFromSpec(100n, 0n, 2n)).toEqual({ enabled: false, next: 0n, period: 2n });
  expect(settingFromAbsSpec(0n)).toEqual(Disarmed);
  expect(settingFromSpec(100n, MaxTime).next).toBe(MaxTime);
});

test("a negative spec is EINVAL", () => {
  expect(errnoOf(() => settingFromSpec(0n, -1n))).toBe("EINVAL");
  expect(errnoOf(() => settingFromSpec(0n, 0n, "-1s"))).toBe("EINVAL");
  expect(errnoOf(() => settingFromAbsSpec(-1n))).toBe("EINVAL");
  const zero = { sec: 0n, nsec: 0n };
  expect(errnoOf(() => settingFromItimerspec(0n, { value: { sec: -1n, nsec: 0n }, interval: zero }))).toBe(
    "EINVAL",
  );
});

test("settings become specs again", () => {
  const spec = { value: { sec: 2n, nsec: 5n }, interval: { sec: 0n, nsec: 7n } };
  expect(itimerspecFromSetting(Second, settingFromItimerspec(Second, spec))).toEqual(spec);
  expect(settingFromItimerspec(Second, spec, { absolute: true }).next).toBe(2n * Second + 5n);
  expect(specFromSetting(25n, { enabled: true, next: 10n, period: 10n })).toEqual({
    value: 5n,
    interval: 10n,
  });
  expect(specFromSetting(25n, { enabled: true, next: 10n, period: 0n })).toEqual({ value: 0n, interval: 0n });
});

test("a step counts what a loop over the periods would", () => {
  const small = fc.bigInt({ min: -200n, max: 200n });
  fc.assert(
    fc.property(small, small, fc.bigInt({ min: 1n, max: 50n }), (now, first, period) => {
      let [next, expirations] = [first, 0n];
      for (; next <= now; next += period) expirations++;
      expect(stepSetting(now, { enabled: true, next: first, period })).toEqual({
        setting: { enabled: true, next, period },
        expirations,
      });
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a step over all of time is counted at once, and ends at MaxTime", () => {
  const { setting, expirations } = stepSetting(MaxTime, { enabled: true, next: MinTime, period: 1n });
  expect([expirations, setting.enabled, setting.next]).toEqual([2n ** 64n, false, MaxTime]);
  expect(stepSetting(MaxTime, setting).expirations).toBe(0n);
  expect(stepSetting(MaxTime - 1n, { enabled: true, next: MaxTime - 1n, period: 1n }).setting).toEqual({
    enabled: true,
    next: MaxTime,
    period: 1n,
  });
});

test("a flag in place of the options is refused, not read as relative", () => {
  const spec = { value: { sec: 1n, nsec: 0n }, interval: { sec: 0n, nsec: 0n } };
  expect(() => settingFromItimerspec(5n, spec, true)).toThrow(/^options must be an object/);
  expect(() => settingFromItimerspec(5n, spec, { absolute: "no" })).toThrow(/^absolute must be a boolean/);
  expect(() => settingFromItimerspec(5, spec, { absolute: true })).toThrow(/^now must be a bigint/);
});
