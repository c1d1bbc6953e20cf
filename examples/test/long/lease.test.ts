import { expect, test } from "vitest";
import { search } from "../../dist/lease-search.js";

test("the seed that the search prints repeats the same story", async () => {
  const { finding } = await search({ fencing: false, runs: 200 });
  expect(finding.story.at(-1)).toContain("an update is lost");
  expect((await search({ fencing: false, runs: 1, seed: finding.seed })).finding).toEqual(finding);
});

test("with fencing tokens, 500 seeds lose no update", async () => {
  const { finding, writes } = await search({ fencing: true, runs: 500 });
  expect(finding).toBeUndefined();
  expect(writes).toBeGreaterThan(500);
});
