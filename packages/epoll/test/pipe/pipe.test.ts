import { inspect } from "node:util";
import { pipe } from "@ring3/epoll";
import { Entry, EventErr, EventHUp, EventIn, EventNVal, EventOut, WouldBlock } from "@ring3/waiter";
import { expect, test } from "vitest";
import { errnoOf, turn, watch } from "../../../../test/support/node.js";
import { fail } from "../source.js";

const bytes = (length) => new Uint8Array(length);

test("a megabyte passes unchanged, and the end comes after the last byte", async () => {
  const [reader, writer] = pipe();
  const sent = Buffer.from(bytes(1 << 20).map((_, index) => index % 251));
  const writing = writer.write(sent).then(() => writer.close());
  const chunks = [];
  const into = bytes(7001);
  for (let count = await reader.read(into); count > 0; count = await reader.read(into))
    chunks.push(into.slice(0, count));
  await writing;
  expect(Buffer.concat(chunks).equals(sent)).toBe(true);
  expect(reader.readiness(EventIn)).toBe(EventHUp);
});

test("a write of up to 4,096 bytes is whole or nothing, and a larger one may be short", () => {
  const [reader, writer] = pipe();
  expect(writer.tryWrite(bytes(65_000))).toBe(65_000);
  expect([writer.readiness(EventOut), writer.tryWrite(bytes(537))]).toEqual([0, WouldBlock]);
  expect(writer.tryWrite(bytes(4096 + 536))).toBe(536);
  expect([reader.available, reader.capacity]).toEqual([65_536, 65_536]);
});

test("a writer that is waiting gets EPIPE when the reader closes", async () => {
  const [reader, writer] = pipe({ capacity: 1 });
  const writes = [writer.write(bytes(5000)), writer.write(bytes(1))].map(watch);
  reader.close();
  await turn();
  expect(writes.map(({ error }) => error.code)).toEqual(["EPIPE", "EPIPE"]);
  expect([writer.readiness(0), writer.tryWrite(bytes(0))]).toEqual([EventErr, 0]);
});

test("resizing keeps the bytes, wakes a writer, and is EBUSY when they would not fit", async () => {
  const [reader, writer] = pipe({ capacity: 4096 });
  const writing = writer.write(bytes(9000).fill(7));
  expect(reader.resize(9000)).toBe(16_384);
  await writing;
  expect([errnoOf(() => writer.resize(8192)), writer.capacity]).toEqual(["EBUSY", 16_384]);
  const into = bytes(9000);
  expect([reader.tryRead(into), into.every((byte) => byte === 7)]).toEqual([9000, true]);
});

test("pipes that have been emptied hold no buffer", () => {
  const inUse = () => {
    gc();
    gc();
    return process.memoryUsage().arrayBuffers;
  };
  const chunk = bytes(65_536);
  const before = inUse();
  const pipes = Array.from({ length: 1000 }, () => pipe());
  for (const [, writer] of pipes) writer.tryWrite(chunk);
  expect(inUse() - before).toBeGreaterThan(60e6);
  for (const [reader] of pipes) reader.tryRead(chunk);
  expect(inUse() - before).toBeLessThan(2e6);
  expect(pipes.every(([reader]) => reader.available === 0)).toBe(true);
});

test("bad input is refused, and changes nothing", () => {
  const [reader, writer] = pipe({ capacity: 2 ** 24 });
  writer.tryWrite(bytes(3));
  for (const capacity of [0, -1, 2 ** 24 + 1, 2 ** 40]) {
    expect([() => pipe({ capacity }), () => reader.resize(capacity)].map(errnoOf)).toEqual([
      "EINVAL",
      "EINVAL",
    ]);
  }
  const calls = [
    () => pipe(4096),
    () => pipe({ capacity: 1.5 }),
    () => reader.resize(),
    () => writer.tryWrite("text"),
    () => reader.tryRead(new Uint16Array(1)),
  ];
  for (const call of calls) expect(call).toThrow(TypeError);
  expect([reader.available, reader.capacity]).toEqual([3, 2 ** 24]);
});

test("closing an end fails its waiters with EBADF, though a watcher of the other throws", async () => {
  const [reader, writer] = pipe();
  const read = reader.read(bytes(1));
  writer.eventRegister(new Entry(EventOut, fail("watcher")));
  expect(() => reader[Symbol.dispose]()).toThrow("watcher");
  await expect(read).rejects.toMatchObject({ code: "EBADF" });
  expect([reader.readiness(0), errnoOf(() => reader.available)]).toEqual([EventNVal, "EBADF"]);
  expect(inspect([reader, writer])).toBe("[ PipeReadEnd { closed }, PipeWriteEnd { ready: OUT|ERR } ]");
});
