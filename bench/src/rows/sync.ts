import { EventEmitter, on } from "node:events";
import { PassThrough } from "node:stream";
import { Channel, Mutex } from "@ring3/sync";
import { WouldBlock } from "@ring3/waiter";
import { Mutex as AsyncMutex } from "async-mutex";
import { Chan } from "ts-chan";
import { type Row, type Side, timed } from "../row.js";

const Tasks = 100;
const Locks = 50_000;
const Values = 100_000;

/** Runs `Tasks` copies of `task`, which takes the lock so many times and yields once while it holds it. */
function contended(name: string, newTask: () => (turns: number) => Promise<void>): Side {
  return timed(name, Locks, (count) => {
    const task = newTask();
    return Promise.all(Array.from({ length: Tasks }, () => task(count / Tasks)));
  });
}

function lockRow(): Row {
  const ours = contended("Mutex", () => {
    const mutex = new Mutex();
    return async (turns) => {
      for (let turn = 0; turn < turns; turn++) {
        const permit = await mutex.lock();
        await undefined;
        permit.release();
      }
    };
  });
  const peer = contended("async-mutex", () => {
    const mutex = new AsyncMutex();
    return async (turns) => {
      for (let turn = 0; turn < turns; turn++) {
        const release = await mutex.acquire();
        await undefined;
        release();
      }
    };
  });
  return {
    work: `a lock that ${Tasks} tasks contend for`,
    unit: "ns",
    ours,
    peers: [{ ...peer, atMost: 0.3 }],
  };
}

/** `transfer` sends the numbers below its count from one task to another, and returns the sum that arrived. */
function carrier(name: string, transfer: (count: number) => Promise<number>): Side {
  return timed(name, Values, async (count) => {
    const sum = await transfer(count);
    if (sum !== (count * (count - 1)) / 2) throw new Error(`${name} lost values`);
  });
}

/** One way to send values to a `for await` loop. */
interface Traffic {
  readonly capacity: number;
  /** Whether the sender awaits after every value. Otherwise it awaits only when the buffer is full. */
  readonly awaitsEach: boolean;
}

// Each contender has its own loops, so that none makes another's calls polymorphic.

async function throughChannel({ capacity, awaitsEach }: Traffic, count: number): Promise<number> {
  const channel = new Channel<number>(capacity);
  void (async (): Promise<void> => {
    for (let value = 0; value < count; value++) {
      if (awaitsEach || channel.trySend(value) === WouldBlock) await channel.send(value);
    }
    channel.close();
  })();
  let sum = 0;
  for await (const value of channel) sum += value;
  return sum;
}

async function throughChan(
  { capacity, awaitsEach }: Traffic,
  count: number,
  unsafe: boolean,
): Promise<number> {
  const chan = new Chan<number>(capacity).setUnsafe(unsafe);
  void (async (): Promise<void> => {
    for (let value = 0; value < count; value++) {
      if (awaitsEach || !chan.trySend(value)) await chan.send(value);
    }
    chan.close();
  })();
  let sum = 0;
  for await (const value of chan) sum += value;
  return sum;
}

async function throughEmitter({ capacity, awaitsEach }: Traffic, count: number): Promise<number> {
  let paused = false;
  let wake: (() => void) | undefined;
  const emitter = Object.assign(new EventEmitter(), {
    pause(): void {
      paused = true;
    },
    resume(): void {
      paused = false;
      wake?.();
    },
  });
  const values = on(emitter, "value", { close: ["end"], highWaterMark: capacity });
  void (async (): Promise<void> => {
    for (let value = 0; value < count; value++) {
      emitter.emit("value", value);
      if (paused) await new Promise<void>((resolve) => (wake = resolve));
      else if (awaitsEach) await undefined;
    }
    emitter.emit("end");
  })();
  let sum = 0;
  for await (const event of values) sum += event[0];
  return sum;
}

async function throughStream({ capacity, awaitsEach }: Traffic, count: number): Promise<number> {
  const stream = new PassThrough({ objectMode: true, highWaterMark: capacity });
  void (async (): Promise<void> => {
    for (let value = 0; value < count; value++) {
      if (!stream.write(value)) await new Promise((resolve) => stream.once("drain", resolve));
      else if (awaitsEach) await undefined;
    }
    stream.end();
  })();
  let sum = 0;
  for await (const value of stream) sum += value;
  return sum;
}

/** Has the awaits of the other contenders, and no queue. No `for await` loop over a queue can cost less. */
async function awaitsAlone({ awaitsEach }: Traffic, count: number): Promise<number> {
  const sent = Promise.resolve();
  void (async (): Promise<void> => {
    for (let value = 0; awaitsEach && value < count; value++) await sent;
  })();
  let value = 0;
  const iterator = { next: () => Promise.resolve({ value, done: value++ === count }) };
  let sum = 0;
  for await (const each of { [Symbol.asyncIterator]: () => iterator }) sum += each;
  return sum;
}

function channelRow(work: string, traffic: Traffic): Row {
  const peers = [
    carrier("ts-chan", (count) => throughChan(traffic, count, false)),
    carrier("ts-chan, unsafe", (count) => throughChan(traffic, count, true)),
  ];
  // Node's own queues always buffer, so they cannot make a sender wait for its receiver.
  if (traffic.capacity > 0) {
    peers.push(carrier("events.on", (count) => throughEmitter(traffic, count)));
    peers.push(carrier("an object stream", (count) => throughStream(traffic, count)));
  }
  return {
    work,
    unit: "ns",
    note: "from one sender to one for await loop",
    ours: carrier("Channel", (count) => throughChannel(traffic, count)),
    peers: [
      ...peers.map((peer) => ({ ...peer, atMost: 0.7 })),
      carrier("the awaits alone", (count) => awaitsAlone(traffic, count)),
    ],
    rounds: 9,
  };
}

/** Locks and channels beside the libraries and the parts of Node that do the same work. */
export function* rows(): Iterable<Row> {
  yield lockRow();
  yield channelRow("a value through a channel of 64, awaiting every send", {
    capacity: 64,
    awaitsEach: true,
  });
  yield channelRow("a value through a channel of 64, awaiting only when it is full", {
    capacity: 64,
    awaitsEach: false,
  });
  yield channelRow("a value through an unbuffered channel", { capacity: 0, awaitsEach: true });
}
