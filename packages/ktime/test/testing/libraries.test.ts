import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { runNode } from "../../../../test/support/node.ts";
import { proofs } from "./libraries.mjs";

for (const [name, proof] of proofs) test.concurrent(name, proof);

test.concurrent.for([[[]], [["--import", "@ring3/ktime/register"]]])(
  "all pass under node:test %j",
  async ([flags]) => {
    const file = fileURLToPath(new URL("./libraries.node.mjs", import.meta.url));
    const { code, stdout } = await runNode([...flags, "--test-reporter=tap", file]);
    expect(stdout).toContain(`# pass ${proofs.length + 2}\n# fail 0`);
    expect(code).toBe(0);
  },
);
