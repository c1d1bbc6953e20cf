import { EventEmitter } from "node:events";
import { duplexPair, EventFd, EventPoll, MemoryListener, NamedPipe, pipe, poll, TimerFd } from "@ring3/epoll";
import { SharedEventFd, sharedPipe } from "@ring3/epoll/shared";
import { Second } from "@ring3/ktime";
import { pendingTimers, simulate } from "@ring3/ktime/testing";
import { EventIn, waitFor } from "@ring3/waiter";
import { fromEmitter } from "@ring3/waiter/emitter";
import { describe, expect, test } from "vitest";

const MaxCount = 2n ** 64n - 2n;
const small = { capacity: 4096 };

// Each case makes a source that is not ready. `wait` waits on it, and `release` lets exactly one such wait finish.
const reading = (fd) => ({ wait: (options) => fd.read(options), release: () => fd.tryWrite() });
const writing = (fd) => ({ wait: (options) => fd.write(1n, options), release: () => fd.tryRead() });
const readingBytes = ([reader, writer]) => ({
  wait: (options) => reader.read(new Uint8Array(1), options),
  release: () => writer.tryWrite(Uint8Array.of(1)),
});
function writingBytes([reader, writer]) {
  writer.tryWrite(new Uint8Array(4096));
  return {
    wait: (options) => writer.write(new Uint8Array(4096), options),
    release: () => reader.tryRead(new Uint8Array(4096)),
  };
}

const waits = {
  "EventFd.read": () => reading(new EventFd()),
  "EventFd.write": () => writing(new EventFd({ initial: MaxCount, semaphore: true })),
  "SharedEventFd.read": () => reading(new SharedEventFd()),
  "SharedEventFd.write": () => writing(new SharedEventFd({ initial: MaxCount, semaphore: true })),
  "a pipe's read": () => readingBytes(pipe()),
  "a pipe's write": () => writingBytes(pipe(small)),
  "a connection's read": () => readingBytes(duplexPair()),
  "a connection's write": () => writingBytes(duplexPair(small)),
  "a shared pipe's read": () => readingBytes(sharedPipe()),
  "a shared pipe's write": () => writingBytes(sharedPipe(small)),
  "TimerFd.read"() {
    const timer = new TimerFd();
    return { wait: (options) => timer.read(options), release: () => timer.set(1n) };
  },
  "MemoryListener.accept"() {
    const listener = new MemoryListener();
    return { wait: (options) => listener.accept(options), release: () => listener.tryConnect() };
  },
  "MemoryListener.connect"() {
    const listener = new MemoryListener({ backlog: 1 });
    listener.tryConnect();
    return { wait: (options) => listener.connect(options), release: () => listener.tryAccept() };
  },
  "NamedPipe.openReader"() {
    const fifo = new NamedPipe();
    return { wait: (options) => fifo.openReader(options), release: () => fifo.openWriter() };
  },
  "NamedPipe.openWriter"() {
    const fifo = new NamedPipe();
    return { wait: (options) => fifo.openWriter(options), release: () => fifo.tryOpenReader() };
  },
  "waitFor on an emitter"() {
    const emitter = new EventEmitter();
    const source = fromEmitter(emitter, { data: EventIn });
    return { wait: (options) => waitFor(source, EventIn, options), release: () => emitter.emit("data") };
  },
};

describe.each(Object.entries(waits))("%s", (_, make) => {
  test("times out on the current clock, takes nothing, and leaves no timer", () =>
    simulate(async (clock) => {
      const { wait, release } = make();
      await expect(wait({ timeout: "3s" })).rejects.toMatchObject({ name: "ErrnoError", code: "ETIMEDOUT" });
      expect([clock.now(), pendingTimers(clock)]).toEqual([3n * Second, []]);
      release();
      await wait({ timeout: "1h" });
      expect(pendingTimers(clock)).toEqual([]);
    }));

  test("times out in real time, and refuses a bare number", async () => {
    await expect(make().wait({ timeout: "1ms" })).rejects.toMatchObject({ code: "ETIMEDOUT" });
    await expect(make().wait({ timeout: 250 })).rejects.toThrow(/timeout must be.*the number 250/);
  });
});

test("EventPoll.wait and poll report a timeout as no events", async () => {
  const options = { timeout: "1ms" };
  expect(await new EventPoll().wait(options)).toEqual([]);
  expect(await poll([{ source: new EventFd(), mask: EventIn }], options)).toEqual([0]);
});

test("opening a named pipe leaves no end open after a timeout, and opens none for a wrong one", async () => {
  const fifo = new NamedPipe();
  await expect(fifo.openReader({ timeout: "1ms" })).rejects.toThrow("ETIMEDOUT");
  const partner = fifo.openWriter({ timeout: "1ms" });
  await expect(fifo.openReader({ timeout: 1 })).rejects.toThrow(TypeError);
  await expect(partner).rejects.toThrow("ETIMEDOUT");
  expect([fifo.hasReaders, fifo.hasWriters]).toEqual([false, false]);
});

test.each([
  ["a pipe's write", pipe, "write"],
  ["a connection's write", duplexPair, "write"],
  ["a shared pipe's write", sharedPipe, "write"],
  ["a shared pipe's writeSync", sharedPipe, "writeSync"],
])("%s says how many bytes it wrote before a timeout or a failure", async (_, make, method) => {
  const [reader, writer] = make(small);
  const counts = [];
  const options = { timeout: "1ms", onIncomplete: (count) => counts.push(count) };
  const write = async () => writer[method](new Uint8Array(10_000), options);
  await expect(write()).rejects.toMatchObject({ code: "ETIMEDOUT", bytesWritten: 4096 });
  await expect(write()).rejects.toThrow("timed out after 0 bytes");
  expect(reader.tryRead(new Uint8Array(10_000))).toBe(4096);
  reader.close();
  await expect(write()).rejects.toMatchObject({ code: "EPIPE" });
  expect(counts).toEqual([4096, 0, 0]);
  options.onIncomplete = 1;
  await expect(write()).rejects.toThrow("onIncomplete must be a function");
});

test.each([
  ["SharedEventFd.readSync", (options) => new SharedEventFd().readSync(options)],
  ["SharedEventFd.writeSync", (options) => new SharedEventFd({ initial: MaxCount }).writeSync(1n, options)],
  ["a shared pipe's readSync", (options) => sharedPipe()[0].readSync(new Uint8Array(1), options)],
  ["a shared pipe's writeSync", (options) => sharedPipe(small)[1].writeSync(new Uint8Array(5000), options)],
])("%s times out in real time and never early, also inside a simulation", async (_, call) => {
  const start = performance.now();
  await simulate((clock) => {
    expect(() => call({ timeout: "5ms" })).toThrow("ETIMEDOUT");
    expect(() => call({ timeout: 5 })).toThrow(TypeError);
    expect(clock.now()).toBe(0n);
  });
  expect(performance.now() - start).toBeGreaterThanOrEqual(5);
});
