import assert from "node:assert/strict";
import { EventFd } from "@ring3/epoll";
import { simulate } from "@ring3/ktime/testing";
import { Channel, select, when } from "@ring3/sync";
import { AlwaysReady, type Entry, EventIn, EventOut, Queue, WouldBlock } from "@ring3/waiter";
import { test } from "vitest";
import { turn } from "../../../test/support/node.js";
import { track } from "./support.js";

async function choices(count: number): Promise<string> {
  const full = new Channel<number>(count);
  const roomy = new Channel<number>(count);
  while (full.trySend(0) !== WouldBlock);
  const cases = { a: full, b: roomy.sending(0), c: when(AlwaysReady, EventIn, () => 0) };
  let keys = "";
  while (keys.length < count) keys += (await select(cases)).key;
  return keys;
}

test("each of the ready cases gets about its share", async () => {
  // The margin is ten standard deviations.
  for (const keys of [await choices(3000), await simulate(() => choices(3000))]) {
    for (const key of "abc") assert.ok(Math.abs(keys.split(key).length - 1000) < 260);
  }
});

test("in a simulation the choices repeat, and vary with the seed", async () => {
  const run = (seed?: number) => simulate(() => choices(40), { seed });
  assert.equal(await run(), await run());
  assert.equal(await run(1), await run(1));
  assert.notEqual(await run(1), await run(2));
});

test("when two sources become ready together, only one is read", async () => {
  const counters = { a: new EventFd(), b: new EventFd() };
  const reading = (counter: EventFd) => when(counter, EventIn, () => counter.tryRead());
  const selected = select({ a: reading(counters.a), b: reading(counters.b) });
  counters.a.tryWrite(1n);
  counters.b.tryWrite(1n);
  const { key, value } = await selected;
  assert.equal(value, 1n);
  assert.equal(counters[key].tryRead(), WouldBlock);
  assert.equal(counters[key === "a" ? "b" : "a"].tryRead(), 1n);
});

test("a hand-over keeps a source that was notified just before from being read", async () => {
  const counter = new EventFd();
  const channel = new Channel<string>();
  const selected = select({ channel, counter: when(counter, EventIn, () => counter.tryRead()) });
  counter.tryWrite(1n);
  channel.trySend("first");
  assert.deepEqual(await selected, { key: "channel", done: false, value: "first" });
  assert.equal(counter.tryRead(), 1n);
});

test("a select never serves itself, not even through an attempt", async () => {
  const channel = new Channel<number>();
  const selected = track(
    select({ receive: channel, send: when(channel, EventOut, () => channel.trySend(1)) }),
  );
  await turn();
  assert.equal(selected.state, "pending");
  channel.trySend(2);
  await turn();
  assert.deepEqual(selected.state, { value: { key: "receive", done: false, value: 2 } });
});

test("however a select ends, it leaves nothing registered and nobody in line", async () => {
  for (const ending of ["value", "throw", "abort", "timeout"]) {
    const queue = new Queue();
    const source = {
      readiness: () => 0,
      eventRegister: (entry: Entry) => queue.eventRegister(entry),
      eventUnregister: (entry: Entry) => queue.eventUnregister(entry),
    };
    const channel = new Channel<number>();
    const controller = new AbortController();
    let attempt = (): unknown => WouldBlock;
    const options = { signal: controller.signal, timeout: ending === "timeout" ? "1ms" : undefined };
    const selected = select({ channel, source: when(source, EventIn, () => attempt()) }, options);
    assert.equal(queue.isEmpty() && ending !== "timeout", false);
    if (ending === "value") attempt = () => "value";
    if (ending === "throw") attempt = () => assert.fail("throw");
    if (ending === "abort") controller.abort(new Error("abort"));
    queue.notify(EventIn);
    const outcome = await selected.then(
      ({ value }) => value,
      ({ message }) => message,
    );
    assert.equal(outcome, ending === "timeout" ? "ETIMEDOUT: select timed out" : ending);
    assert.ok(queue.isEmpty());
    assert.equal(channel.trySend(1), WouldBlock);
  }
});

test("a source that closes fails the select with EBADF", async () => {
  const counter = new EventFd();
  const selected = select({ counter: when(counter, EventIn, () => WouldBlock) });
  counter.close();
  await assert.rejects(selected, { code: "EBADF" });
});

test("wrong cases are refused before any takes effect", async () => {
  const channel = new Channel<number>(1);
  channel.trySend(1);
  await assert.rejects(
    select({ channel, late: Promise.resolve() as never }),
    /cases\.late must be a Channel/,
  );
  for (const cases of [undefined, channel, [channel], new Map([["a", channel]])]) {
    await assert.rejects(select(cases as never), /cases must be an object/);
  }
  assert.throws(() => when({} as never, EventIn, () => 0), /source must be a Waitable/);
  assert.equal(channel.tryReceive(), 1);
});

test("an async attempt is refused, because its promise would win at once", () => {
  assert.throws(() => when(new Channel(), EventIn, async () => {}), /must not be async/);
});
