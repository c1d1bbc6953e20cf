import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readTrace, Tracer } from "@ring3/tsc/trace";
import { expect, test } from "vitest";
import { runNode } from "../../../../test/support/node.js";
import { bin, triplesOf } from "./support.mjs";

const path = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const max = 2n ** 64n - 1n;
const spans = [
  [1n, 1000n, 1250n],
  [0n, 900n, 2000n],
  [2n, 2n ** 53n + 1n, 2n ** 53n + 4n],
  [max, max - 1n, max],
  [7n, 500n, 20n],
  [3n, 0n, 0n],
  [0n, 0n, 9n],
];
const names = { 1: "parse", 2: 'Größe, "net"', [max]: "</script>" };

test.each(["spans.bin", "unused-slots.bin", "spans.csv", "spreadsheet.csv", "utf16.csv"])(
  "%s opens whole",
  (name) => {
    expect(triplesOf(readTrace(readFileSync(path(name))))).toEqual(spans);
  },
);

test.each(["names.json", "names.csv"])("%s keeps its names", async (name) => {
  const { stdout } = await runNode([bin, "summary", path("spans.bin"), "--json", "--names", path(name)]);
  const { frequency, tags } = JSON.parse(stdout);
  expect(Object.fromEntries(tags.filter((row) => row.name).map((row) => [row.tag, row.name]))).toEqual(names);
  expect(frequency).toBe(name === "names.json" ? 2.5e9 : null);
});

test("a tracer still writes these files, byte for byte", () => {
  const tracer = new Tracer({ capacity: 16, frequency: 2.5e9 });
  for (const span of spans) tracer.insert(...span);
  for (const [tag, name] of Object.entries(names)) tracer.setName(BigInt(tag), name);
  expect(Buffer.from(tracer.toBinary())).toEqual(readFileSync(path("spans.bin")));
  expect(tracer.toCSV()).toBe(readFileSync(path("spans.csv"), "utf8"));
  expect(tracer.toNames()).toBe(readFileSync(path("names.json"), "utf8"));
});
