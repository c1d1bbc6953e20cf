import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { entryPoints } from "../tools/dist/packages.js";
import { root, runScript } from "./support/node.js";

const read = (...path) => readFileSync(join(root, ...path), "utf8");
const names = entryPoints().map(({ name }) => name);
const packages = names.filter((name) => !name.includes("/"));

test.each(packages)("%s depends on exactly what its source imports", (name) => {
  const files = readdirSync(join(root, "packages", name, "src"), { recursive: true }).filter((file) =>
    file.endsWith(".ts"),
  );
  const source = files.map((file) => read("packages", name, "src", file)).join("\n");
  const imported = [
    ...source.matchAll(/^(?:import .*|export .*|}) from "(?!node:)(@ring3\/\w+|\w+)[/"]/gm),
  ].map((match) => match[1]);
  const { dependencies, peerDependencies } = JSON.parse(read("packages", name, "package.json"));
  expect(new Set(imported)).toEqual(new Set(Object.keys({ ...dependencies, ...peerDependencies })));
});

/** The conditions of the entry point whose ES module is `file`. docs/contributing.md explains them. */
function conditions(file) {
  const copy = file.replace(/.*\/dist\//, "$&cjs/");
  const require = {
    types: copy.replace(/js$/, "d.ts"),
    "module-sync": file,
    module: file,
    bun: file,
    default: copy,
  };
  return { require, default: file };
}

test.each(["package.json", ...packages.map((name) => `packages/${name}/package.json`)])(
  "%s has the same conditions for every entry point, and the release's version",
  (path) => {
    const { exports, typesVersions, version, peerDependencies = {} } = JSON.parse(read(path));
    for (const [subpath, target] of Object.entries(exports)) {
      if (subpath === "./package.json") continue;
      // As text, because the order of conditions matters.
      expect(JSON.stringify(target)).toBe(JSON.stringify(conditions(target.default)));
      if (subpath === ".") continue;
      expect(typesVersions["*"][subpath.slice(2)]).toEqual([target.default.replace(/js$/, "d.ts")]);
    }
    const released = JSON.parse(read("package.json")).version;
    expect(new Set([version, ...Object.values(peerDependencies)])).toEqual(new Set([released]));
  },
);

test("the root package and the docs have every entry point", () => {
  const { exports } = JSON.parse(read("package.json"));
  expect(new Set(Object.keys(exports))).toEqual(
    new Set([...names, "package.json"].map((name) => `./${name}`)),
  );
  expect(JSON.parse(read("typedoc.json")).entryPoints).toHaveLength(names.length);
});

test("the root package depends on what the packages depend on, and on no ring3 package", () => {
  const needed = packages.map((name) => JSON.parse(read("packages", name, "package.json")).dependencies);
  const manifest = read("package.json");
  expect(JSON.parse(manifest).dependencies).toEqual(Object.assign({}, ...needed));
  expect(manifest).not.toContain("@ring3/");
});

test("importing starts nothing, patches nothing and loads no native code", async () => {
  const output = await runScript(`
    import { createHook } from "node:async_hooks";
    const globals = () => [setTimeout, setInterval, Date, Date.now, performance.now, process.hrtime, AbortSignal.timeout];
    const before = globals();
    const started = [];
    createHook({ init: (_, type) => /Timeout|Immediate|WORKER/.test(type) && started.push(type) }).enable();
    for (const name of ${JSON.stringify(names.filter((name) => name !== "ktime/register"))}) await import("@ring3/" + name);
    const patched = globals().filter((value, index) => value !== before[index]).length;
    const addons = process.report.getReport().sharedObjects.filter((path) => path.endsWith(".node"));
    console.log(JSON.stringify({ started, patched, addons }));`);
  expect(JSON.parse(output)).toEqual({ started: [], patched: 0, addons: [] });
});
