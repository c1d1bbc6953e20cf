import { duplexPair, EventPoll, MemoryListener, pipe } from "@ring3/epoll";
import { shortReads, withFaults } from "@ring3/epoll/testing";
import { ChannelEntry, EventIn, EventOut, WouldBlock } from "@ring3/waiter";
import { expect, test, vi } from "vitest";
import { errnoOf, turn, watch } from "../../../../test/support/node.ts";
import { bytesOf, eventsOf, readText } from "../node/support.ts";

test("hooks run around every operation, the first fault outermost", () => {
  const log = [];
  const logger = (name) => ({
    before: (call) => log.push(`${name}>${call.operation}`),
    after: (call) => log.push(`${name}<${String(call.result)}`),
  });
  const connection = withFaults(duplexPair()[0], logger("a"), logger("b"));
  connection.tryWrite(bytesOf("abc"));
  expect(log.splice(0)).toEqual(["a>write", "b>write", "b<3", "a<3"]);
  connection.tryRead(new Uint8Array(1));
  connection.closeWrite();
  connection.close();
  connection.close();
  expect(log.filter((line) => line.startsWith("a>"))).toEqual(["a>read", "a>closeWrite", "a>close"]);
});

test("before can change the arguments, and after the result", async () => {
  const [reader, writer] = pipe();
  const shouting = withFaults(writer, {
    before(call) {
      call.bytes = bytesOf(String(call.bytes).toUpperCase());
    },
  });
  const losing = withFaults(reader, {
    after(call) {
      if (typeof call.result === "number") call.result--;
    },
  });
  await shouting.write(bytesOf("hello"));
  expect(await readText(losing)).toBe("HELL");
});

test("a call that before fails or answers is not run", () => {
  const [reader, writer] = pipe();
  const script = [(call) => call.fail("ENOSPC"), (call) => Object.assign(call, { result: WouldBlock })];
  const faulty = withFaults(writer, { before: (call) => script.shift()?.(call) });
  expect(errnoOf(() => faulty.tryWrite(bytesOf("x")))).toBe("ENOSPC");
  expect([faulty.tryWrite(bytesOf("x")), eventsOf(reader)]).toEqual([WouldBlock, "0"]);
  expect(faulty.tryWrite(bytesOf("x"))).toBe(1);
});

test("after can fail a call that ran, and repair one that failed", async () => {
  const [reader, writer] = pipe();
  expect(
    errnoOf(() => withFaults(writer, { after: (call) => call.fail("EIO") }).tryWrite(bytesOf("x"))),
  ).toBe("EIO");
  expect(await readText(reader)).toBe("x");
  reader.close();
  const mended = withFaults(writer, {
    after(call) {
      if (call.error?.code === "EPIPE") Object.assign(call, { error: undefined, result: call.bytes.length });
    },
  });
  expect(mended.tryWrite(bytesOf("lost"))).toBe(4);
});

test("a fault can hold a read back, and wake it", async () => {
  const [reader, writer] = pipe();
  let open = false;
  let wake = () => {};
  const gated = withFaults(reader, (site) => {
    wake = () => site.notify(EventIn);
    return {
      before: (call) => open || Object.assign(call, { result: WouldBlock }),
      readiness: (events) => (open ? events : 0),
    };
  });
  const reading = watch(readText(gated));
  writer.tryWrite(bytesOf("late"));
  await turn();
  expect([reading.settled, eventsOf(gated)]).toEqual([false, "0"]);
  open = true;
  wake();
  await turn();
  expect(reading.value).toBe("late");
});

test("a wrapper has only the operations of its target", () => {
  const [reader, writer] = pipe().map((end) => withFaults(end, shortReads()));
  expect(["tryRead" in reader, "tryWrite" in reader, "closeWrite" in reader]).toEqual([true, false, false]);
  expect(["tryRead" in writer, "tryWrite" in writer, "closeWrite" in writer]).toEqual([false, true, false]);
});

test("the target is watched only while the wrapper is, and for all that is wanted", () => {
  const [near, far] = duplexPair();
  const [register, unregister] = [vi.spyOn(near, "eventRegister"), vi.spyOn(near, "eventUnregister")];
  const faulty = withFaults(near, shortReads());
  expect(register).not.toHaveBeenCalled();
  const entries = [new ChannelEntry(EventOut), new ChannelEntry(EventIn)];
  for (const entry of entries) faulty.eventRegister(entry);
  far.tryWrite(bytesOf("x"));
  expect(entries.map((entry) => entry.tryWait())).toEqual([WouldBlock, EventIn]);
  for (const entry of entries) faulty.eventUnregister(entry);
  expect(unregister.mock.calls).toEqual(register.mock.calls);
});

test("closing the target takes the wrapper out of every epoll", () => {
  const [reader] = pipe();
  const faulty = withFaults(reader, shortReads());
  const poll = new EventPoll();
  poll.add(faulty, EventIn);
  reader.close();
  expect([poll.size, eventsOf(faulty)]).toEqual([0, "NVAL"]);
});

test("a listener makes new hooks for each connection", async () => {
  const listener = new MemoryListener();
  const faulty = withFaults(listener, () => {
    let calls = 0;
    return { before: (call) => ++calls === 1 && call.fail("EIO") };
  });
  expect(faulty.tryAccept()).toBe(WouldBlock);
  for (let clients = 0; clients < 2; clients++) {
    const [connection] = await Promise.all([faulty.accept(), listener.connect()]);
    const write = () => connection.tryWrite(bytesOf("x"));
    expect([errnoOf(write), write()]).toEqual(["EIO", 1]);
  }
  faulty.close();
  expect(eventsOf(listener)).toBe("NVAL");
});

test("a listener without an iterator gets one, and its connections get the faults", async () => {
  const inner = new MemoryListener();
  const methods = ["readiness", "eventRegister", "eventUnregister", "tryAccept", "accept", "close"];
  const own = Object.fromEntries(methods.map((name) => [name, inner[name].bind(inner)]));
  inner.tryConnect();
  const codes = [];
  for await (const connection of withFaults(own, { before: (call) => call.fail("EIO") })) {
    codes.push(errnoOf(() => connection.tryWrite(bytesOf("x"))));
    own.close();
  }
  expect(codes).toEqual(["EIO"]);
});

test("wrong arguments and wrong results from a hook are refused", () => {
  const [reader, writer] = pipe();
  expect(() => withFaults(new EventPoll(), shortReads())).toThrow(/target must be a ByteReader/);
  expect(() => withFaults(reader, { beforeRead() {} })).toThrow(/fault must be hooks named before, after/);
  expect(() => withFaults(reader, shortReads)).toThrow(/a call such as shortReads\(\); got a function/);
  expect(() => withFaults(reader, { before: 1 })).toThrow(/fault.before must be a function/);
  const boastful = withFaults(writer, { after: (call) => Object.assign(call, { result: 2 }) });
  expect(() => boastful.tryWrite(bytesOf("x"))).toThrow(
    /result that a fault leaves must be an integer from 0 to 1/,
  );
});
