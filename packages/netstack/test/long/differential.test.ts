import { expect, test } from "vitest";
import { compare } from "../differential/compare.mjs";

test.skipIf(process.platform !== "linux")(
  "5,000 generated programs see the same as on real loopback",
  async () => {
    expect((await compare(2, 5000)).differences).toEqual([]);
  },
);
