import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import { getEventListeners } from "node:events";
import { EventPoll } from "@ring3/epoll";
import { type DeadlockError, simulate } from "@ring3/ktime/testing";
import { Channel, Mutex, Semaphore, select, TaskGroup } from "@ring3/sync";
import { Entry, EventHUp, EventIn, EventOut, WouldBlock, waitFor } from "@ring3/waiter";
import { test } from "vitest";
import { turn } from "../../../test/support/node.js";
import { track } from "./support.js";

test("any value passes through, buffered or not", async () => {
  const values = [undefined, null, 0, "", false, new Error("just a value"), Symbol("s")];
  for (const capacity of [0, 1, 100]) {
    const channel = new Channel<unknown>(capacity);
    void Promise.all(values.map((value) => channel.send(value))).then(() => channel.close());
    const received = [];
    for await (const value of channel) received.push(value);
    assert.deepEqual(received, values);
  }
});

test("only receive awaits a promise that was sent", async () => {
  const channel = new Channel<Promise<number>>(4);
  const promise = Promise.resolve(7);
  for (let count = 0; count < 4; count++) channel.trySend(promise);
  assert.equal(channel.tryReceive(), promise);
  assert.equal((await select({ channel })).value, promise);
  assert.equal((await channel[Symbol.asyncIterator]().next()).value, promise);
  assert.equal(await channel.receive(), 7);
});

test("leaving a loop early leaves the channel open", async () => {
  const channel = new Channel<number>(2);
  channel.trySend(1);
  for await (const _ of channel) break;
  channel.trySend(2);
  assert.equal(channel.tryReceive(), 2);
});

test("an EventPoll sees a waiting sender, a waiting receiver and the close", async () => {
  const channel = new Channel<number>();
  const poll = new EventPoll();
  poll.add(channel, EventIn | EventOut, { edge: true });
  const nextEvents = async () => (await poll.wait({ timeout: "10s" }))[0]?.events;
  const readable = nextEvents();
  const sent = channel.send(1);
  assert.equal(await readable, EventIn);
  assert.equal(channel.tryReceive(), 1);
  await sent;
  const received = channel.receive();
  assert.equal(await nextEvents(), EventOut);
  channel.trySend(2);
  assert.equal(await received, 2);
  channel.close();
  assert.equal(await nextEvents(), EventHUp);
  poll.close();
});

test("the watchers of a buffer hear of values and of room", async () => {
  const channel = new Channel<number>(1);
  const readable = waitFor(channel, EventIn);
  channel.trySend(1);
  assert.equal(await readable, EventIn);
  const writable = waitFor(channel, EventOut);
  channel.tryReceive();
  assert.equal(await writable, EventOut);
});

test("a watcher can take the value of a sender that is just starting to wait", async () => {
  const channel = new Channel<number>();
  const taken: unknown[] = [];
  channel.eventRegister(new Entry(EventIn, () => taken.push(channel.tryReceive())));
  await channel.send(1);
  assert.deepEqual(taken, [1]);
});

test("waits leave no listener on their signal, and resume in their own async context", async () => {
  const storage = new AsyncLocalStorage<number>();
  const { signal } = new AbortController();
  const channel = new Channel<number>();
  const seen = [undefined, { signal }, { signal }].map((options, index) =>
    storage.run(index, () => channel.receive(options).then(() => storage.getStore())),
  );
  for (const _ of seen) storage.run(-1, () => channel.trySend(0));
  assert.deepEqual(await Promise.all(seen), [0, 1, 2]);
  assert.equal(getEventListeners(signal, "abort").length, 0);
});

test("two tasks that never stop talking let the event loop turn", async () => {
  for (const capacity of [0, 8]) {
    const channel = new Channel<number>(capacity);
    const sender = track(
      (async () => {
        for (;;) await channel.send(0);
      })(),
    );
    setImmediate(() => channel.close());
    for await (const _ of channel);
    while (sender.state === "pending") await turn();
    assert.deepEqual(sender.state, { error: "EPIPE" });
  }
});

test("the error of a closed channel shows the function that was waiting", async () => {
  for (const options of [undefined, { signal: new AbortController().signal }]) {
    const channel = new Channel();
    setImmediate(() => channel.close());
    async function patientReceiver() {
      await channel.receive(options);
    }
    await assert.rejects(patientReceiver(), { code: "EPIPE", stack: /patientReceiver/ });
  }
});

test("a deadlock report names every kind of wait", async () => {
  const report = await simulate(async () => {
    const mutex = new Mutex();
    const semaphore = new Semaphore(1);
    const group = new TaskGroup({ limit: 1 });
    mutex.tryLock();
    semaphore.tryAcquire();
    group.go(() => new Channel().send(1));
    group.go(() => {});
    await Promise.all([new Channel().receive(), select({}), mutex.lock(), semaphore.acquire(), group.wait()]);
  }).catch((error) => error);
  const { waits } = report as DeadlockError;
  assert.deepEqual(
    waits.map(({ what }) => what),
    [
      "Channel.send",
      "TaskGroup.go",
      "Channel.receive",
      "select",
      "Mutex.lock",
      "Semaphore.acquire",
      "TaskGroup.wait",
    ],
  );
  for (const { origin } of waits) assert.match(origin, /channel\.test\.ts/);
});

test("wrong arguments are refused, and nothing is sent or received", async () => {
  for (const capacity of [-1, 1.5, Number.NaN, Number.POSITIVE_INFINITY]) {
    assert.throws(() => new Channel(capacity), RangeError);
  }
  const channel = new Channel<unknown>(2);
  channel.trySend("kept");
  assert.throws(() => channel.trySend(WouldBlock), TypeError);
  assert.throws(() => channel.sending(WouldBlock), TypeError);
  await assert.rejects(channel.send(1, { timeout: 5 as never }), TypeError);
  await assert.rejects(channel.receive({ signal: AbortSignal.abort("stop") }), /stop/);
  assert.deepEqual([channel.tryReceive(), channel.tryReceive()], ["kept", WouldBlock]);
});
