import { test } from "vitest";
import { runNode } from "../../../test/support/node.ts";

/** A short soak, after `plant` has run in its process. */
function soak(plant = "") {
  const preload = `data:text/javascript,${encodeURIComponent(plant)}`;
  return runNode(["--import", preload, "examples/dist/soak.js", "--duration", "1s"]);
}

const onEachConnection = (action) => `
  import { subscribe } from "node:diagnostics_channel";
  import { openSync } from "node:fs";
  const kept = [];
  subscribe("net.server.socket", ({ socket }) => { ${action} });
`;

test.concurrent("a short soak passes, with every kind of client", async ({ expect }) => {
  const { code, stdout, stderr } = await soak();
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  for (const seen of ["stall, then read", "stall until dropped", "half-close", "reset", "idle", "passed"]) {
    expect(stdout).toContain(seen);
  }
});

test.concurrent.for([
  ["a leaked descriptor", "openSync(process.execPath)", "descriptors have leaked"],
  ["leaked memory", "kept.push(Buffer.alloc(4e6))", "the heap grew"],
  [
    "a wrong byte",
    "socket.prependListener('data', (bytes) => { if (bytes.length > 5000) bytes[4000]++ })",
    "wrong byte",
  ],
])("the soak fails on %s", async ([, plant, problem], { expect }) => {
  const { code, stderr } = await soak(onEachConnection(plant));
  expect([code, stderr]).toEqual([1, expect.stringContaining(problem)]);
});
