import { randomBytes } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import https from "node:https";
import { Readable } from "node:stream";
import { buffer, text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import tls from "node:tls";
import { createGunzip, createGzip } from "node:zlib";
import { duplexPair, pipe } from "@ring3/epoll";
import { toDuplex, toReadable, toWritable } from "@ring3/epoll/node";
import { SyntheticClock, sleep } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { BufferedReader } from "@ring3/waiter/io";
import { expect, test } from "vitest";
import { turn, watch } from "../../../../test/support/node.ts";
import { bytesOf, closing, eventsOf, readAll, tlsClientOptions, tlsServerOptions } from "./support.ts";

const sent = randomBytes(1_000_000);

test("a pipeline runs through a pipe, and closes both its ends", async () => {
  const [reader, writer] = pipe({ capacity: 4096 });
  const [, received] = await Promise.all([
    pipeline(Readable.from([sent]), createGzip(), toWritable(writer)),
    pipeline(toReadable(reader), createGunzip(), buffer),
  ]);
  expect(received.equals(sent)).toBe(true);
  await turn();
  expect([eventsOf(reader), eventsOf(writer)]).toEqual(["NVAL", "NVAL"]);
});

test("a stream that nobody consumes holds the writer back", async () => {
  const [reader, writer] = pipe();
  const stream = toReadable(reader);
  stream.read(0);
  const writing = watch(writer.write(sent));
  await turn();
  await turn();
  expect([writing.settled, stream.readableLength <= 128 * 1024]).toEqual([false, true]);
  stream.destroy();
  await turn();
  expect(writing.error.code).toBe("EPIPE");
});

test("an errno fails the pipeline", async () => {
  const [reader, writer] = pipe();
  reader.close();
  await expect(pipeline(Readable.from([sent]), toWritable(writer))).rejects.toMatchObject({ code: "EPIPE" });
  const [near, far] = duplexPair();
  near.tryWrite(bytesOf("unread"));
  far.close();
  await expect(buffer(toDuplex(near))).rejects.toMatchObject({ code: "ECONNRESET" });
});

test("ending the stream of a connection that was closed behind its back is an error of the stream", async () => {
  const [near, far] = duplexPair();
  const streams = [toDuplex(near), toWritable(far)];
  near.close();
  far.close();
  const errors = await Promise.all(streams.map((stream) => once(stream.end(), "error")));
  expect(errors).toMatchObject([[{ code: "EBADF" }], [{ code: "EBADF" }]]);
});

test.each([
  ["one Duplex", (connection) => Array(2).fill(toDuplex(connection))],
  ["a Readable and a Writable", (connection) => [toReadable(connection), toWritable(connection)]],
])("a connection piped into itself as %s echoes to the last byte, and closes", async (_name, streamsOf) => {
  const [near, far] = duplexPair({ capacity: 4096 });
  const writing = near.write(sent).then(() => near.closeWrite());
  const [received] = await Promise.all([readAll(near, 1000), writing, pipeline(streamsOf(far))]);
  expect(received.equals(sent)).toBe(true);
  await turn();
  expect(eventsOf(far)).toBe("NVAL");
});

/** An HTTP server and a keep-alive agent that are joined in memory. */
function overHttp(handler, clock) {
  const server = http.createServer(handler);
  const agent = closing(new http.Agent({ keepAlive: true }));
  const connections = [];
  agent.createConnection = () => {
    const [near, far] = duplexPair();
    connections.push(far);
    server.emit("connection", toDuplex(far, { clock }));
    return toDuplex(near, { clock });
  };
  return { server, connections, request: (options) => http.request({ agent, ...options }) };
}

test("node:http posts large bodies over one duplex pair, and times it out on the given clock", async () => {
  const clock = new SyntheticClock();
  const { connections, request } = overHttp((incoming, response) => incoming.pipe(response), clock);
  for (let requests = 0; requests < 3; requests++) {
    const [response] = await once(request({ method: "POST" }).end(sent), "response");
    expect((await buffer(response)).equals(sent)).toBe(true);
    await turn();
  }
  await clock.advance("1s");
  expect(connections.map(eventsOf)).toEqual(["OUT"]);
  await clock.advance("10s");
  expect(connections.map(eventsOf)).toEqual(["NVAL"]);
});

test("node:http delivers the whole of a response that closes the connection", async () => {
  const { connections, request } = overHttp((_incoming, response) => response.end(sent));
  const [response] = await once(request({ headers: { connection: "close" } }).end(), "response");
  expect((await buffer(response)).equals(sent)).toBe(true);
  await turn();
  expect(connections.map(eventsOf)).toEqual(["NVAL"]);
});

test("a request's timeout fires after that much silence", async () => {
  const clock = new SyntheticClock();
  const outgoing = overHttp(() => {}, clock).request();
  const timedOut = watch(once(outgoing.setTimeout(30_000).end(), "timeout"));
  await clock.advance("29.999s");
  expect(timedOut.settled).toBe(false);
  await clock.advance("1ms");
  expect(timedOut.settled).toBe(true);
  await expect(once(outgoing.destroy(), "close")).rejects.toThrow("socket hang up");
});

test("node:tls runs over a duplex pair", async () => {
  const [near, far] = duplexPair();
  const server = tls.createServer(tlsServerOptions, (socket) => socket.end("secret"));
  server.emit("connection", toDuplex(far));
  const client = tls.connect({ socket: toDuplex(near), ...tlsClientOptions });
  expect(await text(client)).toBe("secret");
});

test.each([
  ["http", http, () => http.createServer(), (near) => toDuplex(near)],
  [
    "https",
    https,
    () => https.createServer(tlsServerOptions),
    (near) => tls.connect({ socket: toDuplex(near, { allowHalfOpen: false }), ...tlsClientOptions }),
  ],
])(
  "an %s agent opens a new connection after the server has closed an idle one",
  async (_name, module, create, wrap) => {
    const server = create().on("request", (_request, response) => response.end("ok"));
    const agent = closing(new module.Agent({ keepAlive: true }));
    const streams = { client: [], server: [] };
    agent.createConnection = () => {
      const [near, far] = duplexPair();
      streams.server.push(toDuplex(far));
      server.emit("connection", streams.server.at(-1));
      streams.client.push(wrap(near));
      return streams.client.at(-1);
    };
    const get = async () => text((await once(module.get({ agent }), "response"))[0]);
    const freed = once(agent, "free");
    expect(await get()).toBe("ok");
    await freed;
    streams.server[0].destroy();
    await once(streams.client[0], "close");
    expect([await get(), streams.client.length]).toEqual(["ok", 2]);
  },
);

test("a Duplex can reply after the peer's end", async () => {
  const [near, far] = duplexPair();
  const stream = toDuplex(far).resume();
  near.closeWrite();
  await once(stream, "end");
  await turn();
  await once(stream.end("reply"), "close");
  expect(String(await readAll(near))).toBe("reply");
});

test("a write is idle only from the moment when the peer stops reading it", () =>
  simulate(async (clock) => {
    const [near, far] = duplexPair({ capacity: 4096 });
    const stream = toDuplex(far).setTimeout(1000);
    const timedOut = once(stream, "timeout").then(() => clock.now());
    stream.write(sent);
    for (let reads = 0; reads < 10; reads++) {
      await sleep("900ms");
      near.tryRead(new Uint8Array(4096));
    }
    expect(await timedOut).toBe(10_000_000_000n);
    stream.destroy();
  }));

test.each([1000, 100_000, 300_000])(
  "TLS keeps %i bytes for a slow reader after a half-close, then closes",
  async (size) => {
    const [near, far] = duplexPair();
    const reply = sent.subarray(0, size);
    const server = tls.createServer(tlsServerOptions, (socket) => socket.resume().end(reply));
    server.emit("connection", toDuplex(far));
    const stream = toDuplex(near);
    const closed = once(stream, "close");
    const client = tls.connect({ socket: stream, ...tlsClientOptions });
    await once(client, "secureConnect");
    client.end();
    for (let turns = 0; turns < 20; turns++) await turn();
    const chunks = [];
    for await (const chunk of client) {
      chunks.push(chunk);
      for (let turns = 0; turns < 5; turns++) await turn();
    }
    expect(Buffer.concat(chunks).equals(reply)).toBe(true);
    await closed;
    expect(eventsOf(near)).toBe("NVAL");
  },
);

test("TLS keeps its unread bytes when it half-closes after the peer has closed", async () => {
  const [near, far] = duplexPair();
  const server = tls.createServer(tlsServerOptions, (socket) => socket.end("kept", () => socket.destroy()));
  const serverStream = toDuplex(far);
  server.emit("connection", serverStream);
  const client = tls.connect({ socket: toDuplex(near), ...tlsClientOptions });
  await once(serverStream, "close");
  await once(client.end(), "finish");
  expect(await text(client)).toBe("kept");
});

test("node:http2 runs over a duplex pair, and closes both streams", async () => {
  const streams = duplexPair().map((end) => toDuplex(end));
  const closed = streams.map((stream) => new Promise((resolve) => stream.on("close", resolve)));
  http2.createServer((_request, response) => response.end("two")).emit("connection", streams[1]);
  const session = http2.connect("http://localhost", { createConnection: () => streams[0] });
  expect(await text(session.request({ ":path": "/" }))).toBe("two");
  session.close();
  await Promise.all(closed);
});

test("a Readable closes its connection unless a reply is still possible", async () => {
  const stateAfter = async (action) => {
    const [near, far] = duplexPair();
    const stream = toReadable(far).on("error", () => {});
    action(near, far, stream.resume());
    await turn();
    return eventsOf(far);
  };
  expect(await stateAfter((near) => near.closeWrite())).toBe("IN|OUT|RDHUP");
  expect(await stateAfter((near) => near.close())).toBe("NVAL");
  expect(await stateAfter((near, far) => [far.closeWrite(), near.closeWrite()])).toBe("NVAL");
  expect(await stateAfter((_near, _far, stream) => stream.destroy())).toBe("NVAL");
});

test.each([
  ["the connection", async (body, far) => far.write(await buffer(body)).then(() => far.close())],
  ["a Writable", (body, far) => pipeline(body, toWritable(far))],
])("after a Readable over a BufferedReader has ended, %s can reply", async (_, reply) => {
  const [near, far] = duplexPair();
  await near.write(Buffer.from("header\nbody"));
  near.closeWrite();
  const reader = new BufferedReader(far);
  expect(await reader.readLine()).toBe("header");
  await reply(toReadable(reader), far);
  expect(String(await readAll(near))).toBe("body");
  await turn();
  expect(eventsOf(far)).toBe("NVAL");
});

test("the wrong end of a pipe is refused", () => {
  const [reader, writer] = pipe();
  expect(() => toReadable(writer)).toThrow(/reader must be a ByteReader/);
  expect(() => toWritable(reader)).toThrow(/writer must be a ByteWriter/);
  expect(() => toDuplex(reader)).toThrow(/connection must be a Connection/);
  expect(() => toDuplex(duplexPair()[0]).setTimeout(-1)).toThrow(RangeError);
  expect(() => toDuplex(duplexPair()[0], { allowHalfOpen: 0 })).toThrow(/allowHalfOpen must be/);
});

test("under TLS, one short write to a closed peer fails unreported, and the next is EPIPE", async () => {
  const [near, far] = duplexPair();
  const server = closing(new tls.TLSSocket(toDuplex(far), { isServer: true, ...tlsServerOptions }));
  const client = closing(tls.connect({ socket: toDuplex(near), ...tlsClientOptions }));
  for (const socket of [server, client]) socket.on("error", () => {});
  server.write("hello");
  await once(client, "readable");
  far.close();
  const write = () => new Promise((resolve) => client.write("short", (error) => resolve(error?.code)));
  expect([await write(), await write()]).toEqual([undefined, "EPIPE"]);
});
