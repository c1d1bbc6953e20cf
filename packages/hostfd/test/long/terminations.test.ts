import { expect, test } from "vitest";
import { runScript } from "../../../../test/support/node.js";

test.runIf(process.platform === "linux")(
  "a GuardedWorker that is terminated while it starts neither aborts the process nor leaks",
  async () => {
    const output = await runScript(
      `
      import { once } from "node:events";
      import { readdirSync } from "node:fs";
      import { GuardedWorker } from "@ring3/hostfd";
      const source = \`
        import { parentPort } from "node:worker_threads";
        import { hostClock, openPty } from "@ring3/hostfd";
        import { NetworkMonitor } from "@ring3/hostfd/netlink";
        parentPort.postMessage("about to load koffi");
        hostClock("monotonic");
        for (;;) {
          new NetworkMonitor().close();
          openPty().master.close();
        }\`;
      const counts = new Set();
      for (let round = 0; round < 40; round++) {
        const worker = new GuardedWorker(source, { eval: true });
        await once(worker, "message");
        await new Promise((resolve) => setTimeout(resolve, round));
        await worker.terminate();
        counts.add(readdirSync("/proc/self/fd").length);
      }
      console.log(counts.size);`,
      { timeout: 300_000 },
    );
    expect(output).toBe("1");
  },
);
