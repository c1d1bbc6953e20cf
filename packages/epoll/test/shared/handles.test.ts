import { runInNewContext } from "node:vm";
import {
  hangUpOnExit,
  SharedEventFd,
  SharedPipeReader,
  SharedPipeWriter,
  sharedPipe,
} from "@ring3/epoll/shared";
import { EventIn, EventNVal, WouldBlock } from "@ring3/waiter";
import { expect, test } from "vitest";
import { errnoOf } from "../../../../test/support/node.js";
import { Memory, ReadSide, WriteSide } from "../../dist/shared/memory.js";
import { startWorker } from "./workers.js";

test("a handle that is not ours is refused", () => {
  const fd = new SharedEventFd();
  const [reader] = sharedPipe();
  const copy = (buffer, length) => {
    const bytes = new Uint8Array(new SharedArrayBuffer(length));
    bytes.set(new Uint8Array(buffer, 0, 4));
    return bytes.buffer;
  };
  const foreign = [
    undefined,
    null,
    7,
    {},
    fd,
    fd.handle.buffer,
    JSON.parse(JSON.stringify(fd.handle)),
    { ...fd.handle, buffer: new SharedArrayBuffer(0) },
    { ...fd.handle, buffer: new SharedArrayBuffer(fd.handle.buffer.byteLength) },
    { ...fd.handle, buffer: new Uint8Array(fd.handle.buffer).slice().buffer },
    { ...fd.handle, buffer: reader.handle.buffer },
    { ...reader.handle, buffer: fd.handle.buffer },
    { ...reader.handle, buffer: copy(reader.handle.buffer, 5000) },
    { ...reader.handle, kind: "other" },
  ];
  for (const handle of foreign) {
    for (const { attach } of [SharedEventFd, SharedPipeReader, SharedPipeWriter]) {
      expect(() => attach(handle)).toThrow(/^handle must be the `handle` of a Shared\w+; got /);
    }
  }
});

test("the handle of another kind of source is refused by name", () => {
  const [reader] = sharedPipe();
  expect(() => SharedPipeWriter.attach(reader.handle)).toThrow(
    "of a SharedPipeWriter; got that of a SharedPipeReader",
  );
});

test("a handle given to the constructor is refused, instead of making a new count", () => {
  expect(() => new SharedEventFd(new SharedEventFd().handle)).toThrow("SharedEventFd.attach");
});

test("attaching changes nothing, from any realm, and keeps the semaphore mode", () => {
  const fd = new SharedEventFd({ initial: 2n, semaphore: true });
  const other = SharedEventFd.attach(
    runInNewContext("({ ...handle })", { handle: structuredClone(fd.handle) }),
  );
  expect([other.tryRead(), fd.tryRead(), other.tryRead()]).toEqual([1n, 1n, WouldBlock]);
});

test("closing one attachment of an eventfd leaves the others open", () => {
  const fd = new SharedEventFd({ initial: 1n });
  const other = SharedEventFd.attach(fd.handle);
  fd[Symbol.dispose]();
  expect([fd.readiness(EventIn), errnoOf(() => fd.readSync()), other.tryRead()]).toEqual([
    EventNVal,
    "EBADF",
    1n,
  ]);
});

test("a second reader or writer is EBUSY, and disturbs nothing", () => {
  const [reader, writer] = sharedPipe();
  const into = new Uint8Array(1);
  writer.tryWrite(Uint8Array.of(1, 2));
  reader.tryRead(into);
  expect(errnoOf(() => SharedPipeWriter.attach(writer.handle).tryWrite(into))).toBe("EBUSY");
  expect(errnoOf(() => SharedPipeReader.attach(reader.handle).tryRead(into))).toBe("EBUSY");
  expect([reader.tryRead(into), into[0], reader.tryRead(into)]).toEqual([1, 2, WouldBlock]);
});

test("a wrong timeout is refused before anything is taken or written", () => {
  const fd = new SharedEventFd({ initial: 1n });
  const [reader, writer] = sharedPipe();
  for (const options of [{ timeout: 250 }, { timeout: -1n }, { timeout: "soon" }, 250, "1s"]) {
    expect(() => fd.readSync(options)).toThrow(/^(timeout|options) must be/);
    expect(() => fd.writeSync(1n, options)).toThrow(/^(timeout|options) must be/);
    expect(() => writer.writeSync(new Uint8Array(1), options)).toThrow(/^(timeout|options) must be/);
  }
  expect([fd.tryRead(), reader.available]).toEqual([1n, 0]);
});

test("a refused hangUpOnExit arranges nothing", async () => {
  const fd = new SharedEventFd();
  const worker = startWorker("for (;;);");
  expect(() => hangUpOnExit({}, fd.handle)).toThrow("worker must be a Worker");
  expect(() => hangUpOnExit(worker)).toThrow("handle must be");
  expect(() => hangUpOnExit(worker, fd.handle, fd)).toThrow("got an instance of SharedEventFd");
  await worker.terminate();
  expect(fd.tryRead()).toBe(WouldBlock);
});

test.each([2 ** 30, 2 ** 31])("bytes stay in order when the positions pass %i", (position) => {
  const [reader, writer] = sharedPipe({ capacity: 4096 });
  const { words } = new Memory(reader.handle);
  words[ReadSide] = words[WriteSide] = (position - 5000) * 2;
  for (let round = 0; round < 4; round++) {
    const [bytes, into] = [
      Buffer.from(Array.from({ length: 3000 }, (_, i) => i + round)),
      Buffer.alloc(3000),
    ];
    expect([writer.tryWrite(bytes), writer.tryWrite(bytes), reader.available]).toEqual([
      3000,
      WouldBlock,
      3000,
    ]);
    expect([reader.tryRead(into), into.equals(bytes), reader.tryRead(into)]).toEqual([
      3000,
      true,
      WouldBlock,
    ]);
  }
});
