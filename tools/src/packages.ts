import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The root of the repository. */
export const root: string = join(import.meta.dirname, "../..");

/** The files behind one name in `exports`. docs/contributing.md explains the conditions. */
export interface ExportTarget {
  readonly require: { readonly types: string; readonly default: string };
  readonly default: string;
}

/** The fields of a package.json that the tools read. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly sideEffects?: boolean | readonly string[];
  readonly exports: Readonly<Record<string, ExportTarget | string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

/** A folder under packages/. */
export interface Package {
  /** Such as "ktime". */
  readonly name: string;
  readonly folder: string;
  readonly manifest: Manifest;
}

/** A module in a package's `exports`. */
export interface EntryPoint {
  /** Such as "ktime/testing". */
  readonly name: string;
  /** The folder of its package. */
  readonly folder: string;
  /** Its files, relative to that folder. */
  readonly target: ExportTarget;
}

/** Reads the package.json in `folder`. */
export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** Returns every package, each after the ring3 packages that it imports. */
export function packages(): Package[] {
  const found = new Map<string, Package>();
  const visit = (name: string): void => {
    const folder = join(root, "packages", name);
    const manifest = readManifest(folder);
    for (const peer of Object.keys(manifest.peerDependencies ?? {})) visit(peer.replace("@ring3/", ""));
    found.set(name, { name, folder, manifest });
  };
  for (const entry of readdirSync(join(root, "packages"), { withFileTypes: true })) {
    if (entry.isDirectory()) visit(entry.name);
  }
  return [...found.values()];
}

/** Returns the modules that a package exports, including the internal ones that only its siblings use. */
export function exportsOf({ name, folder, manifest }: Package): EntryPoint[] {
  return Object.entries(manifest.exports).flatMap(([subpath, target]) =>
    typeof target === "string" ? [] : [{ name: name + subpath.slice(1), folder, target }],
  );
}

/** Returns the modules that users may import. */
export function entryPoints(): EntryPoint[] {
  return packages()
    .flatMap(exportsOf)
    .filter(({ name }) => !name.includes("/internal"));
}
