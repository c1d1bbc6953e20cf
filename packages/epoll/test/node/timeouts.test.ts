// Every wait of the adapters and of the fault wrappers honours its options.

import { connect, createServer } from "node:net";
import { PassThrough } from "node:stream";
import { MessageChannel } from "node:worker_threads";
import { duplexPair, MemoryListener } from "@ring3/epoll";
import {
  fromPort,
  fromReadable,
  fromServer,
  fromSignal,
  fromSocket,
  fromWritable,
  toDuplex,
} from "@ring3/epoll/node";
import { shortReads, shortWrites, withFaults } from "@ring3/epoll/testing";
import { Minute } from "@ring3/ktime";
import { pendingTimers, simulate } from "@ring3/ktime/testing";
import { EventIn, waitFor } from "@ring3/waiter";
import { expect, test, vi } from "vitest";
import { bytesOf, closing, listenOnTcp, readAll, readText, socketPair } from "./support.ts";

const timedOut = { name: "ErrnoError", code: "ETIMEDOUT" };
const large = new Uint8Array(2_000_000);

const waits = {
  "a read of fromSocket": (options) => fromSocket(new PassThrough()).read(new Uint8Array(1), options),
  "a write of fromSocket": (options) => fromSocket(toDuplex(duplexPair()[0])).write(large, options),
  "a read of fromReadable": (options) => fromReadable(new PassThrough()).read(new Uint8Array(1), options),
  "a write of fromWritable": (options) => fromWritable(new PassThrough()).write(large, options),
  "an accept of fromServer": (options) => fromServer(createServer()).accept(options),
  "a receive of fromPort": (options) => closing(fromPort(new MessageChannel().port1)).receive(options),
  "a wait for fromSignal": (options) => waitFor(fromSignal(new AbortController().signal), EventIn, options),
  "a read with faults": (options) =>
    withFaults(duplexPair()[0], shortReads()).read(new Uint8Array(9), options),
  "a write with faults": (options) => withFaults(duplexPair()[0], shortWrites()).write(large, options),
  "an accept with faults": (options) => withFaults(new MemoryListener(), shortReads()).accept(options),
};

test.each(Object.keys(waits))("%s times out on the current clock, and can be aborted", (name) =>
  simulate(async (clock) => {
    await expect(waits[name]({ timeout: "1m" })).rejects.toMatchObject(timedOut);
    const controller = new AbortController();
    const aborted = waits[name]({ timeout: "1m", signal: controller.signal });
    controller.abort(new Error("enough"));
    await expect(aborted).rejects.toThrow("enough");
    expect([clock.now(), pendingTimers(clock)]).toEqual([Minute, []]);
  }),
);

test.each(Object.keys(waits).filter((name) => name.includes("write")))(
  "%s reports how much it wrote",
  (name) =>
    simulate(async () => {
      const onIncomplete = vi.fn();
      const { bytesWritten } = await waits[name]({ timeout: "1m", onIncomplete }).catch((error) => error);
      expect([bytesWritten > 0, onIncomplete.mock.calls]).toEqual([true, [[bytesWritten]]]);
    }),
);

test("on TCP, a read that times out takes nothing, and a write says exactly what the peer will get", async () => {
  const [near, far] = await socketPair();
  const connection = fromSocket(near);
  await expect(connection.read(new Uint8Array(8), { timeout: "1ms" })).rejects.toMatchObject(timedOut);
  far.write(bytesOf("late"));
  expect(await readText(connection)).toBe("late");
  const error = await connection
    .write(new Uint8Array(32_000_000), { timeout: "1ms" })
    .catch((error) => error);
  connection.closeWrite();
  expect(error).toMatchObject({ ...timedOut, bytesWritten: (await readAll(fromSocket(far))).length });
});

test("an accept that times out leaves the next connection for the next accept", async () => {
  const server = createServer();
  const listener = closing(fromServer(server));
  const address = await listenOnTcp(server);
  await expect(listener.accept({ timeout: "1ms" })).rejects.toMatchObject(timedOut);
  closing(connect(address)).end("next");
  expect(await readText(closing(await listener.accept()))).toBe("next");
});
