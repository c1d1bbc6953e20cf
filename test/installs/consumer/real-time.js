// What Bun and Deno can run: timers, epoll, channels, sockets, threads and the cycle counter, on real time.

import assert from "node:assert/strict";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { EventPoll, TimerFd } from "@ring3/epoll";
import { fromServer, fromSocket } from "@ring3/epoll/node";
import { SharedEventFd } from "@ring3/epoll/shared";
import { sleep } from "@ring3/ktime";
import { SeqRecord } from "@ring3/seqcount";
import { Channel } from "@ring3/sync";
import { CalibratedClock, cycleCounter } from "@ring3/tsc";
import { readTrace, Tracer } from "@ring3/tsc/trace";
import { EventIn } from "@ring3/waiter";

const checks = {
  async timers() {
    const epoll = new EventPoll();
    const timer = new TimerFd();
    epoll.add(timer, EventIn, { data: "timer" });
    timer.set("5ms");
    assert.equal((await epoll.wait())[0].data, "timer");
  },
  async channels() {
    const channel = new Channel();
    await assert.rejects(channel.receive({ timeout: "1ms" }), { code: "ETIMEDOUT" });
    assert.deepEqual(await Promise.all([channel.send(7), channel.receive()]), [undefined, 7]);
  },
  async sockets() {
    const server = createServer().listen(0, "127.0.0.1");
    const listener = fromServer(server);
    await once(server, "listening");
    const client = fromSocket(connect(server.address().port, "127.0.0.1"));
    const accepted = await listener.accept();
    await client.write(Uint8Array.of(1, 2, 3));
    assert.equal(await accepted.read(new Uint8Array(8)), 3);
    for (const source of [client, accepted, listener]) source.close();
  },
  async threads() {
    const counter = new SharedEventFd();
    const record = new SeqRecord({ x: "int32" });
    new Worker(new URL(import.meta.url), { workerData: { handle: counter.handle, buffer: record.buffer } });
    assert.equal(await counter.read(), 7n);
    assert.deepEqual(record.load(), { x: 3 });
  },
  async tsc() {
    const counter = cycleCounter({ force: true });
    assert.notEqual(counter.source, "system", counter.reason);
    await sleep("1ms", { clock: new CalibratedClock({ counter }) });
    const tracer = new Tracer({ capacity: 4 });
    tracer.insert(1, 2n, 3n);
    assert.deepEqual([...readTrace(tracer.toBinary())], [{ tag: 1n, start: 2n, stop: 3n }]);
  },
};

if (isMainThread) {
  for (const check of Object.values(checks)) await check();
} else {
  new SeqRecord({ x: "int32" }, workerData.buffer).store({ x: 3 });
  SharedEventFd.attach(workerData.handle).tryWrite(7n);
}
