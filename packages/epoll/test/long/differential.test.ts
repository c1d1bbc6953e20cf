import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { runNode } from "../../../../test/support/node.js";
import { findDifference } from "../linux/compare.mjs";
import { faults, plant } from "../linux/faults.mjs";
import { noKernel, onKernel } from "../linux/kernel.mjs";
import { recorded, replay } from "../linux/replay.mjs";

const folder = mkdtempSync(join(tmpdir(), "ring3-faults-"));
afterAll(() => rmSync(folder, { recursive: true }));
const planted = await Promise.all(
  faults.map(async (fault, index) => [fault[0], await plant(join(folder, String(index)), fault)]),
);

test.each(planted)("the recorded set shows that %s", (_, faulty) => {
  expect(replay(faulty)).not.toEqual(recorded);
});

describe.skipIf(noKernel)(onKernel("on the running kernel"), () => {
  test.each(planted)("the comparison finds a short program which shows that %s", (_, faulty) => {
    const lines = findDifference(faulty, { seed: 1, runs: 5000 });
    expect(lines?.at(-1)).toMatch(/^ring3: /);
    expect(lines.length).toBeLessThan(35);
  });

  test("the command for long runs reports its seeds", async () => {
    const script = "packages/epoll/test/long/differential.mjs";
    const { code, stdout } = await runNode([script, "--programs", "50", "--seed", "7"]);
    expect(stdout).toMatch(/^no difference from Linux .*: 50 epoll programs, \d+ calls, seeds 7 to 7/);
    expect(code).toBe(0);
  });
});
