import { EventEmitter as NodeEmitter } from "node:events";
import { Entry, EventIn, Queue } from "@ring3/waiter";
import { EventEmitter } from "eventemitter3";
import { type Row, timed } from "../row.js";

const tally = new Int32Array(8);

type Callback = (events: number) => void;

/** Closures of one function, as the callbacks of waits and of epoll interests are. */
const alike = Array.from(
  { length: 8 },
  (_, index): Callback =>
    (events) => {
      tally[index] = events;
    },
);

/** Different functions, so that neither side can inline or predict its call. */
const mixed: readonly Callback[] = [
  (events) => {
    tally[0] = events;
  },
  (events) => {
    tally[1] = events;
  },
  (events) => {
    tally[2] = events;
  },
  (events) => {
    tally[3] = events;
  },
  (events) => {
    tally[4] = events;
  },
  (events) => {
    tally[5] = events;
  },
  (events) => {
    tally[6] = events;
  },
  (events) => {
    tally[7] = events;
  },
];

function notifyRow(size: number, callbacks: readonly Callback[]): Row {
  const lists = callbacks.map((_, source) => [...callbacks, ...callbacks].slice(source, source + size));
  const queues = callbacks.map(() => new Queue());
  const emitters = callbacks.map(() => new EventEmitter());
  for (let source = 0; source < 8; source++) {
    for (const callback of lists[source] ?? []) {
      queues[source]?.eventRegister(new Entry(EventIn, callback));
      emitters[source]?.on("in", callback);
    }
  }
  const notifications = 2_000_000 / size;
  const bareCalls = timed("the calls alone, from an array", notifications, (count) => {
    for (let i = 0; i < count; i++) {
      const list = lists[i & 7] as Callback[];
      for (let j = 0; j < list.length; j++) (list[j] as Callback)(EventIn);
    }
  });
  return {
    work: `notify ${size === 1 ? "1 entry" : `${size} entries`}${callbacks === mixed ? ", mixed callbacks" : ""}`,
    unit: "ns",
    note: `eight sources in turn, with ${callbacks === mixed ? "eight different functions" : "closures of one function"}`,
    ours: timed("Queue.notify", notifications, (count) => {
      for (let i = 0; i < count; i++) (queues[i & 7] as Queue).notify(EventIn);
    }),
    peers: [
      {
        ...timed("eventemitter3 emit", notifications, (count) => {
          for (let i = 0; i < count; i++) (emitters[i & 7] as EventEmitter).emit("in", EventIn);
        }),
        atMost: 0.6,
        goal: 0.35,
      },
      ...(callbacks === mixed ? [bareCalls] : []),
    ],
  };
}

function registerRow(): Row {
  const queue = new Queue();
  const emitter = new NodeEmitter().setMaxListeners(0);
  const listeners = Array.from({ length: 1000 }, () => (): void => {});
  const entries = listeners.map((listener) => new Entry(EventIn, listener));
  for (const entry of entries) queue.eventRegister(entry);
  for (const listener of listeners) emitter.on("in", listener);
  let seed = 1;
  const pick = (): number => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return (seed >>> 8) % 1000;
  };
  return {
    work: "register and unregister among 1,000",
    unit: "ns",
    note: "a random one leaves and joins again",
    ours: timed("Queue", 500_000, (count) => {
      for (let i = 0; i < count; i++) {
        const entry = entries[pick()] as Entry;
        queue.eventUnregister(entry);
        queue.eventRegister(entry);
      }
    }),
    peers: [
      {
        ...timed("node:events on and off", 10_000, (count) => {
          for (let i = 0; i < count; i++) {
            const listener = listeners[pick()] as () => void;
            emitter.off("in", listener).on("in", listener);
          }
        }),
        atMost: 0.5,
      },
    ],
  };
}

/** Wait queues beside event emitters. */
export function* rows(): Iterable<Row> {
  for (const callbacks of [alike, mixed]) {
    yield notifyRow(1, callbacks);
    yield notifyRow(8, callbacks);
  }
  yield registerRow();
}
