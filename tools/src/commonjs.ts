// Writes dist/cjs in each package: the CommonJS copy for Jest, whose `require` cannot load an ES module.

import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { build } from "esbuild";
import { exportsOf, type Package, packages } from "./packages.js";

/** Only the `ring3-trace` command loads these, and it runs as an ES module. */
const commandOnly = /^trace[\\/](command|viewer)[\\/]/;

/** Node's globals that Jest's jsdom environment leaves out. Where one is missing, the copy uses Node's own. */
const hiddenByJsdom = [
  "setImmediate",
  "clearImmediate",
  "structuredClone",
  "MessageChannel",
  "TextDecoder",
  "TextEncoder",
];
const fallbacks = hiddenByJsdom.map(
  (name) =>
    `export const ${name} = /* @__PURE__ */ (() => globalThis.${name} ?? require("node:vm").runInThisContext("${name}"))();`,
);
const fallbackFile = join(import.meta.dirname, "jsdom-fallbacks.js");
writeFileSync(fallbackFile, fallbacks.join("\n"));

const modifiedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

async function compileChanged({ folder }: Package): Promise<void> {
  const source = join(folder, "src");
  const outdir = join(folder, "dist/cjs");
  const changed = readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((file) => /(?<!\.d)\.ts$/.test(file) && !commandOnly.test(file))
    .filter((file) => {
      const builtAt = modifiedAt(join(outdir, file.replace(/ts$/, "js")));
      return builtAt <= Math.max(modifiedAt(join(source, file)), modifiedAt(import.meta.filename));
    });
  await build({
    entryPoints: changed.map((file) => join(source, file)),
    outbase: source,
    outdir,
    format: "cjs",
    platform: "node",
    target: "node20.19",
    inject: [fallbackFile],
    treeShaking: true,
    sourcemap: true,
    sourcesContent: false,
    // The libraries pass this only to `createRequire`, which takes a path as well as a URL.
    define: { "import.meta.url": "__filename" },
    logOverride: { "empty-import-meta": "error" },
  });
  writeFileSync(join(outdir, "package.json"), '{ "type": "commonjs" }\n');
}

/** Re-exports the declarations of the ES module, so that a class is one type however it was imported. */
function writeDeclarations(pkg: Package): void {
  for (const { target } of exportsOf(pkg)) {
    const path = join(pkg.folder, target.require.types);
    const module = posix.relative(posix.dirname(target.require.types), target.default);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      `// @ts-ignore Under "module": "node16", TypeScript does not know that require can load this.\n` +
        `export * from "${module}";\n`,
    );
  }
}

for (const pkg of packages()) {
  await compileChanged(pkg);
  writeDeclarations(pkg);
}
