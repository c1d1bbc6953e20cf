import { expect, test } from "vitest";
import { runNode } from "../../../test/support/node.js";

test.skipIf(process.platform !== "linux")(
  "the numbers and layouts of this CPU agree with the kernel",
  async () => {
    expect(await runNode(["packages/hostfd/test/long/architecture.mjs"])).toEqual({
      code: 0,
      stdout: `hostfd works on linux ${process.arch}\n`,
      stderr: "",
    });
  },
);
