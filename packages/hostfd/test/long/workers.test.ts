import { expect, test } from "vitest";
import { runNode } from "../../../../test/support/node.js";
import { onEachBackend } from "../descriptors.js";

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
});
