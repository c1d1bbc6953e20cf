import { expect, test } from "vitest";
import { runNode, runScript } from "../../../test/support/node.js";
import { onEachBackend } from "./descriptors.js";

onEachBackend((backend) => {
  // koffi's poll aborts the process if its descriptor is ready while its worker is being terminated.
  const endings = ["return", "exit", "throw", ...(backend === "epoll" ? ["terminate", "terminate"] : [])];

  test(`busy workers that end by ${[...new Set(endings)].join(", ")} neither crash nor leak`, async () => {
    expect(await runNode(["packages/hostfd/test/long/workers.mjs", "2", endings.join()])).toEqual({
      code: 0,
      stdout: `${2 * endings.length} workers ended, and left no descriptor\n`,
      stderr: "",
    });
  });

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
