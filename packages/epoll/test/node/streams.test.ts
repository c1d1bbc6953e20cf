import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createReadStream, readFileSync } from "node:fs";
import { createServer, get } from "node:http";
import { PassThrough, Readable, Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { finished } from "node:stream/promises";
import { createGzip, gunzipSync } from "node:zlib";
import { fromReadable, fromSocket, fromWritable } from "@ring3/epoll/node";
import { EventOut, WouldBlock, waitFor } from "@ring3/waiter";
import { expect, test } from "vitest";
import { errnoOf, turn } from "../../../../test/support/node.ts";
import { bytesOf, closing, eventsOf, fill, listenOnTcp, readAll, readText } from "./support.ts";

test("a file is read to its last byte, and then is HUp", async () => {
  const reader = fromReadable(createReadStream(import.meta.filename, { highWaterMark: 100 }));
  expect((await readAll(reader, 7)).equals(readFileSync(import.meta.filename))).toBe(true);
  await turn();
  expect(eventsOf(reader)).toBe("IN|HUP|RDHUP");
});

test("a file that is missing fails every read, so that it never passes for empty", async () => {
  const reader = fromReadable(createReadStream(`${import.meta.filename}.missing`));
  for (let reads = 0; reads < 2; reads++)
    await expect(readText(reader)).rejects.toMatchObject({ code: "ENOENT" });
  expect(eventsOf(reader)).toBe("IN|ERR|HUP|RDHUP");
});

test("text and any view of bytes are read as bytes, and empty chunks are not the end", async () => {
  const chunks = [
    "é",
    "",
    new Uint8Array(0),
    new DataView(Uint8Array.of(0, 33, 0).buffer, 1, 1),
    bytesOf("?"),
  ];
  expect(String(await readAll(fromReadable(Readable.from(chunks))))).toBe("é!?");
  const hex = new PassThrough().setEncoding("hex").end(Uint8Array.of(0xff, 0));
  expect([...(await readAll(fromReadable(hex)))]).toEqual([0xff, 0]);
});

test("a chunk that is not bytes is EINVAL, after those before it", async () => {
  const reader = fromReadable(Readable.from(["a", 7, "b"]));
  expect(await readText(reader)).toBe("a");
  await expect(readText(reader)).rejects.toThrow(
    "EINVAL: the stream must give bytes or text; got the number 7",
  );
});

test("an endless stream is read no faster than it is consumed, and a close destroys it", async () => {
  let made = 0;
  const stream = new Readable({ read: () => stream.push(Buffer.alloc(1024, made++)) });
  const reader = fromReadable(stream);
  await turn();
  await turn();
  expect(made).toBeLessThan(400);
  reader.close();
  expect([stream.destroyed, eventsOf(reader)]).toEqual([true, "NVAL"]);
});

test("a stream that has ended or failed already is adopted as it is", async () => {
  const ended = Readable.from([]).resume();
  await finished(ended);
  expect(await readText(fromReadable(ended))).toBe("");

  const failed = new PassThrough();
  failed.write("held");
  await once(failed.destroy(new Error("boom")), "error");
  const reader = fromReadable(failed);
  expect(await readText(reader)).toBe("held");
  await expect(readText(reader)).rejects.toMatchObject({ code: "EIO", cause: { message: "boom" } });
  expect(errnoOf(() => fromWritable(failed).tryWrite(bytesOf("x")))).toBe("EIO");
  expect(errnoOf(() => fromWritable(new PassThrough().end()).tryWrite(bytesOf("x")))).toBe("EPIPE");
});

test.each([{ highWaterMark: 0 }, { highWaterMark: 100 }, { objectMode: true }])(
  "a writer stops at the high-water mark and goes on when the stream drains, with %o",
  async (options) => {
    const stream = new PassThrough(options);
    const writer = fromWritable(stream);
    const sent = fill(writer, randomBytes(30));
    expect([sent.length < 1500, eventsOf(writer)]).toEqual([true, "0"]);
    const received = buffer(stream);
    await waitFor(writer, EventOut);
    writer.close();
    expect((await received).equals(sent)).toBe(true);
  },
);

test("a write is short only when the next would block", () => {
  const bytes = new Uint8Array(1_000_000);
  expect(fromWritable(new Writable({ write: (_chunk, _encoding, done) => done() })).tryWrite(bytes)).toBe(
    1_000_000,
  );
  const stalled = fromWritable(new Writable({ write() {} }));
  expect(stalled.tryWrite(bytes)).toBeLessThan(bytes.length);
  expect(stalled.tryWrite(bytes)).toBe(WouldBlock);
});

test("a failure of the stream fails the write that waits, and is Err", async () => {
  const error = Object.assign(new Error("ENOSPC: no space left"), { code: "ENOSPC" });
  const writer = fromWritable(
    new Writable({ write: (_chunk, _encoding, done) => setImmediate(done, error) }),
  );
  await expect(writer.write(new Uint8Array(1_000_000))).rejects.toMatchObject({
    message: error.message,
    cause: error,
  });
  expect(eventsOf(writer)).toBe("OUT|ERR");
});

test("the two halves of a transform can be adapted apart, and closing the writer flushes it", async () => {
  const gzip = createGzip();
  const [writer, reader] = [fromWritable(gzip), fromReadable(gzip)];
  const sent = randomBytes(1_000_000);
  const [packed] = await Promise.all([readAll(reader), writer.write(sent).then(() => writer.close())]);
  expect(gunzipSync(packed).equals(sent)).toBe(true);
});

test("a child's last output is kept after it has exited", async () => {
  const child = spawn(process.execPath, ["-e", "process.stdin.pipe(process.stdout)"]);
  const [writer, reader] = [fromWritable(child.stdin), fromReadable(child.stdout)];
  const sent = randomBytes(200_000);
  await writer.write(sent);
  writer.close();
  await once(child, "close");
  expect((await readAll(reader)).equals(sent)).toBe(true);
});

test("an HTTP response can be written and read", async () => {
  const sent = randomBytes(3_000_000);
  const server = createServer(async (_request, response) => {
    const writer = fromWritable(response);
    await writer.write(sent);
    writer.close();
  });
  const address = await listenOnTcp(closing(server));
  const [response] = await once(get({ ...address, agent: false }), "response");
  expect((await readAll(fromReadable(response))).equals(sent)).toBe(true);
});

test("a stream that has a reader is refused", () => {
  const stream = new PassThrough();
  fromReadable(stream);
  expect([fromReadable, fromSocket].map((adopt) => errnoOf(() => adopt(stream)))).toEqual(["EBUSY", "EBUSY"]);
  expect(errnoOf(() => fromReadable(new PassThrough().on("readable", () => {})))).toBe("EBUSY");
});

test("what is not a Node stream is refused", () => {
  expect(() => fromReadable(new ReadableStream())).toThrow(/stream must be a Node Readable; got an instance/);
  expect(() => fromWritable(Readable.from([]))).toThrow(/stream must be a Node Writable/);
});
