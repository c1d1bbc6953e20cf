// dist/packages: what the root package ships. It is a copy of every package, in which imports of `@ring3/*` are
// relative paths, so that installing `ring3` needs no other ring3 package.

import { copyFileSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { filesIn, isStale, write } from "./files.js";
import { exportsOf, type Package, root } from "./packages.js";

/** An import in compiled code. The compilers write each on one line, so examples in comments do not match. */
const siblingImport = /(?<=(?:^import |^(?:import|export) .* from |\b(?:require|import)\()")@ring3\/[^"]+/gm;

/** Brings dist/packages up to date with the built packages. */
export function buildRootPackage(packages: readonly Package[]): void {
  const targets = new Map(
    packages.flatMap((pkg) => exportsOf(pkg).map(({ name, target }) => [`@ring3/${name}`, { pkg, target }])),
  );
  const relink = (file: string, specifier: string): string => {
    const found = targets.get(specifier);
    if (found === undefined) throw new Error(`${file} imports ${specifier}, which no package exports`);
    const { pkg, target } = found;
    const module = file.includes("/dist/cjs/") ? target.require.default : target.default;
    return `./${posix.relative(posix.dirname(file), posix.join(pkg.name, module))}`.replace("./../", "../");
  };

  for (const { name, folder, manifest } of packages) {
    const copy = join(root, "dist/packages", name);
    const shipped = new Set(
      ["bin", "dist", "src"]
        .flatMap((part) => filesIn(join(folder, part)).map((file) => `${part}/${file}`))
        .filter((file) => !file.endsWith(".tsbuildinfo")),
    );
    for (const file of filesIn(copy))
      if (!shipped.has(file) && file !== "package.json") rmSync(join(copy, file));
    for (const file of shipped) {
      const [from, to] = [join(folder, file), join(copy, file)];
      if (!isStale(to, from, import.meta.filename)) continue;
      if (/^dist\/.*\.(js|d\.ts)$/.test(file)) {
        const text = readFileSync(from, "utf8");
        write(
          to,
          text.replace(siblingImport, (specifier) => relink(`${name}/${file}`, specifier)),
        );
      } else {
        mkdirSync(dirname(to), { recursive: true });
        copyFileSync(from, to);
      }
    }
    // Bundlers read `sideEffects` here, and `ring3-trace --version` reads `version`.
    const { version, sideEffects } = manifest;
    write(join(copy, "package.json"), `${JSON.stringify({ type: "module", version, sideEffects })}\n`);
  }
}
