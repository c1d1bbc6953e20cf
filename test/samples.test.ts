import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root, runNode } from "./support/node.js";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
  ...readdirSync(join(root, "packages"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `packages/${name}/README.md`),
];

const blocks = pages.flatMap((page) => {
  const text = readFileSync(join(root, page), "utf8");
  return [...text.matchAll(/^( *)```(\w*)\n(.*?)^\1```/gms)].map(({ 2: language, 3: code, index }) => {
    const name = `${page}:${text.slice(0, index).split("\n").length}`;
    return { name, language, code, file: name.replace(/\W+/g, "-") };
  });
});
const samples = blocks.filter(({ language }) => language === "ts");

// Inside the checkout, where the samples' imports resolve.
const folder = join(root, ".cache/samples");
let compiled: unknown;

beforeAll(async () => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { file, code } of samples) writeFileSync(join(folder, `${file}.mts`), code);
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2023",
    lib: ["es2024", "esnext.disposable"],
    types: ["node"],
    skipLibCheck: true,
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  compiled = await runNode(["node_modules/typescript/bin/tsc", "--project", folder]);
});

test("no code escapes the checks under another language's name", () => {
  expect(
    blocks.filter(({ language }) => !["ts", "sh", "text", "json"].includes(language)).map(({ name }) => name),
  ).toEqual([]);
  expect(samples.length).toBeGreaterThan(pages.length);
});

test("every sample passes the strict type checker", () => {
  expect(compiled).toMatchObject({ stdout: "", code: 0 });
});

test.each(samples)("the sample at $name runs and exits", async ({ file, code }) => {
  const path = join(folder, `${file}.mjs`);
  const vitest = [
    "node_modules/vitest/vitest.mjs",
    "run",
    "--root",
    folder,
    "--config",
    join(folder, "vitest.config.mjs"),
  ];
  writeFileSync(join(folder, "vitest.config.mjs"), `export default { test: { include: ["${file}.mjs"] } };`);
  const result = await runNode(code.includes('from "vitest"') ? vitest : [path]);
  expect(result.code, result.stdout + result.stderr).toBe(0);
});
