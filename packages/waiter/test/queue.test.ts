import { Entry, EventHUp, EventIn, EventOut, Queue } from "@ring3/waiter";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errnoOf, runScript, turn } from "../../../test/support/node.js";

test("entries hear the events that they want, in order of registration", () => {
  const queue = new Queue();
  const heard = [];
  for (const mask of [EventIn | EventOut, EventOut, EventIn | EventHUp]) {
    queue.eventRegister(new Entry(mask, (events) => heard.push([mask, events])));
  }
  queue.notify(EventIn | EventHUp);
  expect(heard).toEqual([
    [EventIn | EventOut, EventIn],
    [EventIn | EventHUp, EventIn | EventHUp],
  ]);
  expect(queue.events()).toBe(EventIn | EventOut | EventHUp);
});

test("an entry is in one queue at a time", () => {
  const [first, second] = [new Queue(), new Queue()];
  const entry = new Entry(EventIn, () => {});
  first.eventRegister(entry);
  expect(errnoOf(() => first.eventRegister(entry))).toBe("EEXIST");
  expect(errnoOf(() => second.eventRegister(entry))).toBe("EEXIST");
  expect(errnoOf(() => second.eventUnregister(entry))).toBe("ENOENT");
  expect([first.isEmpty(), second.isEmpty()]).toEqual([false, true]);
  first.eventUnregister(entry);
  first.eventUnregister(entry);
  second.eventRegister(entry);
  expect([first.isEmpty(), second.isEmpty()]).toEqual([true, false]);
});

test("wrong arguments are refused", () => {
  const queue = new Queue();
  for (const wrong of [undefined, null, {}, () => {}]) {
    expect(() => queue.eventRegister(wrong)).toThrow(/entry must be an Entry/);
    expect(() => queue.eventUnregister(wrong)).toThrow(TypeError);
  }
  expect(() => queue.notify()).toThrow(TypeError);
  expect(() => new Entry(EventIn)).toThrow(/callback must be a function/);
});

test("a callback that throws does not stop the round", () => {
  const queue = new Queue();
  const errors = [new Error("a"), new Error("b")];
  let calls = 0;
  const throwing = errors.map(
    (error) =>
      new Entry(EventIn, () => {
        throw error;
      }),
  );
  for (const entry of [...throwing, new Entry(EventIn, () => calls++)]) queue.eventRegister(entry);
  expect(() => queue.notify(EventIn)).toThrow(expect.objectContaining({ name: "AggregateError", errors }));
  queue.eventUnregister(throwing[0]);
  expect(() => queue.notify(EventIn)).toThrow(errors[1]);
  expect(calls).toBe(2);
});

/** The plain way: each round walks a copy, and skips the registrations that have ended. */
class CopyingQueue {
  places = [];
  eventRegister(entry) {
    this.places.push({ entry });
  }
  eventUnregister(entry) {
    this.places = this.places.filter((place) => place.entry !== entry);
  }
  notify() {
    for (const place of [...this.places]) if (this.places.includes(place)) place.entry.callback(EventIn);
  }
}

test("callbacks may register, unregister, move entries and notify, as with a copied list", () => {
  const step = fc.record({
    kind: fc.constantFrom("leave", "leave", "join", "join", "notify"),
    id: fc.nat(7),
    at: fc.nat(1),
  });
  const run = (queues, script) => {
    const log = [];
    const pending = [...script];
    const homes = new Map();
    const act = ({ kind, id, at }) => {
      if (kind === "notify") return queues[at].notify(EventIn);
      homes.get(id)?.eventUnregister(entries[id]);
      homes.set(id, kind === "join" ? queues[at] : undefined);
      homes.get(id)?.eventRegister(entries[id]);
    };
    const entries = Array.from(
      { length: 8 },
      (_, id) =>
        new Entry(EventIn, () => {
          log.push(id);
          pending.shift()?.forEach(act);
        }),
    );
    for (const id of entries.keys()) act({ kind: "join", id, at: 0 });
    for (const at of [0, 1, 0]) queues[at].notify(EventIn);
    return log;
  };
  fc.assert(
    fc.property(fc.array(fc.array(step, { maxLength: 5 }), { maxLength: 12 }), (script) => {
      expect(run([new Queue(), new Queue()], script)).toEqual(
        run([new CopyingQueue(), new CopyingQueue()], script),
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("registering, notifying and unregistering allocate nothing", async () => {
  const collections = await runScript(
    `
    import { GCProfiler } from "node:v8";
    import { Entry, Queue } from "@ring3/waiter";
    const queue = new Queue();
    const entries = [new Entry(1, () => {}), new Entry(1, () => {})];
    const run = () => {
      for (let i = 0; i < 2e6; i++) {
        queue.eventRegister(entries[0]); queue.eventRegister(entries[1]);
        queue.notify(1);
        queue.eventUnregister(entries[0]); queue.eventUnregister(entries[1]);
      }
    };
    run();
    gc();
    const profiler = new GCProfiler();
    profiler.start();
    run();
    console.log(profiler.stop().statistics.length);`,
    { flags: ["--expose-gc", "--max-semi-space-size=1"] },
  );
  expect(collections).toBe("0");
});

test("a queue lets go of the entries that have left", async () => {
  const queue = new Queue();
  const refs = (() => {
    const entries = [0, 1, 2].map(() => new Entry(EventIn, () => {}));
    for (const entry of entries) queue.eventRegister(entry);
    for (const index of [1, 2, 0]) queue.eventUnregister(entries[index]);
    return entries.map((entry) => new WeakRef(entry));
  })();
  await turn();
  gc();
  expect(refs.map((ref) => ref.deref())).toEqual([undefined, undefined, undefined]);
  expect(queue.isEmpty()).toBe(true);
});
