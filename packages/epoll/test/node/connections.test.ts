// One set of scenarios for every kind of connection, because a server must run on any of them unchanged.

import { randomBytes } from "node:crypto";
import { connect, createServer } from "node:net";
import { createInterface } from "node:readline";
import tls from "node:tls";
import { EventPoll, MemoryListener } from "@ring3/epoll";
import { fromServer, fromSocket, toDuplex, toReadable } from "@ring3/epoll/node";
import { withFaults } from "@ring3/epoll/testing";
import { EventErr, EventHUp, EventIn, EventOut, EventRdHUp, WouldBlock, waitFor } from "@ring3/waiter";
import { describe, expect, test, vi } from "vitest";
import { errnoOf, turn } from "../../../../test/support/node.ts";
import {
  bytesOf,
  closing,
  eventsOf,
  fill,
  listenOnPath,
  listenOnTcp,
  readAll,
  readText,
  tlsClientOptions,
  tlsServerOptions,
} from "./support.ts";

async function onSockets(listenOn) {
  const server = createServer();
  const listener = fromServer(server);
  const address = await listenOn(server);
  return { listener, dial: () => fromSocket(connect(address)) };
}

function inMemory(wrap) {
  const listener = new MemoryListener();
  return { listener, dial: () => wrap(listener.tryConnect()) };
}

const kinds = {
  memory: () => inMemory((connection) => connection),
  TCP: () => onSockets(listenOnTcp),
  "a Unix socket": () => onSockets(listenOnPath),
  async TLS() {
    const server = tls.createServer(tlsServerOptions);
    const listener = fromServer(server);
    const options = { ...(await listenOnTcp(server)), ...tlsClientOptions };
    return { listener, dial: () => fromSocket(tls.connect(options)) };
  },
  "memory, through a Duplex and back": () => inMemory((connection) => fromSocket(toDuplex(connection))),
  "memory, through idle hooks"() {
    const { listener, dial } = inMemory((connection) => withFaults(connection, { before() {} }));
    return { listener: withFaults(listener, { before() {} }), dial };
  },
};

describe.each(Object.keys(kinds))("over %s", (kind) => {
  /** The other kinds close in the ordinary way when bytes are unread. */
  const resets = kind === "TCP" || kind === "memory" || kind === "memory, through idle hooks";

  async function setUp() {
    const { listener, dial } = await kinds[kind]();
    return { listener: closing(listener), dial: () => closing(dial()) };
  }

  async function pair() {
    const { listener, dial } = await setUp();
    const client = dial();
    return [client, closing(await listener.accept())];
  }

  test("a new connection can be written and not read", async () => {
    for (const end of await pair()) {
      expect(eventsOf(end)).toBe("OUT");
      expect(end.tryRead(new Uint8Array(1))).toBe(WouldBlock);
      expect([end.tryRead(new Uint8Array(0)), end.tryWrite(new Uint8Array(0))]).toEqual([0, 0]);
    }
  });

  test("a read takes what fits, and In holds until the rest is taken", async () => {
    const [client, server] = await pair();
    await client.write(bytesOf("hello"));
    await waitFor(server, EventIn);
    expect(server.tryRead(new Uint8Array(2))).toBe(2);
    expect(eventsOf(server)).toBe("IN|OUT");
    expect(await readText(server)).toBe("llo");
    expect(eventsOf(server)).toBe("OUT");
  });

  test("each arrival is an edge, even with bytes unread", async () => {
    const [client, server] = await pair();
    const poll = closing(new EventPoll());
    poll.add(server, EventIn, { edge: true });
    for (const text of ["a", "b"]) {
      await client.write(bytesOf(text));
      expect(await poll.wait()).toMatchObject([{ events: EventIn }]);
      expect(poll.readEvents()).toEqual([]);
    }
    expect(await readText(server)).toBe("ab");
  });

  test("a half-close is RdHUp before the last byte is read, and the other direction goes on", async () => {
    const [client, server] = await pair();
    await client.write(bytesOf("last"));
    client.closeWrite();
    client.closeWrite();
    expect(errnoOf(() => client.tryWrite(bytesOf("x")))).toBe("EPIPE");
    await waitFor(server, EventRdHUp);
    expect([eventsOf(client), eventsOf(server)]).toEqual(["OUT", "IN|OUT|RDHUP"]);
    expect([await readText(server), await readText(server), await readText(server)]).toEqual([
      "last",
      "",
      "",
    ]);
    await server.write(bytesOf("reply"));
    expect(await readText(client)).toBe("reply");
  });

  test("both ends are HUp once both directions are shut, and a watcher that asked for nothing hears it", async () => {
    const ends = await pair();
    const heard = ends.map((end) => waitFor(end, 0));
    ends[0].closeWrite();
    await waitFor(ends[1], EventRdHUp);
    ends[1].closeWrite();
    expect(await Promise.all(heard)).toEqual([EventHUp, EventHUp]);
    expect(ends.map(eventsOf)).toEqual(["IN|OUT|HUP|RDHUP", "IN|OUT|HUP|RDHUP"]);
  });

  test("a writer is held back until the reader reads, and may reuse its array at once", async () => {
    const [client, server] = await pair();
    const poll = closing(new EventPoll());
    const sent = fill(server, randomBytes(50_000));
    poll.add(server, EventOut, { edge: true });
    expect(poll.readEvents()).toEqual([]);
    const received = readAll(client);
    expect(await poll.wait()).toMatchObject([{ events: EventOut }]);
    server.closeWrite();
    expect((await received).equals(sent)).toBe(true);
  });

  test("a close loses none of what was written, however much is still on its way", async () => {
    const [client, server] = await pair();
    const sent = fill(server, randomBytes(300_000));
    server.close();
    expect((await readAll(client)).equals(sent)).toBe(true);
  });

  test("megabytes pass both ways at once, in order", async () => {
    const ends = await pair();
    const sent = [randomBytes(6_000_000), randomBytes(5_000_000)];
    const writes = ends.map((end, index) => end.write(sent[index]).then(() => end.closeWrite()));
    const [first, second] = await Promise.all([readAll(ends[1], 9_999), readAll(ends[0]), ...writes]);
    expect([first.equals(sent[0]), second.equals(sent[1])]).toEqual([true, true]);
  });

  test("writing to a peer that has closed fails in the end", async () => {
    const [client, server] = await pair();
    await client.write(bytesOf("a"));
    await readText(server);
    client.close();
    expect(await readText(server)).toBe("");
    await vi.waitFor(
      () => expect(errnoOf(() => server.tryWrite(bytesOf("x")))).toMatch(/EPIPE|ECONNRESET/),
      30_000,
    );
    expect(eventsOf(server)).toBe("IN|OUT|HUP|RDHUP");
  });

  test.runIf(resets)(
    "a close with bytes unread is a reset: Err, the last bytes, one error, the end",
    async () => {
      const [client, server] = await pair();
      await Promise.all([client.write(bytesOf("bye")), server.write(bytesOf("unread"))]);
      await Promise.all([waitFor(client, EventIn), waitFor(server, EventIn)]);
      client.close();
      await waitFor(server, EventErr);
      expect(eventsOf(server)).toBe("IN|OUT|ERR|HUP|RDHUP");
      expect(await readText(server)).toBe("bye");
      await expect(readText(server)).rejects.toMatchObject({ name: "ErrnoError", code: "ECONNRESET" });
      expect(eventsOf(server)).toBe("IN|OUT|HUP|RDHUP");
      expect(await readText(server)).toBe("");
      expect(errnoOf(() => server.tryWrite(bytesOf("x")))).toBe("EPIPE");
    },
  );

  test("a write that is waiting fails when the peer closes", async () => {
    const [client, server] = await pair();
    const writing = server.write(new Uint8Array(40_000_000));
    await waitFor(client, EventIn);
    client.close();
    await expect(writing).rejects.toMatchObject({ code: expect.stringMatching(/EPIPE|ECONNRESET/) });
  });

  test("closing fails its waiters, leaves every epoll, and makes every other call fail", async () => {
    const [client] = await pair();
    const poll = closing(new EventPoll());
    poll.add(client, EventIn);
    const reading = readText(client);
    client[Symbol.dispose]();
    client.close();
    await expect(reading).rejects.toMatchObject({ code: "EBADF" });
    expect([poll.size, eventsOf(client)]).toEqual([0, "NVAL"]);
    const calls = [
      () => client.tryRead(bytesOf("x")),
      () => client.tryWrite(bytesOf("x")),
      () => client.closeWrite(),
    ];
    expect(calls.map(errnoOf)).toEqual(["EBADF", "EBADF", "EBADF"]);
  });

  test("an aborted read takes nothing, and wrong arguments change nothing", async () => {
    const [client, server] = await pair();
    const controller = new AbortController();
    const reading = client.read(new Uint8Array(8), { signal: controller.signal });
    controller.abort(new Error("enough"));
    await expect(reading).rejects.toThrow("enough");
    expect(() => server.tryWrite("text")).toThrow(/bytes must be a Uint8Array/);
    expect(() => client.tryRead(8)).toThrow(/into must be a Uint8Array/);
    await server.write(bytesOf("kept"));
    expect(await readText(client)).toBe("kept");
  });

  test("lines that readline has read can be answered after the peer's half-close", async () => {
    const [client, server] = await pair();
    await client.write(bytesOf("one\ntwo"));
    client.closeWrite();
    for await (const line of createInterface({ input: toReadable(server) })) {
      await turn();
      await server.write(bytesOf(`${line}!`));
    }
    server.close();
    expect(String(await readAll(client))).toBe("one!two!");
  });

  test("a listener is In while a connection waits, and keeps what came before the accept", async () => {
    const { listener, dial } = await setUp();
    expect([listener.tryAccept(), eventsOf(listener)]).toEqual([WouldBlock, "0"]);
    const client = dial();
    await client.write(bytesOf("early"));
    client.closeWrite();
    await waitFor(listener, EventIn);
    const server = closing(listener.tryAccept());
    expect(eventsOf(listener)).toBe("0");
    expect(String(await readAll(server))).toBe("early");
  });

  test("for await yields each connection, can be left and resumed, and ends when the listener closes", async () => {
    const { listener, dial } = await setUp();
    const texts = [];
    dial().tryWrite(bytesOf("one"));
    for await (const connection of listener) {
      texts.push(await readText(closing(connection)));
      break;
    }
    dial().tryWrite(bytesOf("two"));
    for await (const connection of listener) {
      texts.push(await readText(closing(connection)));
      setImmediate(() => listener.close());
    }
    expect(texts).toEqual(["one", "two"]);
  });

  test("closing a listener drops the waiting connections, and leaves the accepted ones open", async () => {
    const { listener, dial } = await setUp();
    const accepted = dial();
    const server = closing(await listener.accept());
    const waiting = dial();
    await waitFor(listener, EventIn);
    listener.close();
    await expect(listener.accept()).rejects.toMatchObject({ code: "EBADF" });
    expect(await readText(waiting).catch((error) => error.code)).toMatch(
      resets ? /^ECONNRESET$/ : /^(ECONNRESET)?$/,
    );
    await server.write(bytesOf("still here"));
    expect(await readText(accepted)).toBe("still here");
  });
});
