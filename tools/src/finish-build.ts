// The part of `npm run build` that follows the compiler.

import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildCommonJs } from "./commonjs.js";
import { filesIn } from "./files.js";
import { type Package, packages } from "./packages.js";
import { buildRootPackage } from "./root-package.js";

/** The compiler leaves the output of a deleted or moved source file behind, where it would be packed. */
function removeOrphans({ folder }: Package): void {
  for (const file of filesIn(join(folder, "dist"))) {
    const stem = /^(?:cjs\/)?(.+)\.(?:js|d\.ts)(?:\.map)?$/.exec(file)?.[1];
    if (stem !== undefined && !existsSync(join(folder, "src", `${stem}.ts`)))
      rmSync(join(folder, "dist", file));
  }
}

const all = packages();
for (const pkg of all) {
  removeOrphans(pkg);
  await buildCommonJs(pkg);
}
buildRootPackage(all);
