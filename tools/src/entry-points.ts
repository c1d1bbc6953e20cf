import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The root of the repository. */
export const root: string = join(import.meta.dirname, "../..");

/** A module that users may import. */
export interface EntryPoint {
  /** Such as "ktime/testing". */
  readonly name: string;
  /** The folder of its package. */
  readonly folder: string;
  /** Its built declarations. */
  readonly types: string;
}

/** The public entry points, as the packages' `exports` list them. */
export function entryPoints(): EntryPoint[] {
  const packages = readdirSync(join(root, "packages"), { withFileTypes: true });
  return packages
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => {
      const folder = join(root, "packages", name);
      const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      return Object.entries<{ types: string }>(manifest.exports)
        .filter(([subpath]) => !subpath.startsWith("./internal") && subpath !== "./package.json")
        .map(([subpath, { types }]) => ({
          name: name + subpath.slice(1),
          folder,
          types: join(folder, types),
        }));
    });
}
