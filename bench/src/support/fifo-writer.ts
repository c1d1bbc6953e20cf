// A worker that writes the time into a FIFO, and pauses so that the reader is asleep again before the next.

import { writeSync } from "node:fs";
import { parentPort } from "node:worker_threads";

const stamp = new BigInt64Array(1);
const never = new Int32Array(new SharedArrayBuffer(4));

parentPort?.on("message", ({ fd, count }: { fd: number; count: number }) => {
  for (let i = 0; i < count; i++) {
    Atomics.wait(never, 0, 0, 0.25);
    stamp[0] = process.hrtime.bigint();
    writeSync(fd, stamp);
  }
});
