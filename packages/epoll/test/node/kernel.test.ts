import { describe, expect, test } from "vitest";
import { noKernel, onKernel } from "../linux/kernel.mjs";
import { adaptedEnd, findDifference, setups } from "./kernel-sockets.ts";

/** Returns a function that makes an adapter, with one method replaced by what `change` makes of the original. */
const planted = (method, change) => (fd) => {
  const end = adaptedEnd(fd);
  return Object.assign(end, { [method]: change(end[method].bind(end), end) });
};

const faults = {
  "a reset that reads as the end": planted("tryRead", (tryRead) => (into) => {
    try {
      return tryRead(into);
    } catch {
      return 0;
    }
  }),
  "a close that never resets": planted("close", (_close, end) => () => end.socket.destroy()),
  "a half-close that does nothing": planted("closeWrite", () => () => {}),
};

describe.skipIf(noKernel)(onKernel("on the running kernel"), () => {
  test.each(setups)(
    "programs on $kind sockets with adapters at $adapted get Linux's answers",
    async (setup) => {
      const seen = new Set();
      expect(
        await findDifference({ ...setup, seed: 1, runs: 200, onAnswer: (answer) => seen.add(answer) }),
      ).toBeUndefined();
      const wanted = ["read 0", "read EAGAIN", "write EPIPE", "poll IN|OUT|RDHUP", "poll IN|OUT|HUP|RDHUP"];
      if (setup.kind === "TCP")
        wanted.push("read ECONNRESET", "write ECONNRESET", "poll IN|OUT|ERR|HUP|RDHUP");
      expect([...seen]).toEqual(expect.arrayContaining(wanted));
    },
  );

  test.each(Object.keys(faults))("the comparison finds %s", async (name) => {
    const lines = await findDifference({
      kind: "TCP",
      adapted: [0],
      seed: 1,
      runs: 2000,
      wrap: faults[name],
    });
    expect(lines?.at(-1)).toMatch(/^but with ring3: /);
  });
});
