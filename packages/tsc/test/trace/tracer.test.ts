import { cycleCounter } from "@ring3/tsc";
import { readTrace, Tracer } from "@ring3/tsc/trace";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runScript, turn } from "../../../../test/support/node.js";
import { triplesOf } from "./support.mjs";

/** A tracer whose stamps are 1, 2, 3 and so on after `from`. */
function counting(options = {}, from = 0n) {
  let now = from;
  return new Tracer({ capacity: 16, counter: { source: "test", read: () => ++now }, ...options });
}

const held = (tracer) => triplesOf(readTrace(tracer.toBinary()));

test.each([false, true])("a span lies between readings of the real counter (fenced: %s)", (fenced) => {
  for (const tracer of [
    new Tracer({ fenced }),
    new Tracer({ counter: cycleCounter({ force: true, fenced }) }),
  ]) {
    const before = tracer.counter.read();
    tracer.end(tracer.begin(5));
    const after = tracer.counter.read();
    const [[tag, start, stop]] = held(tracer);
    expect([tag, before <= start, start <= stop, stop <= after]).toEqual([5n, true, true, true]);
  }
  expect(new Tracer({ fenced }).counter).toBe(cycleCounter({ fenced }));
});

test("the ring holds a million spans by default", () => {
  const tracer = new Tracer();
  for (let done = 0; done < 1_000_003; done++) tracer.end(tracer.begin(done));
  const bytes = tracer.toBinary();
  expect([tracer.size, tracer.dropped, bytes.length]).toEqual([1_000_000, 3, 24_000_000]);
  expect(Buffer.from(bytes.buffer).readBigUInt64LE(0)).toBe(3n);
});

test("spans that nest and overlap in any way are held in order of their ends, and the oldest are dropped", () => {
  const steps = fc.array(fc.tuple(fc.constantFrom("begin", "begin", "end", "insert"), fc.maxSafeNat()), {
    maxLength: 600,
    size: "max",
  });
  const property = fc.property(fc.integer({ min: 1, max: 200 }), steps, (capacity, program) => {
    let now = 2n ** 63n - 50n;
    const tracer = counting({ capacity }, now);
    const open = [];
    const ended = [];
    for (const [step, value] of program) {
      if (step === "begin") {
        open.push({ span: tracer.begin(value), tag: BigInt(value), start: ++now });
      } else if (step === "insert") {
        tracer.insert(value, 2n, 1n);
        ended.push([BigInt(value), 2n, 1n]);
      } else if (open.length > 0) {
        const [{ span, tag, start }] = open.splice(value % open.length, 1);
        tracer.end(span);
        ended.push([tag, start, ++now]);
      }
    }
    expect(held(tracer)).toEqual(ended.slice(-capacity));
    expect([tracer.size, tracer.dropped]).toEqual([
      Math.min(capacity, ended.length),
      Math.max(0, ended.length - capacity),
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a span outlasts any number of laps of the ring", () => {
  const tracer = counting({ capacity: 2 });
  const outer = tracer.begin(9);
  for (let done = 0; done < 1000; done++) tracer.end(tracer.begin(1));
  tracer.end(outer);
  expect(tracer.toCSV()).toBe("1,2000,2001,1\n9,1,2002,2001\n");
});

test("ending a span again changes nothing, even once another has its place", () => {
  const tracer = counting({ capacity: 1000 });
  const first = tracer.begin(1);
  tracer.end(first);
  for (let done = 0; done < 200; done++) {
    const span = tracer.begin(2);
    tracer.end(first);
    expect(tracer.size).toBe(done + 1);
    tracer.end(span);
  }
  expect(held(tracer)[0]).toEqual([1n, 1n, 2n]);
});

test("spans that are never ended are given up and counted, and later ones still work", () => {
  const tracer = new Tracer({ capacity: 4 });
  const forgotten = Array.from({ length: 1_200_000 }, () => tracer.begin(1));
  expect(tracer.dropped).toBeGreaterThan(0);
  tracer.end(forgotten[0]);
  expect(tracer.size).toBe(0);
  for (const span of forgotten) tracer.end(span);
  tracer.end(tracer.begin(2));
  expect(tracer.size + tracer.dropped).toBe(1_200_001);
  expect(held(tracer).at(-1)[0]).toBe(2n);
});

test("a span from span() ends with its scope, also by a throw", () => {
  const tracer = counting();
  expect(() => {
    using _outer = tracer.span(1);
    using _inner = tracer.span(2);
    throw new Error("out");
  }).toThrow("out");
  expect(tracer.toCSV()).toBe("2,2,3,1\n1,1,4,3\n");
});

test("a wrapped function keeps its this, arguments, result, error, name and length", () => {
  const tracer = counting();
  const add = tracer.wrap(1, function add(a, b) {
    return this.base + a + b;
  });
  expect([add.call({ base: 1 }, 2, 3), add.name, add.length]).toEqual([6, "add", 2]);
  expect(() => tracer.wrap(2, JSON.parse)("{")).toThrow(SyntaxError);
  expect(tracer.toCSV()).toBe("1,1,2,1\n2,3,4,1\n");
});

test("a wrapped async function's span ends when its promise settles", async () => {
  const tracer = counting();
  const slow = tracer.wrap(1, () => turn().then(() => "done"))();
  await expect(tracer.wrap(2, () => Promise.reject(new Error("no")))()).rejects.toThrow("no");
  expect(tracer.size).toBe(1);
  expect(await slow).toBe("done");
  expect(tracer.toCSV()).toBe("2,2,3,1\n1,1,4,3\n");
});

test("a wrapped function's promise keeps its members, which stay live", async () => {
  const tracer = counting();
  const key = Symbol("key");
  const original = Object.assign(turn(), { child: { pid: 1 }, progress: 0, cancel: () => {}, [key]: 2 });
  const result = tracer.wrap(1, () => original)();
  original.progress = 50;
  expect([result.progress, result[key], Object.keys(result)]).toEqual([50, 2, Object.keys(original)]);
  expect(result.child).toBe(original.child);
  expect(result.cancel).toBe(original.cancel);
  result.progress = 70;
  expect([original.progress, tracer.size]).toEqual([70, 0]);
  await result;
  expect(tracer.size).toBe(1);
});

test("a promise of a subclass keeps its class, and the methods that use its private fields", async () => {
  class Job extends Promise {
    #state = "new";
    start() {
      this.#state = "started";
      return this;
    }
    get state() {
      return this.#state;
    }
  }
  const original = Job.resolve(7);
  const result = counting().wrap(1, () => original)();
  result.start();
  expect([result instanceof Job, result.state, original.state, await result]).toEqual([
    true,
    "started",
    "started",
    7,
  ]);
});

test("an object that only borrows Promise.prototype is timed until it settles, and can be cancelled", async () => {
  class Cancelable {
    #reject;
    #promise = new Promise((_, reject) => {
      this.#reject = reject;
    });
    // biome-ignore lint/suspicious/noThenProperty: it stands for p-cancelable
    then(...handlers) {
      return this.#promise.then(...handlers);
    }
    cancel() {
      this.#reject(new Error("cancelled"));
    }
  }
  Object.setPrototypeOf(Cancelable.prototype, Promise.prototype);
  const tracer = counting();
  const result = tracer.wrap(1, () => new Cancelable())();
  await turn();
  expect(tracer.size).toBe(0);
  result.cancel();
  await expect(result).rejects.toThrow("cancelled");
  expect(tracer.size).toBe(1);
});

test("a library's promise is timed until it settles, and keeps its class and members but not its state", async () => {
  // biome-ignore lint/suspicious/noShadowRestrictedNames: promise libraries give their class this name
  const Library = class Promise {
    constructor(native) {
      this.native = native;
    }
    // biome-ignore lint/suspicious/noThenProperty: it stands for Bluebird
    then(...handlers) {
      return new Library(this.native.then(...handlers));
    }
    finally() {
      expect.unreachable("a library's finally may never settle");
    }
  };
  const tracer = counting();
  const original = Object.assign(new Library(turn().then(() => 7)), { id: 3, _trace: [], 0: () => {} });
  const result = tracer.wrap(1, () => original)();
  expect([tracer.size, result instanceof Library, Object.keys(result)]).toEqual([0, true, ["native", "id"]]);
  expect(result.native).not.toBe(original.native);
  expect([await result, result.id, tracer.size]).toEqual([7, 3, 1]);
});

test("a library's cancellation, which only its finally reports, ends the span", () => {
  // biome-ignore lint/suspicious/noShadowRestrictedNames: promise libraries give their class this name
  const Library = class Promise {
    // biome-ignore lint/suspicious/noThenProperty: it stands for Bluebird
    then() {}
    isCancelled() {}
    finally(cancel) {
      return Object.assign(new Library(), { cancel });
    }
  };
  const tracer = counting();
  const result = tracer.wrap(1, () => new Library())();
  expect(tracer.size).toBe(0);
  result.cancel();
  expect(tracer.size).toBe(1);
});

test("a subclass whose constructor takes no executor can be wrapped", async () => {
  class Reply extends Promise {
    constructor(body) {
      super((resolve) => resolve());
      this.body = body;
    }
    // biome-ignore lint/suspicious/noThenProperty: it stands for the reply of an API client
    then(...handlers) {
      return Promise.resolve(this.body).then(...handlers);
    }
  }
  const tracer = counting();
  expect([await tracer.wrap(1, () => new Reply("text"))(), tracer.size]).toEqual(["text", 1]);
});

test("wrapping does not start a lazy thenable", () => {
  // biome-ignore lint/suspicious/noThenProperty: it stands for a query builder
  const query = { then: () => expect.unreachable() };
  expect(counting().wrap(1, () => query)()).toBe(query);
});

test("wrapping neither hides an unhandled rejection nor adds one", async () => {
  const printed = await runScript(`
    import { Tracer } from "@ring3/tsc/trace";
    process.on("unhandledRejection", console.log);
    const fail = new Tracer().wrap(1, (reason) => Promise.reject(reason));
    fail("caught").catch(() => {});
    fail("forgotten");
    const request = new Tracer().wrap(1, (reason) => {
      const response = Promise.reject(reason);
      return Object.assign(response, { json: () => response.then(JSON.parse) });
    });
    request("caughtThroughMethod").json().catch(() => {});
    request("forgottenWithMethod");`);
  expect(printed.match(/^\w+/gm)).toEqual(["forgotten", "forgottenWithMethod"]);
});

test("a tracer that is off reads no counter and records nothing", () => {
  const tracer = new Tracer({
    enabled: false,
    counter: { source: "test", read: () => expect.unreachable() },
  });
  tracer.end(tracer.begin(1));
  tracer.span(1)[Symbol.dispose]();
  tracer.insert(1, 2n, 3n);
  expect(tracer.wrap(1, Math.abs)(-4)).toBe(4);
  expect([tracer.size, tracer.dropped, tracer.toCSV(), tracer.toBinary().length]).toEqual([0, 0, "", 0]);
});

test("a span counts if the tracer was on when it began", () => {
  const tracer = counting({ enabled: false });
  const unseen = tracer.begin(1);
  tracer.enabled = true;
  const seen = tracer.begin(2);
  tracer.end(unseen);
  tracer.enabled = false;
  tracer.end(seen);
  tracer.enabled = true;
  expect(tracer.toCSV()).toBe("2,1,2,1\n");
});

test("clear forgets what is held, and leaves open spans open", () => {
  const tracer = counting({ capacity: 1 });
  const open = tracer.begin(1);
  tracer.insert(2, 1n, 1n);
  tracer.insert(3, 1n, 1n);
  tracer.clear();
  expect([tracer.size, tracer.dropped]).toEqual([0, 0]);
  tracer.end(open);
  expect(tracer.toCSV()).toBe("1,1,2,1\n");
});

test.each([
  [(t) => t.begin(-1), RangeError, "tag must be"],
  [(t) => t.begin(1.5), RangeError, "tag must be"],
  [(t) => t.begin(2 ** 53), RangeError, "tag must be"],
  [(t) => t.begin("parse"), TypeError, "tag must be"],
  [(t) => t.begin(1n), TypeError, "tag must be"],
  [(t) => t.end(77), RangeError, "span must be"],
  [(t) => t.end(1.5), RangeError, "span must be"],
  [(t) => t.end(undefined), TypeError, "span must be"],
  [(t) => t.end("1"), TypeError, "span must be"],
  [(t) => t.insert(2n ** 64n, 1n, 2n), RangeError, "tag must be"],
  [(t) => t.insert(1, -1n, 2n), RangeError, "start must be"],
  [(t) => t.insert(1, 1n, 2), TypeError, "stop must be"],
  [(t) => t.wrap(1, "work"), TypeError, "work must be"],
  [(t) => t.setName(1, 2), TypeError, "name must be"],
  [(t) => Object.assign(t, { enabled: "false" }), TypeError, "enabled must be"],
  [(t) => t.toChromeJSON(), TypeError, "frequency"],
  [() => new Tracer(1000), TypeError, "options must be"],
  [() => new Tracer({ capacity: 0 }), RangeError, "capacity must be"],
  [() => new Tracer({ capacity: 64_000_001 }), RangeError, "capacity must be"],
  [() => new Tracer({ counter: {} }), TypeError, "counter must be"],
  [() => new Tracer({ frequency: Number.NaN }), RangeError, "frequency must be"],
  [() => new Tracer({ fenced: true, counter: cycleCounter() }), TypeError, "cycleCounter({ fenced: true })"],
])("a wrong argument is refused and changes nothing: %s", (misuse, kind, message) => {
  const tracer = counting({ capacity: 1 });
  tracer.begin(1);
  tracer.insert(4, 5n, 6n);
  expect(() => misuse(tracer)).toThrow(kind);
  expect(() => misuse(tracer)).toThrow(message);
  expect([tracer.toCSV(), tracer.dropped]).toEqual(["4,5,6,1\n", 0]);
});
