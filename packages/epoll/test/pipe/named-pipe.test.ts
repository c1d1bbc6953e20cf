import { NamedPipe } from "@ring3/epoll";
import { EventHUp, EventIn, WouldBlock } from "@ring3/waiter";
import { expect, test } from "vitest";
import { turn, watch } from "../../../../test/support/node.js";

test("it says which ends it has, and hangs up only when the last writer has gone", () => {
  const fifo = new NamedPipe();
  expect([fifo.hasReaders, fifo.tryOpenWriter()]).toEqual([false, WouldBlock]);
  const reader = fifo.tryOpenReader();
  expect([fifo.hasReaders, fifo.hasWriters, reader.readiness(EventIn)]).toEqual([true, false, 0]);
  const writers = [fifo.tryOpenWriter(), fifo.tryOpenWriter()];
  writers[0].close();
  expect([fifo.hasWriters, reader.readiness(EventIn)]).toEqual([true, 0]);
  writers[1].close();
  expect([fifo.hasWriters, reader.readiness(EventIn)]).toEqual([false, EventHUp]);
});

test("readers share the bytes, each of which is read once", async () => {
  const fifo = new NamedPipe();
  const [writer, ...readers] = await Promise.all([fifo.openWriter(), fifo.openReader(), fifo.openReader()]);
  const into = Uint8Array.of(0, 0);
  const reads = readers.map((reader, index) => reader.read(into.subarray(index, index + 1)));
  await writer.write(Uint8Array.of(5, 6));
  expect([await Promise.all(reads), [...into]]).toEqual([
    [1, 1],
    [5, 6],
  ]);
});

test("a waiting reader meets a writer that has come and gone", async () => {
  const fifo = new NamedPipe();
  const opening = watch(fifo.openReader());
  await turn();
  expect(opening.settled).toBe(false);
  const writer = fifo.tryOpenWriter();
  writer.tryWrite(Uint8Array.of(1));
  writer.close();
  await turn();
  expect(opening.value.available).toBe(1);
});

test("an aborted open leaves no end behind", async () => {
  const [fifo, controller] = [new NamedPipe(), new AbortController()];
  const opening = fifo.openWriter({ signal: controller.signal });
  expect(fifo.hasWriters).toBe(true);
  controller.abort("stop");
  await expect(opening).rejects.toBe("stop");
  expect(fifo.hasWriters).toBe(false);
});

test("it outlives its ends, and starts afresh", () => {
  const fifo = new NamedPipe({ capacity: 8192 });
  const [reader, writer] = [fifo.tryOpenReader(), fifo.tryOpenWriter()];
  writer.resize(4096);
  writer.tryWrite(Uint8Array.of(1));
  reader.close();
  writer.close();
  const again = fifo.tryOpenReader();
  expect([again.available, again.capacity]).toEqual([0, 8192]);
});
