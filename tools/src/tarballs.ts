import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";

/** Packs the built packages in `folders` into `destination`, and returns the tarballs' paths in that order. */
export function pack(folders: readonly string[], destination: string): string[] {
  mkdirSync(destination, { recursive: true });
  const flags = ["--json", "--ignore-scripts", "--loglevel=error", "--pack-destination", destination];
  const output = execFileSync("npm", ["pack", ...flags, ...folders], {
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });
  const packed: { filename: string }[] = JSON.parse(output);
  return packed.map(({ filename }) => join(destination, filename));
}
