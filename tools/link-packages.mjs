// Links each package into node_modules/@ring3, where the tests, the examples and its siblings import it from.
// The root package.json cannot list them, or installing ring3 would ask a registry for those names.
// This is plain JavaScript because it runs before the compiler.

import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";

const packages = join(import.meta.dirname, "../packages");
const scope = join(import.meta.dirname, "../node_modules/@ring3");

mkdirSync(scope, { recursive: true });
for (const entry of readdirSync(packages, { withFileTypes: true })) {
  const link = join(scope, entry.name);
  if (!entry.isDirectory() || existsSync(link)) continue;
  rmSync(link, { force: true });
  symlinkSync(join("../../packages", entry.name), link, "junction");
}
