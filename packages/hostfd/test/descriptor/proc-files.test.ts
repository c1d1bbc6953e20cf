import { execFile, spawnSync } from "node:child_process";
import { readlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const script = fileURLToPath(new URL("proc-files.mjs", import.meta.url));

test("each change of the mount table or the host name wakes a wait for Pri, once", async ({ skip }) => {
  // As root, or else as the root of a user namespace. unshare makes the new mounts private.
  const flags = ["-mu", "-rmu"].find((each) => spawnSync("unshare", [each, "true"]).status === 0);
  skip(flags === undefined, "needs the privilege to make mount and UTS namespaces, with unshare");
  const outer = ["mnt", "uts"].map((kind) => readlinkSync(`/proc/self/ns/${kind}`));
  const args = [flags, process.execPath, script, ...outer];
  expect((await promisify(execFile)("unshare", args, { timeout: 50_000 })).stdout).toBe("done\n");
});
