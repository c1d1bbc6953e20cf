// Runs scenarios/*.cjs under each test runner, against the packed packages, in a project outside the checkout.
//
//   node test/runners/run.mjs [--runner NAME]... [--scenario NAME]... [--node MAJOR]... [--reuse]
//
// Build first. --reuse keeps the project, so that the next run installs only ring3 again.

import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { entryPoints, packages, root } from "../../tools/dist/packages.js";
import { pack } from "../../tools/dist/tarballs.js";
import { setUps } from "./set-ups.mjs";

const scenarioFolder = join(import.meta.dirname, "scenarios");
const dependencies = readFileSync(join(import.meta.dirname, "dependencies.json"), "utf8");
const RunLimitMs = 300_000;

/** Returns the names asked for, or all that are known. */
function choose(kind, known, asked = known) {
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown === undefined) return asked;
  console.error(`There is no ${kind} "${unknown}". Choose from: ${known.join(", ")}`);
  process.exit(2);
}

/** Installs the runners and the packed packages. Where that was done before, replaces only the packages. */
function install(project) {
  const all = packages();
  const tarballs = pack(
    all.map(({ folder }) => folder),
    join(project, "tarballs"),
  );
  const stamp = join(project, "installed.json");
  const wanted = JSON.stringify([dependencies, all.map(({ manifest }) => manifest.dependencies)]);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) {
    for (const [index, { manifest }] of all.entries()) {
      const folder = join(project, "node_modules", manifest.name);
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder);
      execFileSync("tar", ["-xzf", tarballs[index], "-C", folder, "--strip-components=1"]);
    }
    return;
  }
  for (const stale of ["package-lock.json", "node_modules/.package-lock.json", "node_modules/@ring3"]) {
    rmSync(join(project, stale), { recursive: true, force: true });
  }
  writeFileSync(join(project, "package.json"), `{ "private": true, "dependencies": ${dependencies} }`);
  const flags = ["--loglevel=error", "--no-audit", "--no-fund", "--prefer-offline", "--ignore-scripts"];
  execFileSync("npm", ["install", ...flags, ...tarballs], { cwd: project, stdio: "inherit" });
  writeFileSync(stamp, wanted);
}

/** Returns a test file that loads every entry point in the set-up's own way, and hands them to a scenario. */
function testFile(runner, scenario) {
  const { extension, prelude } = setUps[runner];
  const names = entryPoints()
    .map(({ name }) => name)
    .filter((name) => name !== "ktime/register");
  const path = `../scenarios/${scenario}.cjs`;
  const load = (name, index) =>
    extension === "cjs"
      ? `const m${index} = require("@ring3/${name}");`
      : `import * as m${index} from "@ring3/${name}";`;
  return `${prelude}
${names.map(load).join("\n")}
${extension === "mjs" ? `import scenario from "${path}";` : `const scenario = require("${path}");`}
const modules = { ${names.map((name, index) => `"${name}": m${index}`).join(", ")} };
const { waiter, ktime, "ktime/testing": testing, epoll, sync, netstack } = modules;
scenario(test, { waiter, ktime, testing, epoll, sync, netstack, modules, runner: "${runner}" });
`;
}

/** Writes the set-up's folder, runs it without a network, and returns whether it passed. */
function run({ project, node, runner, scenarios }) {
  const { extension, files, args } = setUps[runner];
  const cwd = join(project, runner);
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd);
  const tests = Object.fromEntries(
    scenarios.map((name) => [`${name}.test.${extension}`, testFile(runner, name)]),
  );
  for (const [name, text] of Object.entries({ ...files, ...tests })) writeFileSync(join(cwd, name), text);
  const { status, error } = spawnSync(join(root, "tools/offline"), [node, ...args(Object.keys(tests))], {
    cwd,
    env: { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH },
    stdio: ["ignore", "inherit", "inherit"],
    timeout: RunLimitMs,
  });
  if (error) console.error(error.message);
  return status === 0 && !error;
}

const list = { type: "string", multiple: true };
const { values } = parseArgs({
  options: { runner: list, scenario: list, node: list, reuse: { type: "boolean" } },
});
const runners = choose("runner", Object.keys(setUps), values.runner);
const scenarioFiles = readdirSync(scenarioFolder).filter((file) => file.endsWith(".cjs"));
const scenarios = choose(
  "scenario",
  scenarioFiles.map((file) => basename(file, ".cjs")),
  values.scenario,
);
const fetchNode = (major) => execFileSync(join(root, ".ci/node"), [major], { encoding: "utf8" }).trim();
const nodes = values.node?.map(fetchNode) ?? [process.execPath];

const prefix = join(tmpdir(), "ring3-runners-");
const project = values.reuse
  ? prefix + createHash("sha256").update(root).digest("hex").slice(0, 8)
  : mkdtempSync(prefix);
const failed = [];
try {
  install(project);
  rmSync(join(project, "scenarios"), { recursive: true, force: true });
  cpSync(scenarioFolder, join(project, "scenarios"), { recursive: true });
  for (const node of nodes) {
    const version = execFileSync(node, ["--version"], { encoding: "utf8" }).trim();
    for (const runner of runners) {
      console.log(`\n== ${runner} on Node ${version}`);
      if (!run({ project, node, runner, scenarios })) failed.push(`${runner} on Node ${version}`);
    }
  }
} finally {
  if (values.reuse) console.log(`\nThe project is kept in ${project}`);
  else rmSync(project, { recursive: true, force: true });
}
console.log(failed.length === 0 ? "Every set-up passed." : `Failed: ${failed.join(", ")}`);
process.exitCode = failed.length === 0 ? 0 : 1;
