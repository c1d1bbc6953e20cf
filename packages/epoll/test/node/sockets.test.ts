import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { connect, createServer, Socket } from "node:net";
import { EventPoll } from "@ring3/epoll";
import { fromServer, fromSocket } from "@ring3/epoll/node";
import { EventErr, EventIn, EventRdHUp, WouldBlock, waitFor } from "@ring3/waiter";
import { expect, test, vi } from "vitest";
import { errnoOf, runScript, turn } from "../../../../test/support/node.ts";
import {
  bytesOf,
  closing,
  eventsOf,
  fill,
  listenOnPath,
  listenOnTcp,
  readAll,
  readText,
  socketPair,
} from "./support.ts";

test("a connection that cannot be made is Err, with the errno and Node's error as its cause", async () => {
  const server = createServer();
  const { path } = await listenOnPath(server);
  await once(server.close(), "close");
  const connection = fromSocket(connect(path));
  await waitFor(connection, 0);
  expect(eventsOf(connection)).toBe("IN|OUT|ERR|HUP|RDHUP");
  expect(errnoOf(() => connection.tryWrite(bytesOf("x")))).toBe("ENOENT");
  await expect(readText(connection)).rejects.toMatchObject({ code: "ENOENT", cause: { syscall: "connect" } });
});

test("a socket that nobody reads is paused, so its peer is held back", async () => {
  const [near, far] = await socketPair();
  const connection = fromSocket(near);
  const sent = randomBytes(20_000_000);
  far.end(sent);
  await vi.waitFor(() => expect(near.isPaused() && near.readableLength > 0).toBe(true), 30_000);
  for (let turns = 0; turns < 50; turns++) await turn();
  expect(near.bytesRead).toBeLessThan(512 * 1024);
  expect((await readAll(connection)).equals(sent)).toBe(true);
});

test("bytes that a paused socket holds survive its failure", async () => {
  const [near, far] = await socketPair();
  const connection = fromSocket(near);
  const sent = randomBytes(2_000_000);
  far.on("error", () => {}).write(sent);
  await vi.waitFor(() => expect(near.isPaused() && near.readableLength > 0).toBe(true), 30_000);
  const { bytesRead } = near;
  near.destroy(new Error("cut"));
  await waitFor(connection, EventErr);
  const buffer = Buffer.alloc(sent.length);
  expect(connection.tryRead(buffer)).toBe(bytesRead);
  expect(buffer.subarray(0, bytesRead).equals(sent.subarray(0, bytesRead))).toBe(true);
  expect(errnoOf(() => connection.tryRead(buffer))).toBe("EIO");
});

test("a socket that is destroyed behind its back is a reset, not an end", async () => {
  const [near, far] = await socketPair();
  const connection = fromSocket(near);
  near.destroy();
  expect(errnoOf(() => connection.tryWrite(bytesOf("x")))).toBe("EPIPE");
  await expect(readText(connection)).rejects.toMatchObject({ code: "ECONNRESET" });
  await expect(readText(fromSocket(far.destroy()))).rejects.toMatchObject({ code: "ECONNRESET" });
});

test("a reset that arrives together with the last bytes does not pass for the end", async () => {
  const [near, far] = await socketPair();
  const connection = fromSocket(near);
  far.write("last");
  far.resetAndDestroy();
  expect(await readText(connection)).toBe("last");
  await expect(readText(connection)).rejects.toMatchObject({ code: "ECONNRESET" });
  await turn();
  expect([await readText(connection), eventsOf(connection)]).toEqual(["", "IN|OUT|HUP|RDHUP"]);
});

test("a failure after the peer's end is Err until a write has reported it", async () => {
  const [near, far] = await socketPair();
  const connection = fromSocket(near);
  far.end();
  await waitFor(connection, EventRdHUp);
  const failed = waitFor(connection, EventErr);
  far.destroy();
  await vi.waitFor(() => {
    if (!near.destroyed) connection.tryWrite(bytesOf("x"));
    expect(near.destroyed).toBe(true);
  }, 30_000);
  await failed;
  expect([await readText(connection), eventsOf(connection)]).toEqual(["", "IN|OUT|ERR|HUP|RDHUP"]);
  expect(errnoOf(() => connection.tryWrite(bytesOf("x")))).toBe("EPIPE");
  expect(eventsOf(connection)).toBe("IN|OUT|HUP|RDHUP");
});

test("a peer that never reads holds a closed socket only for the linger", async () => {
  const [near, far] = await socketPair();
  far.on("error", () => {}).pause();
  const connection = fromSocket(near, { linger: "20ms" });
  // More than the kernel takes, however it grows its buffers.
  near.write(Buffer.alloc(64_000_000));
  connection.close();
  expect(near.destroyed).toBe(false);
  await once(near, "close");
  expect(near.writableFinished).toBe(false);
});

test("a close with bytes unread releases the socket in the midst of a half-close", async () => {
  const [near, far] = await socketPair();
  const connection = fromSocket(near);
  far.on("error", () => {}).write("unread");
  await waitFor(connection, EventIn);
  for (let ticks = 0; ticks < 2; ticks++) {
    connection.closeWrite();
    await new Promise((resolve) => process.nextTick(resolve));
  }
  connection.close();
  expect(await once(near, "close")).toEqual([false]);
});

test("sockets that are stalled together keep their own bytes", async () => {
  const pairs = await Promise.all([socketPair(), socketPair(), socketPair()]);
  const writers = pairs.map(([near]) => fromSocket(near));
  const sent = writers.map((writer) => fill(writer, randomBytes(10_000)));
  for (const writer of writers) writer.close();
  const received = await Promise.all(pairs.map(([, far]) => readAll(fromSocket(far))));
  expect(received.map((bytes, index) => bytes.equals(sent[index]))).toEqual([true, true, true]);
});

test("sockets that are read in one turn of the event loop make one batch of events, after the first", async () => {
  const sockets = Array.from({ length: 4 }, () => closing(new Socket()));
  const poll = closing(new EventPoll());
  for (const socket of sockets) poll.add(fromSocket(socket), EventIn, { edge: true });
  await turn();
  const sizes = sockets.map((socket) => {
    socket.push("x");
    return poll.readEvents().length;
  });
  expect([...sizes, (await poll.wait()).length]).toEqual([1, 0, 0, 0, 3]);
});

test("a socket is read through the shared buffer, and other listeners still see its data", async () => {
  const [near, far] = await socketPair();
  const connection = fromSocket(near);
  const push = vi.spyOn(near, "push");
  const seen = [];
  near.on("data", (chunk) => seen.push(chunk));
  for (const text of ["one", "two"]) {
    far.write(text);
    expect(await readText(connection)).toBe(text);
  }
  expect([seen.map(String), push.mock.calls]).toEqual([["one", "two"], []]);
});

test("a socket with an encoding keeps a letter that is split between two reads", async () => {
  const [near, far] = await socketPair();
  const received = readAll(fromSocket(near.setEncoding("utf8")));
  far.write(bytesOf("é").subarray(0, 1));
  await vi.waitFor(() => expect(near.bytesRead).toBe(1), 30_000);
  far.end(bytesOf("é").subarray(1));
  expect(String(await received)).toBe("é");
});

test("an accepted connection shows its socket", async () => {
  const server = createServer();
  const listener = closing(fromServer(server));
  const client = closing(connect(await listenOnTcp(server)));
  const [connection] = await Promise.all([listener.accept(), once(client, "connect")]);
  expect(closing(connection).socket.remotePort).toBe(client.localPort);
});

test("an error of the server is thrown once by an accept", async () => {
  const address = await listenOnTcp(closing(createServer()));
  const listener = closing(fromServer(createServer().listen(address)));
  await waitFor(listener, 0);
  expect(eventsOf(listener)).toBe("IN|ERR");
  expect(errnoOf(() => listener.tryAccept())).toBe("EADDRINUSE");
  expect([listener.tryAccept(), eventsOf(listener)]).toEqual([WouldBlock, "0"]);
});

test("a listener closes when its server does, which says so once", async () => {
  const server = createServer();
  const listener = fromServer(server);
  await listenOnTcp(server);
  const onClose = vi.fn();
  const accepting = listener.accept();
  server.on("close", onClose).close();
  await expect(accepting).rejects.toMatchObject({ code: "EBADF" });
  await turn();
  expect(onClose).toHaveBeenCalledOnce();
});

test("a process whose connections are closed exits, in whatever state they were", async () => {
  const printed = await runScript(`
    import { once } from "node:events";
    import { connect, createServer } from "node:net";
    import { fromServer, fromSocket } from "@ring3/epoll/node";
    fromServer(createServer().listen(0, "127.0.0.1")).close();
    const server = createServer();
    const listener = fromServer(server);
    await once(server.listen(0, "127.0.0.1"), "listening");
    const dial = () => fromSocket(connect(server.address().port, "127.0.0.1"));
    dial().close();
    const client = dial();
    await client.write(new Uint8Array(10));
    await once(client.socket, "connect");
    client.close();
    (await listener.accept()).close();
    listener.close();
    console.log("closed");
  `);
  expect(printed).toBe("closed");
});

test("wrong arguments are refused, and the socket is left alone", async () => {
  const [near] = await socketPair();
  expect(() => fromSocket(3)).toThrow("socket must be a net.Socket or another Duplex; got the number 3");
  expect(() => fromSocket(near, { linger: 5 })).toThrow(/linger must be a bigint/);
  expect(() => fromServer(near)).toThrow(/server must be a net.Server; got an instance of Socket/);
  expect(near.listenerCount("data")).toBe(0);
});
