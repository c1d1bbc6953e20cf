// Type-checks and runs every `ts` block of the manual, and every `@example` of the source.
// To run those of one file: npm run test:long -- samples -t docs/timers.md

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { filesIn } from "../../tools/dist/files.js";
import { packages } from "../../tools/dist/packages.js";
import { root, runNode } from "../support/node.js";

const read = (path) => readFileSync(join(root, path), "utf8");
const lineAt = (text, index) => text.slice(0, index).split("\n").length;

/** Returns the fenced blocks of `markdown`, which starts at line `firstLine` of the file at `path`. */
function blocksOf(path, markdown, firstLine = 1) {
  return [...markdown.matchAll(/^( *)```(\w*)\n(.*?)^\1```/gms)].map(({ 2: language, 3: code, index }) => {
    const name = `${path}:${firstLine + lineAt(markdown, index) - 1}`;
    return { name, language, code, file: name.replace(/\W+/g, "-") };
  });
}

/** Returns each `@example` of a source file, with the blocks between it and the next tag. */
function examplesOf(path) {
  const source = read(path);
  return [...source.matchAll(/\* @example\b(.*?)(?=^ *\* @\w|\*\/)/gms)].map(({ 1: text, index }) => {
    const line = lineAt(source, index);
    return { name: `${path}:${line}`, blocks: blocksOf(path, text.replace(/^ *\* ?/gm, ""), line) };
  });
}

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
  ...packages().map(({ name }) => `packages/${name}/README.md`),
];
const examples = packages().flatMap(({ name, folder }) =>
  filesIn(join(folder, "src")).flatMap((file) => examplesOf(`packages/${name}/src/${file}`)),
);
const blocks = [
  ...pages.flatMap((page) => blocksOf(page, read(page))),
  ...examples.flatMap(({ blocks }) => blocks),
];
const samples = blocks.filter(({ language }) => language === "ts");

// Inside the checkout, where the samples' imports resolve.
const folder = join(root, ".cache/samples");
let compiled: unknown;

// One run of the compiler checks and builds them all.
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
  compiled = await runNode(["node_modules/typescript/bin/tsc", "--project", folder], { timeout: 240_000 });
}, 300_000);

test("no code escapes the checks under another language's name", () => {
  const unchecked = blocks.filter(({ language }) => !["ts", "sh", "text", "json"].includes(language));
  expect(unchecked.map(({ name }) => name)).toEqual([]);
  expect(samples.length).toBeGreaterThan(pages.length);
});

test("every @example has its code in a fenced block", () => {
  expect(examples.filter(({ blocks }) => blocks.length === 0).map(({ name }) => name)).toEqual([]);
  expect(examples.length).toBeGreaterThan(0);
});

test("every sample passes the strict type checker", () => {
  expect(compiled).toMatchObject({ stdout: "", code: 0 });
});

/** Returns Node's arguments for a sample that is a Vitest test file. */
function underVitest(file) {
  const config = join(folder, `${file}.config.mjs`);
  writeFileSync(config, `export default { test: { include: ["${file}.mjs"] } };`);
  return ["node_modules/vitest/vitest.mjs", "run", "--root", folder, "--config", config];
}

// A title from `test.each` would be cut short, and `-t` could not match the path.
for (const { name, file, code } of samples) {
  test.concurrent(`the sample at ${name} runs and exits`, async ({ expect }) => {
    const result = await runNode(
      code.includes('from "vitest"') ? underVitest(file) : [join(folder, `${file}.mjs`)],
    );
    expect(result.code, result.stdout + result.stderr).toBe(0);
  });
}
