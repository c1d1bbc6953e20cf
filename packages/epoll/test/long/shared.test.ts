import { expect, test } from "vitest";
import { runNode, runScript } from "../../../../test/support/node.js";

test.each([
  ["hand-offs", 9000, "hand-offs: 9000 in order, and 1000 among"],
  ["bytes", 9_000_000, "bytes: 9000000 checked"],
  ["kills", 12, "kills: 12 survived"],
])("a short stress run passes: %s", async (name, amount, outcome) => {
  const run = await runNode(["packages/epoll/test/long/shared.mjs", `--${name}`, String(amount)], {
    timeout: 300_000,
  });
  expect(run).toEqual({ code: 0, stdout: expect.stringContaining(outcome), stderr: "" });
});

test("a million aborted waits retain nothing", async () => {
  // A stand-in for the signal, since a million AbortControllers take many seconds.
  const script = `
    import { SharedEventFd } from "@ring3/epoll/shared";
    import { liveBytes } from "./test/support/heap.mjs";
    const fd = new SharedEventFd();
    async function abortMany(count) {
      let abort;
      const signal = { aborted: false, reason: 0, addEventListener: (_, f) => (abort = f), removeEventListener() {} };
      for (let i = 0; i < count; i++) {
        const reading = fd.read({ signal });
        abort();
        await reading.catch(() => {});
        if (i % 100 === 0) await new Promise(setImmediate);
      }
      await new Promise((resolve) => setTimeout(resolve, 10));
      return liveBytes();
    }
    const before = await abortMany(10_000);
    const growth = (await abortMany(1_000_000)) - before;
    const words = new Int32Array(fd.handle.buffer);
    console.log(JSON.stringify({ growth, waiters: words.reduce((sum, _, i) => sum + Atomics.notify(words, i), 0) }));`;
  const { growth, waiters } = JSON.parse(await runScript(script));
  expect(waiters).toBe(0);
  expect(growth).toBeLessThan(500_000);
});
