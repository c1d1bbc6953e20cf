// An adapter must not wait for an event that has already been emitted, or that will never be.

import { once } from "node:events";
import { connect, createServer } from "node:net";
import { PassThrough } from "node:stream";
import { MessageChannel, Worker } from "node:worker_threads";
import { fromPort, fromReadable, fromServer, fromSocket, fromWritable } from "@ring3/epoll/node";
import { expect, test } from "vitest";
import { turn } from "../../../../test/support/node.ts";
import { closing, eventsOf, listenOnPath, listenOnTcp, readText } from "./support.ts";

test("a port that has closed already is hung up", async () => {
  const { port1, port2 } = new MessageChannel();
  port2.close();
  await Promise.all([once(port1, "close"), once(port2, "close")]);
  for (const receiver of [fromPort(port1), fromPort(port2)]) {
    expect(eventsOf(receiver)).toBe("HUP");
    await expect(receiver.receive()).rejects.toMatchObject({ code: "EPIPE" });
  }
});

test.each([[[]], [["last words"]]])(
  "the port of a worker that has died delivers %j, then EPIPE",
  async (messages) => {
    const { port1, port2 } = new MessageChannel();
    const source = `for (const message of ${JSON.stringify(messages)}) require("node:worker_threads").workerData.postMessage(message)`;
    await once(new Worker(source, { eval: true, workerData: port2, transferList: [port2] }), "exit");
    for (let turns = 0; turns < 3; turns++) await turn();
    const receiver = fromPort(port1);
    for (const message of messages) expect(await receiver.receive()).toBe(message);
    await expect(receiver.receive()).rejects.toMatchObject({ code: "EPIPE" });
  },
);

test("an open port that is unref'd stays open and unref'd", () => {
  const { port1 } = new MessageChannel();
  port1.on("message", () => {}).unref();
  expect([eventsOf(closing(fromPort(port1))), port1.hasRef()]).toEqual(["0", false]);
});

test.each([listenOnTcp, listenOnPath])(
  "the listener of a server that has closed already is closed",
  async (listenOn) => {
    const server = createServer();
    await listenOn(server);
    await once(server.close(), "close");
    await expect(fromServer(server).accept()).rejects.toMatchObject({ code: "EBADF" });
  },
);

test("a new server may listen at any time, and a closed one may listen again at once", async () => {
  const [fresh, used] = [createServer(), createServer()];
  await listenOnTcp(used);
  await once(used.close(), "close");
  const listeners = [fresh, used].map((server) => closing(fromServer(server)));
  closing(connect(await listenOnTcp(used)));
  await turn();
  closing(connect(await listenOnTcp(fresh)));
  for (const listener of listeners) expect(eventsOf(closing(await listener.accept()))).toBe("OUT");
});

test.each(["before", "after"])(
  "a stream without a close event, destroyed %s it is adapted, ends every wait",
  async (when) => {
    const streams = Array.from({ length: 3 }, () => new PassThrough({ emitClose: false }));
    if (when === "before") for (const stream of streams) stream.destroy();
    const waits = [
      readText(fromReadable(streams[0])),
      readText(fromSocket(streams[1])),
      fromWritable(streams[2]).write(new Uint8Array(1_000_000)),
    ].map((wait) => wait.catch((error) => error.code));
    for (const stream of streams) stream.destroy();
    expect(await Promise.all(waits)).toEqual(["ECONNRESET", "ECONNRESET", "EPIPE"]);
  },
);
