import { expect, test } from "vitest";
import { runScript } from "../../../../test/support/node.js";

// A diagnostic report interrupts every worker, and makes system calls on its thread that fail. Each round has a new
// worker, because optimised code checks for interrupts in fewer places.
test.runIf(process.platform === "linux")("an interrupt never changes the errno of a read", async () => {
  const output = await runScript(
    `
    import { once } from "node:events";
    import { Worker } from "node:worker_threads";
    process.report.excludeNetwork = true;
    const errors = [];
    for (let round = 0; round < 12; round++) {
      const stop = new Int32Array(new SharedArrayBuffer(4));
      const worker = new Worker(\`
        import { parentPort, workerData } from "node:worker_threads";
        import { openPty } from "@ring3/hostfd";
        const [{ master }, into, errors] = [openPty(), new Uint8Array(8), []];
        parentPort.postMessage("ready");
        while (Atomics.load(workerData, 0) === 0) {
          try { master.tryRead(into); } catch (error) { errors.push(error.code); }
        }
        parentPort.postMessage(errors);\`, { eval: true, workerData: stop });
      await once(worker, "message");
      for (let i = 0; i < 6; i++) process.report.getReport();
      Atomics.store(stop, 0, 1);
      errors.push(...(await once(worker, "message"))[0]);
    }
    console.log(JSON.stringify(errors));`,
    { timeout: 200_000 },
  );
  expect(output).toBe("[]");
});
