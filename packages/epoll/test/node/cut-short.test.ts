// A stream that is cut short must never read as a clean end, and a closed socket must not look open to its peer.

import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { connect, createServer, Socket } from "node:net";
import tls from "node:tls";
import { fromReadable, fromServer, fromSocket } from "@ring3/epoll/node";
import { EventIn, waitFor } from "@ring3/waiter";
import { expect, test, vi } from "vitest";
import { errnoOf, turn } from "../../../../test/support/node.ts";
import {
  bytesOf,
  closing,
  fill,
  listenOnPath,
  listenOnTcp,
  readAll,
  readText,
  socketPair,
  tlsClientOptions,
  tlsServerOptions,
} from "./support.ts";

const reset = { code: "ECONNRESET" };

/** Returns a TLS client, the server's TLS socket, and the TCP socket under that. */
async function tlsPair() {
  const server = closing(tls.createServer({ ...tlsServerOptions, allowHalfOpen: true }));
  const address = await listenOnTcp(server);
  const client = closing(tls.connect({ ...address, ...tlsClientOptions, allowHalfOpen: true }));
  const [[tcp], [accepted]] = await Promise.all([
    once(server, "connection"),
    once(server, "secureConnection"),
    once(client, "secureConnect"),
  ]);
  return [client, closing(accepted), tcp];
}

const pairs = { TCP: socketPair, TLS: tlsPair };

test.each(["TCP", "TLS"])("after closeWrite, a %s reply that is cut by a reset is an error", async (kind) => {
  const [near, far, tcp = far] = await pairs[kind]();
  const connection = fromSocket(near);
  connection.closeWrite();
  await once(far.resume(), "end");
  far.write("half a rep");
  tcp.resetAndDestroy();
  expect(await readText(connection)).toBe("half a rep");
  await expect(readText(connection)).rejects.toMatchObject(reset);
  expect(await readText(connection)).toBe("");
});

test("a reset is found by a reader from fromReadable", async () => {
  const [near, far] = await socketPair();
  const reader = fromReadable(near);
  far.write("half");
  far.resetAndDestroy();
  await expect(readAll(reader)).rejects.toMatchObject(reset);
});

test("a reset is found behind a write that is still pending", async () => {
  const [near, far] = await socketPair();
  const connection = fromSocket(near);
  fill(connection, randomBytes(300_000));
  far.write("half");
  far.resetAndDestroy();
  await expect(readAll(connection)).rejects.toMatchObject(reset);
});

test("a reset is found by an adapter that is made after Node has reported the end", async () => {
  const [near, far] = await socketPair();
  far.write("half");
  far.resetAndDestroy();
  await once(near.resume(), "end").catch(() => {});
  await expect(readAll(fromSocket(near))).rejects.toMatchObject(reset);
});

test("a Unix socket whose peer closes with bytes unread is reset", async () => {
  const server = closing(createServer({ pauseOnConnect: true }));
  const connection = closing(fromSocket(connect(await listenOnPath(server))));
  await connection.write(bytesOf("unread"));
  connection.closeWrite();
  const [[far]] = await Promise.all([once(server, "connection"), once(connection.socket, "finish")]);
  far.write("half");
  far.destroy();
  await expect(readAll(connection)).rejects.toMatchObject(reset);
});

test.each([0, 1, 2])(
  "a close with bytes unread, %i ticks after closeWrite, resets the peer",
  async (ticks) => {
    const [near, far] = await socketPair();
    const connection = fromSocket(near);
    far.write("unread");
    await waitFor(connection, EventIn);
    connection.closeWrite();
    for (let tick = 0; tick < ticks; tick++) await new Promise((resolve) => process.nextTick(resolve));
    connection.close();
    far.on("error", () => {});
    await once(near, "close");
    // Without a reset, the first write to a closed peer succeeds.
    expect(await new Promise((resolve) => far.write("x", resolve))).toBeTruthy();
  },
);

test.each(["TCP", "TLS"])(
  "a closed %s connection that is still sending resets a peer that writes",
  async (kind) => {
    const [near, far] = await pairs[kind]();
    const connection = fromSocket(near);
    near.write(Buffer.alloc(32_000_000));
    connection.close();
    const peer = fromSocket(far);
    await vi.waitFor(
      () => expect(errnoOf(() => peer.tryWrite(bytesOf("x")))).toMatch(/EPIPE|ECONNRESET/),
      30_000,
    );
    await expect(readAll(peer)).rejects.toMatchObject({ code: expect.stringMatching(/EPIPE|ECONNRESET/) });
  },
);

test("a closed Unix connection that is still sending holds back a peer that writes, then fails it", async () => {
  const server = createServer();
  const listener = closing(fromServer(server));
  const peer = closing(fromSocket(connect(await listenOnPath(server))));
  const connection = await listener.accept();
  connection.socket.write(Buffer.alloc(8_000_000));
  connection.close();
  const writing = peer.write(new Uint8Array(8_000_000));
  for (let turns = 0; turns < 100; turns++) await turn();
  expect(connection.socket.bytesRead).toBeLessThan(512 * 1024);
  const [read, written] = await Promise.allSettled([readAll(peer), writing]);
  expect(connection.socket.writableFinished).toBe(true);
  expect([read.status, written.status]).toEqual(["rejected", "rejected"]);
});

test.each(["TCP", "TLS"])("a %s reply that outlasts the linger is an error for its reader", async (kind) => {
  const [near, far] = await pairs[kind]();
  const connection = fromSocket(near, { linger: "10ms" });
  near.write(Buffer.alloc(32_000_000));
  connection.close();
  const peer = fromSocket(far);
  await once(near, "close");
  await expect(readAll(peer)).rejects.toMatchObject(reset);
});

test.each(["", "sent"])(
  "a connection that is closed while connecting delivers %j and its end",
  async (message) => {
    const server = createServer();
    const listener = closing(fromServer(server));
    const client = fromSocket(connect(await listenOnTcp(server)));
    client.tryWrite(bytesOf(message));
    client.close();
    const closed = once(client.socket, "close");
    expect(String(await readAll(closing(await listener.accept())))).toBe(message);
    await closed;
  },
);

test("a closed connection with nothing to send gives up connecting long before the linger", async () => {
  const lookup = vi.fn();
  const socket = new Socket().connect({ host: "localhost", port: 1, lookup });
  fromSocket(socket, { linger: "1h" }).close();
  await once(socket, "close");
  expect([lookup.mock.calls.length, socket.destroyed]).toEqual([1, true]);
});
