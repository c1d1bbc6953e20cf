// The rows of "Memory and TCP, side by side" in docs/sockets.md.

import { once } from "node:events";
import { connect, createServer } from "node:net";
import { duplexPair, MemoryListener } from "@ring3/epoll";
import { fromSocket } from "@ring3/epoll/node";
import { EventErr, EventIn, EventRdHUp, WouldBlock, waitFor } from "@ring3/waiter";
import { expect, test } from "vitest";
import { errnoOf } from "../../../../test/support/node.ts";
import { bytesOf, closing, eventsOf, fill, listenOnTcp, readText, socketPair } from "./support.ts";

/** Runs `scenario` on a pair in memory and on a pair over TCP, and returns both results. */
async function onBoth(scenario) {
  const sockets = (await socketPair()).map((socket) => closing(fromSocket(socket)));
  return { memory: await scenario(...duplexPair()), tcp: await scenario(...sockets) };
}

const write = (end) => errnoOf(() => end.tryWrite(bytesOf("x")));

test("written bytes can be read at once only in memory", async () => {
  const result = await onBoth((near, far) => {
    write(near);
    return far.tryRead(new Uint8Array(1));
  });
  expect(result).toEqual({ memory: 1, tcp: WouldBlock });
});

test("TCP holds far more unread bytes", async () => {
  const { memory, tcp } = await onBoth((near) => fill(near, Buffer.alloc(65_536)).length);
  expect([memory, tcp > memory]).toEqual([65_536, true]);
});

test("after the peer's close, TCP is not HUp and accepts a write", async () => {
  const result = await onBoth(async (near, far) => {
    far.close();
    await waitFor(near, EventRdHUp);
    return [eventsOf(near), write(near)];
  });
  expect(result).toEqual({ memory: ["IN|OUT|HUP|RDHUP", "EPIPE"], tcp: ["IN|OUT|RDHUP", "no error"] });
});

test("after a reset, the first write reports it only on TCP", async () => {
  const result = await onBoth(async (near, far) => {
    write(near);
    await waitFor(far, EventIn);
    far.close();
    await waitFor(near, EventErr);
    return [write(near), write(near)];
  });
  expect(result).toEqual({ memory: ["EPIPE", "EPIPE"], tcp: ["ECONNRESET", "EPIPE"] });
});

test("a reset after the peer's half-close fails a read only in memory", async () => {
  const result = await onBoth(async (near, far) => {
    write(near);
    far.closeWrite();
    await Promise.all([waitFor(far, EventIn), waitFor(near, EventRdHUp)]);
    far.close();
    return readText(near).catch((error) => error.code);
  });
  expect(result).toEqual({ memory: "ECONNRESET", tcp: "" });
});

test("a closed listener refuses the connect in memory, and the first read on TCP", async () => {
  const listener = new MemoryListener();
  listener.close();
  await expect(listener.connect()).rejects.toMatchObject({ code: "ECONNREFUSED" });
  // The accepted socket keeps the port in use, so that the kernel does not hand it to another test.
  const server = createServer();
  const address = await listenOnTcp(server);
  closing(connect(address));
  closing((await once(server, "connection"))[0]);
  server.close();
  await expect(readText(fromSocket(connect(address)))).rejects.toMatchObject({ code: "ECONNREFUSED" });
});
