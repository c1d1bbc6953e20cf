// Times the ring3-trace command on large traces: node trace-scale.mjs [spans ...]

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bin, busyTrace } from "../trace/support.mjs";

const counts = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1_000_000, 10_000_000];
const runs = [
  "summary t.bin --json",
  "convert t.bin -o t.csv",
  "summary t.csv --json",
  "convert t.bin --frequency 2.5GHz -o t.json",
  "view t.bin -o t.html",
];

const cwd = mkdtempSync(join(tmpdir(), "ring3-trace-"));
try {
  for (const count of counts) {
    writeFileSync(join(cwd, "t.bin"), busyTrace(count));
    for (const run of runs) {
      const args = run.split(" ");
      const began = performance.now();
      const printed = execFileSync(process.execPath, [bin, ...args], { cwd, stdio: "pipe" });
      const seconds = ((performance.now() - began) / 1000).toFixed(2);
      let size = "";
      if (args[0] === "summary") {
        assert.equal(
          JSON.parse(printed).tags.reduce((sum, row) => sum + row.count, 0),
          count,
        );
      } else {
        size = `, ${(statSync(join(cwd, args.at(-1))).size / 1e6).toFixed(1)} MB`;
      }
      console.log(`${count} spans: ${run}: ${seconds} s${size}`);
    }
  }
} finally {
  rmSync(cwd, { recursive: true });
}
