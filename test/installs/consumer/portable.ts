// Uses every entry point that has no native code.

import "@ring3/ktime/register";
import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import { createServer } from "node:http";
import { EventPoll, pipe } from "@ring3/epoll";
import { fromSignal } from "@ring3/epoll/node";
import { SharedEventFd } from "@ring3/epoll/shared";
import { shortReads, withFaults } from "@ring3/epoll/testing";
import { Hour, sleep } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { Network } from "@ring3/netstack";
import { SeqRecord } from "@ring3/seqcount";
import { Channel } from "@ring3/sync";
import { EventIn } from "@ring3/waiter";
import { fromEmitter } from "@ring3/waiter/emitter";
import { BufferedReader } from "@ring3/waiter/io";

const record = new SeqRecord({ count: "uint64" });
record.store({ count: 7n });
const count: bigint = record.load().count;
const counter = new SharedEventFd({ initial: count });
assert.equal(counter.tryRead(), 7n);

process.exitCode = 1;
void simulate(async (clock) => {
  const [reader, writer] = pipe();
  const epoll = new EventPoll<string>();
  epoll.add(withFaults(reader, shortReads()), EventIn, { data: "pipe" });
  epoll.add(fromEmitter(new EventEmitter(), { data: EventIn }), EventIn, { data: "emitter" });
  epoll.add(fromSignal(new AbortController().signal), EventIn, { data: "signal" });
  void sleep("1h").then(() => writer.write(Uint8Array.of(1)));
  const [event] = await epoll.wait();
  assert.deepEqual([event?.data, clock.now()], ["pipe", Hour]);
  await writer.write(Uint8Array.of(10));
  const lines = new Channel<string | undefined>(1);
  await lines.send(await new BufferedReader(reader).readLine());
  assert.equal(await lines.receive(), "\x01");
  await new Network().host("api", () => createServer((_, response) => response.end("hello")).listen(80));
  assert.equal(await (await fetch("http://api/")).text(), "hello");
  // @ts-expect-error A bare number is no duration.
  await assert.rejects(sleep(250), TypeError);
  process.exitCode = 0;
});
