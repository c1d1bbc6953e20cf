import { randomBytes } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import { Readable } from "node:stream";
import { buffer, text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import tls from "node:tls";
import { createGunzip, createGzip } from "node:zlib";
import { duplexPair, pipe } from "@ring3/epoll";
import { toDuplex, toReadable, toWritable } from "@ring3/epoll/node";
import { SyntheticClock } from "@ring3/ktime";
import { expect, test } from "vitest";
import { turn, watch } from "../../../../test/support/node.ts";
import { bytesOf, closing, eventsOf, readAll } from "./support.ts";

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

test("a request's time-out fires after that much silence", async () => {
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
  const psk = randomBytes(32);
  const server = tls.createServer({ ciphers: "PSK+HIGH", pskCallback: () => psk }, (socket) =>
    socket.end("secret"),
  );
  server.emit("connection", toDuplex(far));
  const client = tls.connect({
    socket: toDuplex(near),
    ciphers: "PSK+HIGH",
    pskCallback: () => ({ psk, identity: "test" }),
    checkServerIdentity: () => undefined,
  });
  expect(await text(client)).toBe("secret");
});

test("the wrong end of a pipe is refused", () => {
  const [reader, writer] = pipe();
  expect(() => toReadable(writer)).toThrow(/reader must be a ByteReader/);
  expect(() => toWritable(reader)).toThrow(/writer must be a ByteWriter/);
  expect(() => toDuplex(reader)).toThrow(/connection must be a Connection/);
  expect(() => toDuplex(duplexPair()[0]).setTimeout(-1)).toThrow(RangeError);
});
