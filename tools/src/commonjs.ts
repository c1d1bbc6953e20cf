// Each package's dist/cjs: the CommonJS copy for Jest, whose `require` cannot load an ES module.

import { join, posix } from "node:path";
import { build } from "esbuild";
import { filesIn, isStale, write } from "./files.js";
import { exportsOf, type Package } from "./packages.js";

/** Only the `ring3-trace` command loads these, and it runs as an ES module. */
const commandOnly = /^trace\/(command|viewer)\//;

/** Node's globals that Jest's jsdom environment leaves out. */
const hiddenByJsdom = [
  "setImmediate",
  "clearImmediate",
  "structuredClone",
  "MessageChannel",
  "TextDecoder",
  "TextEncoder",
];

/**
 * Writes a module that exports each of those globals, or Node's own where it is missing. esbuild copies an
 * export into every file that uses its name. Returns the module's path.
 */
function writeFallbacks(): string {
  const path = join(import.meta.dirname, "jsdom-fallbacks.js");
  const lines = hiddenByJsdom.map((name) => {
    const value = `globalThis.${name} ?? require("node:vm").runInThisContext("${name}")`;
    return `export const ${name} = /* @__PURE__ */ (() => ${value})();`;
  });
  write(path, lines.join("\n"));
  return path;
}

/** Re-exports the declarations of the ES modules, so that a class is one type however it was imported. */
function writeDeclarations(pkg: Package): void {
  for (const { target } of exportsOf(pkg)) {
    const module = posix.relative(posix.dirname(target.require.types), target.default);
    write(
      join(pkg.folder, target.require.types),
      `// @ts-ignore Under "module": "node16", TypeScript does not know that require can load this.\n` +
        `export * from "${module}";\n`,
    );
  }
}

/** Brings a package's CommonJS copy up to date with its source. */
export async function buildCommonJs(pkg: Package): Promise<void> {
  const source = join(pkg.folder, "src");
  const outdir = join(pkg.folder, "dist/cjs");
  write(join(outdir, "package.json"), '{ "type": "commonjs" }\n');
  writeDeclarations(pkg);
  const changed = filesIn(source)
    .filter((file) => /(?<!\.d)\.ts$/.test(file) && !commandOnly.test(file))
    .filter((file) =>
      isStale(join(outdir, file.replace(/ts$/, "js")), join(source, file), import.meta.filename),
    );
  if (changed.length === 0) return;
  await build({
    entryPoints: changed.map((file) => join(source, file)),
    outbase: source,
    outdir,
    format: "cjs",
    platform: "node",
    target: "node20.19",
    inject: [writeFallbacks()],
    treeShaking: true,
    sourcemap: true,
    sourcesContent: false,
    // The libraries pass this only to `createRequire`, which takes a path as well as a URL.
    define: { "import.meta.url": "__filename" },
    logOverride: { "empty-import-meta": "error" },
  });
}
