import { expect, test } from "vitest";
import { runScript } from "../../../test/support/node.js";
import { onEachBackend } from "./descriptors.js";

test.runIf(process.platform === "linux")(
  "a worker whose descriptors Node does not track leaves no timerfd, however it ends",
  async () => {
    const output = await runScript(`
      import { once } from "node:events";
      import { readdirSync } from "node:fs";
      import { Worker } from "node:worker_threads";
      const counts = [];
      for (const terminate of [false, false, true]) {
        const worker = new Worker(\`
          import { parentPort, workerData } from "node:worker_threads";
          import { hostClock } from "@ring3/hostfd";
          import { sleep } from "@ring3/ktime";
          await sleep("1ms", { clock: hostClock("monotonic") });
          if (workerData) void sleep("1h", { clock: hostClock("realtime") });
          parentPort.postMessage("slept");\`, { eval: true, trackUnmanagedFds: false, workerData: terminate });
        if (terminate) worker.once("message", () => worker.terminate());
        await once(worker, "exit");
        counts.push(readdirSync("/proc/self/fd").length);
      }
      console.log(counts.map((count) => count - counts[0]).join());`);
    expect(output).toBe("0,0,0");
  },
);

onEachBackend(() => {
  test("a worker that is terminated while it waits does not crash a process that never loaded koffi", async () => {
    const output = await runScript(`
      import { once } from "node:events";
      import { Worker } from "node:worker_threads";
      for (let i = 0; i < 3; i++) {
        const worker = new Worker(\`
          import { parentPort } from "node:worker_threads";
          import { openPty } from "@ring3/hostfd";
          openPty().master.read(new Uint8Array(1));
          parentPort.postMessage("waiting");\`, { eval: true });
        await once(worker, "message");
        await worker.terminate();
      }
      console.log("alive");`);
    expect(output).toBe("alive");
  });

  test("a worker waits on a descriptor that it borrows from the main thread", async () => {
    const output = await runScript(`
      import { once } from "node:events";
      import { closeSync, constants, openSync } from "node:fs";
      import { Worker } from "node:worker_threads";
      import { openPty } from "@ring3/hostfd";
      const { master, slavePath } = openPty();
      const fd = openSync(slavePath, constants.O_RDWR | constants.O_NOCTTY);
      const worker = new Worker(\`
        import { parentPort, workerData } from "node:worker_threads";
        import { HostFd } from "@ring3/hostfd";
        const file = new HostFd(workerData, { autoClose: false });
        file.read(new Uint8Array(9)).then((count) => { file.close(); console.log(count); });
        parentPort.postMessage("waiting");\`, { eval: true, workerData: fd });
      await once(worker, "message");
      master.tryWrite(Buffer.from("abc\\n"));
      await once(worker, "exit");
      closeSync(fd);`);
    expect(output).toBe("4");
  });
});
