// Records what the running kernel answers, for machines that have none to compare with.
//
//   node packages/epoll/test/long/record.mjs > packages/epoll/test/linux/recorded.txt
//
// It keeps the shortest program that shows each planted fault, and a few random ones of each kind.

import { mkdtempSync, rmSync } from "node:fs";
import { release, tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { findDifference } from "../linux/compare.mjs";
import { faults, plant } from "../linux/faults.mjs";
import { trace } from "../linux/interpreter.mjs";
import { noKernel } from "../linux/kernel.mjs";
import { KernelMachine } from "../linux/machines.mjs";
import { programs } from "../linux/programs.mjs";

if (noKernel) throw new Error(`cannot record: ${noKernel}`);

console.log(
  `# Answers of Linux ${release().split("-")[0]} on ${process.arch}, written by ../long/record.mjs.`,
);
const print = (title, lines) => console.log(`\n# ${title}\n${lines.join("\n")}`);

const folder = mkdtempSync(join(tmpdir(), "ring3-faults-"));
try {
  for (const [index, fault] of faults.entries()) {
    const lines = findDifference(await plant(join(folder, String(index)), fault), { seed: 1, runs: 5000 });
    print(
      `Fails if ${fault[0]}`,
      lines.slice(0, -1).map((line) => line.replace("Linux: ", "")),
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}

for (const [kind, numRuns] of [
  ["epoll", 8],
  ["fifo", 4],
  ["socket", 3],
]) {
  for (const program of fc.sample(fc.noBias(programs[kind]), { seed: 1, numRuns })) {
    print(`A random ${kind} program`, trace(new KernelMachine(), program));
  }
}
