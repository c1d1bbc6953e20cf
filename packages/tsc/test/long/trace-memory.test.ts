import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { runNode } from "../../../../test/support/node.js";
import { bin, binaryOf } from "../trace/support.mjs";

const cwd = mkdtempSync(join(tmpdir(), "ring3-trace-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const write = (name, content) => writeFileSync(join(cwd, name), content);
const run = (megabytes, line) =>
  runNode([`--max-old-space-size=${megabytes}`, bin, ...line.split(" ")], { cwd, timeout: 300_000 });
const Million = 1_000_000;
const tags = Array.from({ length: Million }, (_, index) => 2n ** 40n + BigInt(index));

write("one.bin", binaryOf([[1, 2, 3]]));

test("a million tags, all with names, are summarized in a heap of 512 MB", async () => {
  write("million.bin", binaryOf(tags.map((tag) => [tag, 1, 1001])));
  write("million.json", `{${tags.map((tag, index) => `"${tag}":"n${index}"`)}}`);
  const { code, stdout, stderr } = await run(512, "summary million.bin --names million.json");
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout.split("\n")).toHaveLength(Million + 4);
  expect(stdout.slice(-200)).toContain(`${tags.at(-1)}      1  1,000   1,000  1,000  1,000  n999999\n`);
});

test.each([
  ["empty objects", (count) => `{"other":[${Array(count).fill("{}")}],"tag_names":{}}`],
  ["names in JSON", (count) => `{${tags.slice(0, count).map((tag) => `"${tag}":"${tag}α"`)}}`],
  ["names in rows", (count) => tags.slice(0, count).reduce((text, tag) => `${text}${tag},${tag}α\n`, "")],
])("a growing file of %s is read until it is refused, and never fills the heap", async (_kind, textOf) => {
  let result = { code: 0 };
  let count = 50_000;
  for (; result.code === 0; count *= 2) {
    write("names", textOf(count));
    result = await run(256, "summary one.bin --names names");
  }
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("too large for Node's heap") });
  expect(count).toBeGreaterThan(100_000);
});

test("a long name on many spans is converted in a small heap", async () => {
  write("many.bin", binaryOf(Array.from({ length: 20_000 }, (_, index) => [1, index, index + 1])));
  write("long.json", JSON.stringify({ frequency: 1e9, 1: "n".repeat(30_000) }));
  const result = await run(64, "convert many.bin --names long.json --to chrome -o /dev/null");
  expect(result).toEqual({ code: 0, stdout: "", stderr: "" });
});
