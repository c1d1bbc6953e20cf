import { duplexPair, EventPoll, MemoryListener } from "@ring3/epoll";
import {
  EventErr,
  EventHUp,
  EventIn,
  EventNVal,
  EventOut,
  EventRdHUp,
  WouldBlock,
  waitFor,
} from "@ring3/waiter";
import { expect, test } from "vitest";
import { errnoOf, turn, watch } from "../../../../test/support/node.js";

const into = new Uint8Array(100);

test("a half-close is RdHUp, leaves the other direction open, and with a second one is HUp", async () => {
  const [a, b] = duplexPair();
  const hangUp = waitFor(b, EventRdHUp);
  a.tryWrite(Uint8Array.of(1, 2));
  a.closeWrite();
  expect(await hangUp).toBe(EventRdHUp);
  expect([b.tryRead(into), b.tryRead(into), errnoOf(() => a.tryWrite(into))]).toEqual([2, 0, "EPIPE"]);
  expect([b.tryWrite(into), a.tryRead(into), a.tryRead(into)]).toEqual([100, 100, WouldBlock]);
  b.closeWrite();
  expect([a.readiness(0), b.readiness(0)]).toEqual([EventHUp, EventHUp]);
});

test("a full direction holds its writer back until the peer reads", async () => {
  const [a, b] = duplexPair({ capacity: 4096 });
  const writing = watch(a.write(new Uint8Array(5000)));
  await turn();
  expect([writing.settled, a.readiness(EventOut), b.readiness(EventOut)]).toEqual([false, 0, EventOut]);
  b.tryRead(new Uint8Array(4096));
  await turn();
  expect(writing.settled).toBe(true);
});

test.each(["a half-close", "the peer's close"])("a waiting writer gets EPIPE after %s", async (cause) => {
  const [a, b] = duplexPair({ capacity: 4096 });
  const writing = a.write(new Uint8Array(5000));
  if (cause === "a half-close") a.closeWrite();
  else b.close();
  await expect(writing).rejects.toMatchObject({ code: "EPIPE" });
});

test("a peer that closes with bytes unread resets the connection, after its own last byte", () => {
  const [a, b] = duplexPair();
  a.tryWrite(into);
  b.tryWrite(Uint8Array.of(1));
  b.close();
  expect(a.readiness(0)).toBe(EventErr | EventHUp);
  expect([a.tryRead(into), errnoOf(() => a.tryRead(into)), a.tryRead(into)]).toEqual([1, "ECONNRESET", 0]);
});

test("a listener returns connections in order, with what was written before they were accepted", async () => {
  const [listener, epoll] = [new MemoryListener(), new EventPoll()];
  epoll.add(listener, EventIn, { edge: true });
  const woken = epoll.wait();
  for (const length of [1, 2]) (await listener.connect()).tryWrite(new Uint8Array(length));
  expect(await woken).toHaveLength(1);
  expect([listener.tryAccept().tryRead(into), (await listener.accept()).tryRead(into)]).toEqual([1, 2]);
  expect([listener.tryAccept(), listener.readiness(EventIn)]).toEqual([WouldBlock, 0]);
});

test("a full backlog holds clients back until connections are accepted", async () => {
  const listener = new MemoryListener({ backlog: 2 });
  const clients = [1, 2, 3, 4, 5].map(() => watch(listener.connect()));
  expect(listener.tryConnect()).toBe(WouldBlock);
  listener.tryAccept();
  listener.tryAccept();
  await turn();
  expect(clients.map(({ settled }) => settled)).toEqual([true, true, true, true, false]);
});

test("closing a listener resets those not accepted, refuses those to come, and spares the rest", async () => {
  const listener = new MemoryListener({ backlog: 1 });
  const [accepted, _server, pending] = [listener.tryConnect(), listener.tryAccept(), listener.tryConnect()];
  const waiting = listener.connect();
  listener[Symbol.dispose]();
  await expect(waiting).rejects.toMatchObject({ code: "ECONNREFUSED" });
  await expect(listener.accept()).rejects.toMatchObject({ code: "EBADF" });
  expect([errnoOf(() => pending.tryRead(into)), accepted.tryWrite(into)]).toEqual(["ECONNRESET", 100]);
  expect(listener.readiness(0)).toBe(EventNVal);
});

test("wrong options are refused", () => {
  expect(errnoOf(() => new MemoryListener({ backlog: 0 }))).toBe("EINVAL");
  expect(errnoOf(() => duplexPair({ capacity: 2 ** 30 }))).toBe("EINVAL");
  expect(() => new MemoryListener(8080)).toThrow(TypeError);
});

test("for await yields a listener's connections, and ends when the listener is closed", async () => {
  const listener = new MemoryListener();
  const lengths = [];
  const serving = (async () => {
    for await (const connection of listener) lengths.push(connection.tryRead(into));
  })();
  for (const length of [1, 2, 3]) listener.tryConnect().tryWrite(new Uint8Array(length));
  await turn();
  listener.close();
  await serving;
  expect(lengths).toEqual([1, 2, 3]);
});

test("leaving a for await loop keeps the listener open, with its other connections", async () => {
  const listener = new MemoryListener();
  for (const length of [1, 2]) listener.tryConnect().tryWrite(new Uint8Array(length));
  for await (const _ of listener) break;
  expect(listener.tryAccept().tryRead(into)).toBe(2);
});

test("for await throws an error of accept that does not mean that the listener is closed", async () => {
  const listener = new MemoryListener();
  const error = Object.assign(new Error("another source is closed"), { code: "EBADF" });
  listener.accept = () => Promise.reject(error);
  await expect(listener[Symbol.asyncIterator]().next()).rejects.toBe(error);
});
