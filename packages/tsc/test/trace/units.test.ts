import fc from "fast-check";
import { expect, test } from "vitest";
import { formatCount } from "../../dist/trace/viewer/units.js";

test("counts are written as Intl writes them", () => {
  const intl = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
  const count = fc.oneof(fc.nat(2000), fc.integer(), fc.bigInt(0n, 2n ** 90n), fc.double({ min: 0 }));
  const property = fc.property(count, (value) => {
    expect(formatCount(value)).toBe(intl.format(value));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
