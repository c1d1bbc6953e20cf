// Compares ring3 with the running kernel on random programs.
//
//   node packages/epoll/test/long/differential.mjs [--programs 100000] [--seed 1] [--kind epoll|fifo|socket]
//
// Each thousand programs have a seed of their own, counted up from --seed, so a run can be made in pieces.

import { release } from "node:os";
import { parseArgs } from "node:util";
import * as library from "@ring3/epoll";
import { findDifference } from "../linux/compare.mjs";
import { noKernel } from "../linux/kernel.mjs";
import { programs } from "../linux/programs.mjs";

const Batch = 1000;

const { values } = parseArgs({
  options: {
    programs: { type: "string", default: "100000" },
    seed: { type: "string", default: "1" },
    kind: { type: "string", default: "epoll" },
  },
});
const [total, first, kind] = [Number(values.programs), Number(values.seed), values.kind];

function stop(code, message) {
  console.error(message);
  process.exit(code);
}

if (!Number.isInteger(total) || total < 1 || !Number.isInteger(first) || !Object.hasOwn(programs, kind)) {
  stop(2, `--programs and --seed take integers, and --kind one of ${Object.keys(programs).join(", ")}`);
}
if (noKernel) stop(2, `cannot compare with the kernel: ${noKernel}`);

let seed = first;
let calls = 0;
const onLines = (lines) => {
  calls += lines.length;
};
for (let done = 0; done < total; done += Batch, seed++) {
  if (process.stderr.isTTY) process.stderr.write(`${done} of ${total}\r`);
  const difference = findDifference(library, { kind, seed, runs: Math.min(Batch, total - done), onLines });
  if (difference) stop(1, `seed ${seed} found a difference:\n${difference.join("\n")}`);
}
console.log(
  `no difference from Linux ${release()}: ${total} ${kind} programs, ${calls} calls, seeds ${first} to ${seed - 1}`,
);
