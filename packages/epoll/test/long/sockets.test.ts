import { describe, expect, test } from "vitest";
import { noKernel, onKernel } from "../linux/kernel.mjs";
import { findDifference, setups } from "../node/kernel-sockets.ts";

describe.skipIf(noKernel)(onKernel("on the running kernel"), () => {
  test.each(setups)(
    "5,000 programs on $kind sockets with adapters at $adapted get Linux's answers",
    async (setup) => {
      expect(await findDifference({ ...setup, seed: 2, runs: 5000 })).toBeUndefined();
    },
  );
});
