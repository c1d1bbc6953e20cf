import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { closeSync, constants, openSync, writeSync } from "node:fs";
import { EventPoll } from "@ring3/epoll";
import {
  Entry,
  EventErr,
  EventHUp,
  EventIn,
  EventNVal,
  EventOut,
  EventPri,
  EventRdHUp,
  WouldBlock,
  waitFor,
} from "@ring3/waiter";
import { expect, test } from "vitest";
import { errnoOf, runScript, watch } from "../../../../test/support/node.js";
import {
  bytes,
  c,
  Datagram,
  fill,
  makeFifo,
  onEachBackend,
  rawPipe,
  rawSocketPair,
  rawTcpPair,
  readText,
  turns,
  wakeUpsIn,
  wrap,
} from "../descriptors.js";

function record(source, mask) {
  const heard = [];
  source.eventRegister(new Entry(mask, (events) => heard.push(events)));
  return heard;
}

onEachBackend((backend) => {
  test("a read waits for bytes, and returns 0 after the last", async () => {
    const [reader, writer] = wrap(rawPipe());
    expect(reader.tryRead(new Uint8Array(1))).toBe(WouldBlock);
    const text = readText(reader);
    await turns();
    writer.tryWrite(bytes("last"));
    writer.close();
    expect(await text).toBe("last");
    expect(await readText(reader)).toBe("");
  });

  test("a FIFO wakes its reader when another process writes", async () => {
    const path = makeFifo();
    const [reader] = wrap([openSync(path, constants.O_RDWR)]);
    const text = readText(reader);
    execFileSync("sh", ["-c", 'printf hello >"$0"', path]);
    expect(await text).toBe("hello");
  });

  test("megabytes pass both ways at once under back-pressure, unchanged", async () => {
    const ends = wrap(rawSocketPair());
    const sent = [randomBytes(4 << 20), randomBytes(4 << 20)];
    const receive = async (end) => {
      const all = Buffer.alloc(4 << 20);
      for (let at = 0; at < all.length; ) at += await end.read(all.subarray(at, at + 50_000));
      return all;
    };
    const [first, second] = await Promise.all([
      ...ends.map(receive),
      ...ends.map((end, i) => end.write(sent[i])),
    ]);
    expect([first.equals(sent[1]), second.equals(sent[0])]).toEqual([true, true]);
  });

  test("it reads into a view's own bytes, on shared memory too", () => {
    const [reader, writer] = wrap(rawPipe());
    const memory = new Uint8Array(new SharedArrayBuffer(5));
    writer.tryWrite(Uint8Array.of(9, 1, 2, 3, 4).subarray(1));
    expect(reader.tryRead(memory.subarray(1, 1))).toBe(0);
    expect(reader.tryRead(memory.subarray(1, 3))).toBe(2);
    expect([...memory]).toEqual([0, 1, 2, 0, 0]);
  });

  test("datagrams keep their boundaries, and an empty one does not silence the next", async () => {
    const [a, b] = wrap(rawSocketPair(Datagram));
    const heard = record(b, EventIn);
    a.tryWrite(bytes(""));
    await turns();
    expect(await readText(b)).toBe("");
    a.tryWrite(bytes("one"));
    a.tryWrite(bytes("two"));
    await turns();
    expect(heard).toEqual([EventIn, EventIn]);
    expect([await readText(b), await readText(b)]).toEqual(["one", "two"]);
  });

  test("readiness is the kernel's at that instant", () => {
    const [a, b] = wrap(rawSocketPair());
    const all = EventIn | EventOut | EventRdHUp;
    expect(a.readiness(all)).toBe(EventOut);
    b.tryWrite(bytes("x"));
    expect(a.readiness(all)).toBe(EventIn | EventOut);
    expect(a.readiness(EventIn)).toBe(EventIn);
    b.close();
    expect(a.readiness(all)).toBe(all | EventHUp);
    a.close();
    expect(a.readiness(all)).toBe(EventNVal);
  });

  test("RdHUp arrives when the peer stops writing", async () => {
    const [a, b] = wrap(rawSocketPair());
    const events = waitFor(a, EventRdHUp);
    c.shutdown(b.fd, 1);
    expect(await events).toBe(EventRdHUp);
  });

  test("HUp arrives without being requested, once, and does not spin", async () => {
    const [reader, writer] = wrap(rawPipe());
    const heard = record(reader, EventHUp);
    writer.close();
    await turns();
    expect(heard).toEqual([EventHUp]);
    expect(await wakeUpsIn(50)).toBe(0);
  });

  test("a watcher that reads at the end is not woken for ever", async () => {
    const [a, b] = wrap(rawSocketPair());
    a.eventRegister(new Entry(EventIn, () => a.tryRead(new Uint8Array(1))));
    for (const leave of [() => c.shutdown(b.fd, 1), () => b.close()]) {
      leave();
      await turns();
      expect(await wakeUpsIn(50)).toBe(0);
    }
  });

  test("Err arrives when the reader leaves, fails a waiting write, and does not spin", async () => {
    const [reader, writer] = wrap(rawPipe());
    fill(writer);
    const heard = record(writer, EventErr);
    const writing = writer.write(bytes("x"));
    reader.close();
    await expect(writing).rejects.toMatchObject({ name: "ErrnoError", code: "EPIPE" });
    await turns();
    expect(heard[0]).toBe(EventErr);
    expect(await wakeUpsIn(50)).toBe(0);
  });

  test("bytes that nobody reads, and room that nobody fills, do not spin", async () => {
    const [a, b] = wrap(rawSocketPair());
    const heard = record(a, EventIn | EventOut);
    b.tryWrite(bytes("x"));
    await turns();
    expect(heard).toEqual([EventIn | EventOut]);
    expect(await wakeUpsIn(50)).toBe(0);
  });

  test("a reset arrives as its errno", async () => {
    const [a, b] = wrap(rawSocketPair());
    a.tryWrite(bytes("unread"));
    const reading = readText(a);
    b.close();
    await expect(reading).rejects.toMatchObject({ code: "ECONNRESET" });
  });

  test(backend === "epoll" ? "Pri arrives" : "Pri shows in readiness", async () => {
    const [client, server] = wrap(rawTcpPair());
    const arrival = backend === "epoll" ? waitFor(server, EventPri) : undefined;
    c.send(client.fd, bytes("!"), 1, 1); // MSG_OOB
    if (arrival) expect(await arrival).toBe(EventPri);
    await expect.poll(() => server.readiness(EventPri)).toBe(EventPri);
  });

  test("a FIFO that has hung up serves its next writer", async () => {
    const path = makeFifo();
    const [reader] = wrap([openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)]);
    const hangUp = waitFor(reader, EventIn);
    closeSync(openSync(path, "w"));
    expect(await hangUp).toBe(EventHUp);
    const [writer] = wrap([openSync(path, "w")]);
    const text = readText(reader);
    writer.tryWrite(bytes("again"));
    expect(await text).toBe("again");
  });

  test("an edge-triggered interest hears once of what was there, and once of what comes", async () => {
    const [reader, writer] = wrap(rawPipe());
    const epoll = new EventPoll();
    writer.tryWrite(bytes("before"));
    epoll.add(reader, EventIn, { edge: true });
    expect(epoll.readEvents()).toHaveLength(1);
    await turns();
    expect(epoll.readEvents()).toEqual([]);
    expect(await readText(reader)).toBe("before");
    writer.tryWrite(bytes("after"));
    expect(await epoll.wait()).toHaveLength(1);
    await turns();
    expect(epoll.readEvents()).toEqual([]);
    reader.close();
    expect(epoll.size).toBe(0);
  });

  test("a registration does not swallow the events of other descriptors", async () => {
    const [first, writer, second] = wrap([...rawPipe(), ...rawPipe()]);
    const text = readText(first);
    writer.tryWrite(bytes("kept"));
    record(second, EventIn);
    expect(await text).toBe("kept");
  });

  test("more descriptors than one batch holds are all woken", async () => {
    const pairs = Array.from({ length: 150 }, () => wrap(rawSocketPair()));
    const texts = pairs.flat().map(readText);
    for (const end of pairs.flat()) end.tryWrite(bytes("x"));
    expect((await Promise.all(texts)).join("")).toBe("x".repeat(300));
  });

  test("closing fails waiting reads and writes, and later calls, with EBADF", async () => {
    const [a] = wrap(rawSocketPair());
    fill(a);
    const waits = [readText(a), a.write(bytes("x")), a.write(bytes("y"))].map(watch);
    a.close();
    a.close();
    await turns();
    expect(waits.map((wait) => wait.error?.code)).toEqual(["EBADF", "EBADF", "EBADF"]);
    expect(errnoOf(() => a.tryRead(new Uint8Array(1)))).toBe("EBADF");
    expect(errnoOf(() => a.tryWrite(new Uint8Array(1)))).toBe("EBADF");
  });

  test("an aborted read takes nothing", async () => {
    const [reader, writer] = wrap(rawPipe());
    const controller = new AbortController();
    const reading = reader.read(new Uint8Array(9), { signal: controller.signal });
    writer.tryWrite(bytes("kept"));
    controller.abort(new Error("stop"));
    await expect(reading).rejects.toThrow("stop");
    expect(await readText(reader)).toBe("kept");
  });

  test("a reused number gets none of the events that were collected for the old descriptor", async () => {
    const pipes = [rawPipe(), rawPipe()];
    const readers = wrap(pipes.map(([fd]) => fd));
    const [fresh, freshWriter] = rawPipe();
    let calls = 0;
    let heard: number[] | undefined;
    readers.forEach((reader, i) => {
      const replaceOther = () => {
        calls++;
        const other = readers[1 - i];
        other.close();
        heard = record(wrap([c.dup2(fresh, other.fd)])[0], EventIn | EventHUp);
      };
      reader.eventRegister(new Entry(EventIn, replaceOther));
    });
    for (const [, writer] of pipes) writeSync(writer, "x");
    await turns();
    expect([calls, heard]).toEqual([1, []]);
    writeSync(freshWriter, "x");
    await turns();
    expect(heard).toEqual([EventIn]);
  });

  test("a callback that throws is an uncaught exception, and stops no other descriptor", async () => {
    const output = await runScript(`
      import { openPty } from "@ring3/hostfd";
      import { Entry, EventIn } from "@ring3/waiter";
      process.on("uncaughtException", (error) => console.log(error.message));
      const [a, b] = [openPty().master, openPty().master];
      a.eventRegister(new Entry(EventIn, () => { a.close(); throw new Error("thrown"); }));
      const reading = b.read(new Uint8Array(9));
      for (const master of [a, b]) master.tryWrite(Buffer.from("x"));
      console.log("read", await reading);`);
    expect(output.split("\n").sort()).toEqual(["read 1", "thrown"]);
  });

  test("callbacks run outside the async context that made the descriptor", async () => {
    const output = await runScript(`
      import { AsyncLocalStorage } from "node:async_hooks";
      import { openPty } from "@ring3/hostfd";
      import { Entry, EventIn } from "@ring3/waiter";
      const storage = new AsyncLocalStorage();
      storage.run("request", () => {
        const { master } = openPty();
        master.eventRegister(new Entry(EventIn, () => { console.log(storage.getStore()); master.close(); }));
        master.tryWrite(Buffer.from("x"));
      });`);
    expect(output).toBe("undefined");
  });

  const withRead = (rest) =>
    runScript(`
      import { EventPoll } from "@ring3/epoll";
      import { openPty } from "@ring3/hostfd";
      import { EventIn } from "@ring3/waiter";
      const { master } = openPty();
      const poll = new EventPoll();
      const controller = new AbortController();
      const read = () => master.read(new Uint8Array(1), { signal: controller.signal }).then(console.log, () => {});
      ${rest}`);

  test.each([
    "read()",
    "master.unref(); read(); master.ref()",
    "poll.add(master, EventIn); poll.wait().then(read)",
  ])("after %s the process stays alive", async (action) => {
    expect(await withRead(`${action}; setTimeout(() => master.tryWrite(Buffer.from("x")), 50).unref()`)).toBe(
      "1",
    );
  });

  test.each([
    "openPty()",
    "read(); master.unref()",
    "read(); controller.abort()",
    "poll.add(master, EventIn)",
    "poll.add(master, EventIn); await poll.wait({ timeout: '1ms' })",
    "poll.add(master, EventIn); poll.wait(); master.unref()",
    "poll.add(master, EventIn); poll.wait(); master.close()",
  ])("after %s the process exits", async (action) => {
    expect(await withRead(`${action}; process.on("exit", () => console.log("exit"))`)).toBe("exit");
  });
});
