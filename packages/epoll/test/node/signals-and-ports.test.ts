import { getEventListeners } from "node:events";
import { MessageChannel, Worker } from "node:worker_threads";
import { EventPoll } from "@ring3/epoll";
import { fromPort, fromSignal } from "@ring3/epoll/node";
import { EventIn, WouldBlock, waitFor } from "@ring3/waiter";
import { expect, test } from "vitest";
import { errnoOf } from "../../../../test/support/node.ts";
import { closing, eventsOf } from "./support.ts";

test("an abort is an event, and the signal is listened to only while it is watched", async () => {
  const controller = new AbortController();
  const poll = closing(new EventPoll());
  poll.add(fromSignal(controller.signal), EventIn, { data: "stop" });
  expect(poll.readEvents()).toEqual([]);
  const waiting = poll.wait();
  controller.abort();
  expect(await waiting).toMatchObject([{ events: EventIn, data: "stop" }]);
  poll.remove(fromSignal(controller.signal));
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  expect(eventsOf(fromSignal(AbortSignal.abort()))).toBe("IN");
});

test("messages come in order, whatever they are, and outlast the channel", async () => {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage("before");
  const receiver = fromPort(port1);
  const messages = [undefined, null, { value: 1 }, new Error("only a message")];
  for (const message of messages) port2.postMessage(message);
  port2.close();
  await waitFor(receiver, 0);
  expect(eventsOf(receiver)).toBe("IN|HUP");
  for (const message of ["before", ...messages]) expect(await receiver.receive()).toEqual(message);
  expect([eventsOf(receiver), errnoOf(() => receiver.tryReceive())]).toEqual(["HUP", "EPIPE"]);
});

test("the death of a worker is a hang-up of its port", async () => {
  const { port1, port2 } = new MessageChannel();
  const source = "require('node:worker_threads').workerData.postMessage('up'); setInterval(() => {}, 1000)";
  const worker = new Worker(source, { eval: true, workerData: port2, transferList: [port2] });
  const receiver = fromPort(port1);
  expect([await receiver.receive(), receiver.tryReceive()]).toEqual(["up", WouldBlock]);
  await Promise.all([
    expect(receiver.receive()).rejects.toMatchObject({ code: "EPIPE" }),
    worker.terminate(),
  ]);
});

test("a message that cannot be deserialized is EBADMSG in its turn", async () => {
  const { port1, port2 } = new MessageChannel();
  const receiver = closing(fromPort(port1));
  port1.emit("messageerror", new Error("unreadable"));
  port2.postMessage("next");
  expect([eventsOf(receiver), errnoOf(() => receiver.tryReceive())]).toEqual(["IN|ERR", "EBADMSG"]);
  expect(await receiver.receive()).toBe("next");
});

test("closing a receiver fails its waiters and hangs up the other port", async () => {
  const { port1, port2 } = new MessageChannel();
  const [near, far] = [fromPort(port1), fromPort(port2)];
  const waits = [near.receive(), far.receive()].map((wait) => wait.catch((error) => error.code));
  near.close();
  expect(await Promise.all(waits)).toEqual(["EBADF", "EPIPE"]);
});

test("a controller is no signal, and a channel is no port", () => {
  expect(() => fromSignal(new AbortController())).toThrow(/signal must be an AbortSignal/);
  expect(() => fromPort(new MessageChannel())).toThrow(/port must be a MessagePort/);
});
