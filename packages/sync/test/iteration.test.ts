import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { simulate } from "@ring3/ktime/testing";
import { Channel, TaskGroup } from "@ring3/sync";
import { WouldBlock } from "@ring3/waiter";
import { test } from "vitest";
import { turn } from "../../../test/support/node.js";

const done = { value: undefined, done: true };
/** A wait without options takes a shorter path than one with them. */
const kindsOfWait = [undefined, { signal: new AbortController().signal }];

test("a failing task ends a worker that loops over values with the group's signal", async () => {
  const jobs = new Channel<number>(1);
  const group = new TaskGroup();
  group.go(async (signal) => {
    for await (const _job of jobs.values({ signal })) assert.fail("no job was sent in time");
  });
  group.go(() => Promise.reject(new Error("disk full")));
  await assert.rejects(group.wait(), /disk full/);
  jobs.trySend(1);
  await assert.rejects(jobs.values({ signal: group.signal })[Symbol.asyncIterator]().next(), /disk full/);
  assert.equal(jobs.tryReceive(), 1);
});

test("the timeout of values applies to each value", () =>
  simulate(async () => {
    const channel = new Channel<number>();
    for (const time of [900, 1800]) setTimeout(() => channel.trySend(time), time);
    const received: number[] = [];
    const loop = async () => {
      for await (const value of channel.values({ timeout: "1s" })) received.push(value);
    };
    await assert.rejects(loop, { code: "ETIMEDOUT" });
    assert.deepEqual([received, performance.now()], [[900, 1800], 2800]);
  }));

test("destroying a stream over a channel leaves the next value in the channel", async () => {
  for (const options of kindsOfWait) {
    const channel = new Channel<number>(1);
    const stream = Readable.from(channel.values(options)).resume();
    await turn();
    stream.destroy();
    await turn();
    channel.trySend(1);
    assert.equal(channel.tryReceive(), 1);
  }
});

test("ending an iterator ends its own pending calls, and no others", async () => {
  for (const options of kindsOfWait) {
    const channel = new Channel<number>();
    const values = channel.values(options);
    const [other, ending] = [values[Symbol.asyncIterator](), values[Symbol.asyncIterator]()];
    const calls = [other.next(), ending.next(), ending.next()];
    await ending.return?.();
    channel.trySend(1);
    assert.equal(channel.trySend(2), WouldBlock);
    assert.deepEqual(await Promise.all(calls), [{ value: 1, done: false }, done, done]);
  }
});

test("overlapping calls of next settle in order, so the end never passes a value", async () => {
  for (const options of kindsOfWait) {
    const channel = new Channel<number>(1);
    const iterator = channel.values(options)[Symbol.asyncIterator]();
    const seen: unknown[] = [];
    const pull = () => iterator.next().then(({ value }) => seen.push(value));
    const first = pull();
    channel.trySend(1);
    channel.trySend(2);
    channel.close();
    await Promise.all([first, pull(), pull()]);
    assert.deepEqual(seen, [1, 2, undefined]);
  }
});

test("a loop over a channel that is never empty lets the event loop turn", async () => {
  const channel = new Channel<number>(1);
  let turned = false;
  setImmediate(() => (turned = true));
  channel.trySend(0);
  for await (const count of channel) {
    if (turned || count === 5000) break;
    channel.trySend(count + 1);
  }
  assert.equal(turned, true);
});
