import { expect, test } from "vitest";
import { runNode } from "../../../../test/support/node.js";

test("real writers that compete and are terminated never tear or hang a reader", async () => {
  const { code, stdout, stderr } = await runNode(["packages/seqcount/test/long/stress.mjs", "12"]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(JSON.parse(stdout).loads).toBeGreaterThan(12_000);
});
