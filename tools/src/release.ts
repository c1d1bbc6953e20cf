// Publishes every package, each after those that it imports, and the root package last. A version that the
// registry has already is skipped, so a release that failed halfway can be run again.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { packages, readManifest, root } from "./packages.js";
import { pack } from "./tarballs.js";

const usage = "Usage: npm run release -- --registry URL [--dry-run]";

function isPublished(spec: string, registryFlags: readonly string[]): boolean {
  const args = ["view", spec, "version", "--json", "--prefer-online", ...registryFlags];
  const { status, stdout, stderr } = spawnSync("npm", args, { encoding: "utf8" });
  if (status === 0) return stdout.trim() !== "";
  if (stdout.includes('"E404"')) return false;
  throw new Error(`Cannot ask the registry about ${spec}:\n${stderr}`);
}

function release(scratch: string): void {
  const { values } = parseArgs({ options: { registry: { type: "string" }, "dry-run": { type: "boolean" } } });
  // There is no default, so that nobody publishes by accident.
  if (values.registry === undefined || !/^https?:\/\/./.test(values.registry)) throw new Error(usage);
  // A scope's registry in an .npmrc would win over --registry.
  const registryFlags = [`--registry=${values.registry}`, `--@ring3:registry=${values.registry}`];

  const folders = [...packages().map(({ folder }) => folder), root];
  const tarballs = pack(folders, scratch);
  for (const [index, { name, version }] of folders.map(readManifest).entries()) {
    const spec = `${name}@${version}`;
    if (isPublished(spec, registryFlags)) {
      console.log(`${spec} is published already`);
      continue;
    }
    const flags = ["--access=public", "--loglevel=warn", ...(values["dry-run"] ? ["--dry-run"] : [])];
    const args = ["publish", tarballs[index] as string, ...flags, ...registryFlags];
    if (spawnSync("npm", args, { stdio: "inherit" }).status !== 0) {
      throw new Error(`${spec} was not published. Run the release again to go on from there.`);
    }
  }
}

const scratch = mkdtempSync(join(tmpdir(), "ring3-release-"));
try {
  release(scratch);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
