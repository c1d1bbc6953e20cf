// node packages/hostfd/test/long/workers.mjs [rounds] [endings]
//
// Workers use a pty, a FIFO and two clocks as fast as they can, and end in each way that a worker can.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, openSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { HostFd, hostClock, openPty } from "@ring3/hostfd";
import { sleep } from "@ring3/ktime";

async function work({ fifo, ending }) {
  const pipe = new HostFd(openSync(fifo, "r+"));
  const { master } = openPty({ waitForPeer: true });
  const byte = Uint8Array.of(10);
  for (let round = 0; ending !== "return" || round <= 3; round++) {
    const reads = [pipe.read(new Uint8Array(1)), master.read(new Uint8Array(64))];
    await sleep("20us", { clock: hostClock(round % 2 ? "realtime" : "monotonic") });
    master.resize({ rows: round % 100, columns: 80 });
    await Promise.all([pipe.write(byte), master.write(byte), ...reads]);
    if (round < 3) continue;
    parentPort.postMessage("busy");
    // They end with events on the way.
    pipe.tryWrite(byte);
    if (ending === "exit") process.exit(0);
    if (ending === "throw") throw new Error("thrown");
  }
}

async function run(rounds, endings) {
  const directory = mkdtempSync(join(tmpdir(), "ring3-"));
  const fifo = join(directory, "fifo");
  execFileSync("mkfifo", [fifo]);
  process.on("warning", assert.ifError);
  const counts = new Set();
  try {
    for (let round = 0; round < rounds; round++) {
      for (const ending of endings) {
        const worker = new Worker(new URL(import.meta.url), { workerData: { fifo, ending } });
        const exit = new Promise((resolve) => worker.once("exit", resolve));
        if (ending === "throw") worker.on("error", (error) => assert.equal(error.message, "thrown"));
        if (ending === "terminate") {
          await once(worker, "message");
          await setTimeout(round % 7);
          void worker.terminate();
        }
        assert.equal(await exit, ending === "return" || ending === "exit" ? 0 : 1);
        counts.add(readdirSync("/proc/self/fd").length);
      }
    }
  } finally {
    rmSync(directory, { recursive: true });
  }
  assert.equal(counts.size, 1, `descriptor counts: ${[...counts]}`);
  console.log(`${rounds * endings.length} workers ended, and left no descriptor`);
}

if (isMainThread)
  await run(Number(process.argv[2] ?? 200), (process.argv[3] ?? "return,exit,throw,terminate").split(","));
else await work(workerData);
