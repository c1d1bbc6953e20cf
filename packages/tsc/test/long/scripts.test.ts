// Short runs of the scripts in this folder.

import { expect, test } from "vitest";
import { checkLinearParsers, checkTerminations, runLong } from "../support/scripts.js";
import { browserPath, noBrowser } from "../trace/support.mjs";

const onLinux = test.runIf(process.platform === "linux");

test("real threads never go back, and one stays right after the owner is terminated", async () => {
  const { owner, attached, orphan } = JSON.parse(await runLong("skew", [1.5, "--fenced"]));
  expect([owner.wentBack, attached.wentBack]).toEqual([0, 0]);
  expect(Math.max(owner.mostAhead, attached.mostAhead)).toBeLessThan(1e6);
  expect(orphan).toEqual({ calibrated: false, right: true });
});

onLinux("terminated workers leave no code or descriptor behind", async () => {
  const { before, after } = JSON.parse(await runLong("churn", [12]));
  expect(after.descriptors).toBe(before.descriptors);
  // Each worker maps two pages of code, and V8 may map a page or two meanwhile.
  expect(after.executable - before.executable).toBeLessThan(6);
});

onLinux("guarded workers can be terminated at random moments", () => checkTerminations(30, "guarded"));

onLinux("workers without addons can be terminated at random moments", () =>
  checkTerminations(8, "no-addons"),
);

test("every parser does linear work on many generated texts", () => checkLinearParsers(150));

test("the script that times large traces runs", async () => {
  expect((await runLong("trace-scale", [2000])).match(/^2000 spans/gm)).toHaveLength(5);
});

test("the script that times frames runs", async ({ skip }) => {
  skip(browserPath === undefined, noBrowser);
  expect(await runLong("trace-frames", [5000, 10])).toMatch(/^5,000 spans.* 10 zoom levels/);
});
