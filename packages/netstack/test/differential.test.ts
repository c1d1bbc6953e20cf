import { expect, test } from "vitest";
import { compare } from "./differential/compare.mjs";

test.skipIf(process.platform !== "linux")("generated programs see the same as on real loopback", async () => {
  const { differences, seen } = await compare(1, 150);
  expect(differences).toEqual([]);
  // The programs reach the cases that matter.
  expect([...seen]).toEqual(
    expect.arrayContaining(["end", "error ECONNRESET read", "error ECONNRESET write", "error EPIPE write"]),
  );
});
