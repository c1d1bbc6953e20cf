import { pipe } from "@ring3/epoll";
import { sleep, Ticker, TokenBucket } from "@ring3/ktime";
import { pendingTimers, simulate } from "@ring3/ktime/testing";
import { block, ChannelEntry, EventIn, NeverReady, WouldBlock, waitFor } from "@ring3/waiter";
import { describe, expect, test } from "vitest";
import { runScript, turn } from "../../../test/support/node.js";

const never = () => WouldBlock;

const waits = {
  block: (options) => block(NeverReady, EventIn, never, options),
  waitFor: (options) => waitFor(NeverReady, EventIn, options),
  "ChannelEntry.wait": (options) => new ChannelEntry(EventIn).wait(options),
  read: (options) => pipe()[0].read(new Uint8Array(1), options),
  write: (options) => pipe()[1].write(new Uint8Array(1 << 20), options),
  sleep: (options) => sleep("1h", options),
  Ticker: async (options) => {
    for await (const _ of new Ticker("1h", options)) break;
  },
  "TokenBucket.take": (options) => {
    const bucket = new TokenBucket({ rate: 0.001, burst: 1 });
    bucket.tryTake();
    return bucket.take(1, options);
  },
};

describe.each(Object.entries(waits))("%s", (name, wait) => {
  test("rejects with ETIMEDOUT at its timeout, and leaves no timer", () =>
    simulate(async (clock) => {
      await expect(wait({ timeout: "3s" })).rejects.toMatchObject({ name: "ErrnoError", code: "ETIMEDOUT" });
      expect(clock.now()).toBe(3_000_000_000n);
      // A ticker goes on ticking until it is closed.
      expect(pendingTimers(clock)).toHaveLength(name === "Ticker" ? 1 : 0);
    }));

  test("refuses a timeout that is a bare number, or negative", async () => {
    await expect(wait({ timeout: 250 })).rejects.toThrow(/timeout must be a bigint.*the number 250/);
    await expect(wait({ timeout: "-1s" })).rejects.toThrow(RangeError);
  });

  test("is aborted even if an earlier listener stops the event", async () => {
    const controller = new AbortController();
    controller.signal.addEventListener("abort", (event) => event.stopImmediatePropagation());
    const waiting = wait({ signal: controller.signal });
    controller.abort("stop");
    await expect(waiting).rejects.toBe("stop");
  });
});

test("a read that times out takes nothing, and one that ends in time leaves no timer", () =>
  simulate(async (clock) => {
    const [reader, writer] = pipe();
    const buffer = new Uint8Array(4);
    setTimeout(() => writer.tryWrite(Uint8Array.of(7)), 2000);
    await expect(reader.read(buffer, { timeout: "1s" })).rejects.toThrow("ETIMEDOUT: read timed out");
    expect(await reader.read(buffer, { timeout: "1h" })).toBe(1);
    expect(buffer[0]).toBe(7);
    expect(pendingTimers(clock)).toEqual([]);
  }));

test("a timeout of zero tries once, and a loop of them lets the event loop turn", async () => {
  expect(await block(NeverReady, EventIn, () => 5, { timeout: 0n })).toBe(5);
  let turned = false;
  void turn().then(() => {
    turned = true;
  });
  let tries = 0;
  while (!turned && ++tries < 10_000) await waits.block({ timeout: 0n }).catch(() => {});
  expect(turned).toBe(true);
});

test("a write's timeout includes its time behind earlier writes, and says how much was written", () =>
  simulate(async (clock) => {
    const [, writer] = pipe({ capacity: 4096 });
    const outcome = (timeout) =>
      writer.write(new Uint8Array(5000), { timeout }).catch((error) => [error.bytesWritten, clock.now()]);
    expect(await Promise.all([outcome(20n), outcome(30n), outcome(10n)])).toEqual([
      [4096, 20n],
      [0, 30n],
      [0, 10n],
    ]);
  }));

test("writes that share a signal each learn how much they wrote before the abort", async () => {
  const controller = new AbortController();
  const written = [];
  const writes = [4096, 8192].map((capacity) =>
    pipe({ capacity })[1].write(new Uint8Array(10_000), {
      signal: controller.signal,
      onIncomplete: (count) => written.push(count),
    }),
  );
  controller.abort("stop");
  expect((await Promise.allSettled(writes)).map(({ reason }) => reason)).toEqual(["stop", "stop"]);
  expect(written).toEqual([4096, 8192]);
});

test("with waiter alone a timeout is real, never early, and shows its caller in the stack", async () => {
  const output = await runScript(`
    import { EventIn, NeverReady, waitFor } from "@ring3/waiter";
    async function theCaller() { await waitFor(NeverReady, EventIn, { timeout: "2.5ms" }); }
    let early = 0, named = 0;
    for (let i = 0; i < 20; i++) {
      const start = process.hrtime.bigint();
      const error = await theCaller().catch((error) => error);
      if (process.hrtime.bigint() - start < 2_500_000n) early++;
      if (error.code === "ETIMEDOUT" && error.stack.includes("at async theCaller")) named++;
    }
    console.log(early, named);`);
  expect(output).toBe("0 20");
});

test("the error of a source that closes during a wait shows the caller in its stack", async () => {
  const output = await runScript(`
    import { pipe } from "@ring3/epoll";
    const [[reader], [, writer]] = [pipe(), pipe()];
    setImmediate(() => (reader.close(), writer.close()));
    async function theReader() { await reader.read(new Uint8Array(1)); }
    async function theWriter() { await writer.write(new Uint8Array(1 << 20)); }
    const results = await Promise.allSettled([theReader(), theWriter()]);
    console.log(results[0].reason.stack, results[1].reason.stack);`);
  expect(output).toMatch(/EBADF.*at async theReader.*at async theWriter/s);
});
