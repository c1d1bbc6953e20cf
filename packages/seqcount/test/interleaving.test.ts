// Each test stops one party before each of its atomic operations in turn, and lets others act there. Every party
// has a copy of the package to itself, as a thread has.

import { createRequire } from "node:module";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const entry = createRequire(import.meta.url).resolve("@ring3/seqcount");
const source = buildSync({ entryPoints: [entry], bundle: true, format: "cjs", write: false }).outputFiles[0]
  .text;
const instantiate = new Function("module", "Atomics", source);

const layout = { a: "int32", b: "int32", c: "int32" };
const all = (n) => ({ a: n, b: n, c: n });
const Killed = Symbol("killed");

/** A record on `buffer`, whose `interrupt(step, action)` runs `action` before its atomic operation of that number. */
function party(buffer, observe = () => {}) {
  let countdown = -1;
  let pending = () => {};
  const hooked =
    (name) =>
    (...args) => {
      if (countdown-- === 0) pending();
      observe(...args);
      return Atomics[name](...args);
    };
  const module = {};
  instantiate(module, { load: hooked("load"), compareExchange: hooked("compareExchange") });
  return Object.assign(new module.exports.SeqRecord(layout, buffer), {
    interrupt(step, action) {
      countdown = step;
      pending = action;
    },
  });
}

/** Stores `n`, unless it is killed first. */
function storeUntil(buffer, step, n) {
  const writer = party(buffer);
  writer.interrupt(step, () => {
    throw Killed;
  });
  try {
    writer.store(all(n));
    return true;
  } catch (error) {
    if (error !== Killed) throw error;
    return false;
  }
}

/** A record that holds ones, two stores before its sequence wraps. */
function fresh() {
  const record = party();
  new Int32Array(record.buffer)[0] = 2 ** 31 - 4;
  record.store(all(1));
  return record;
}

/** More than the atomic operations of one store that meets nobody. */
const steps = Array.from({ length: 16 }, (_, step) => step);

test("a writer that dies at any step leaves the last value, and the next writer goes on", () => {
  const outcomes = steps.map((step) => {
    const record = fresh();
    const finished = storeUntil(record.buffer, step, 2);
    expect(record.load()).toEqual(all(finished ? 2 : 1));
    record.store(all(3));
    expect(record.load()).toEqual(all(3));
    return finished;
  });
  expect([outcomes[0], outcomes.at(-1)]).toEqual([false, true]);
});

test("a writer that was only slow cannot harm the stores that overtook it", () => {
  for (const overtaking of [1, 2, 3]) {
    for (const pause of steps.slice(0, 12)) {
      for (const survives of steps) {
        const record = fresh();
        const slow = party(record.buffer);
        slow.interrupt(pause, () => {
          for (let count = 0; count < overtaking; count++) record.store(all(1));
          slow.interrupt(survives, () => {
            throw Killed;
          });
        });
        let expected = 2;
        try {
          slow.store(all(2));
        } catch (error) {
          if (error !== Killed) throw error;
          expected = 1;
        }
        expect(record.load()).toEqual(all(expected));
      }
    }
  }
});

test("a reader that is overtaken at any step returns one whole value", () => {
  for (const pause of steps.slice(0, 5)) {
    for (const dies of steps) {
      const record = fresh();
      let last = 0;
      record.interrupt(pause, () => {
        storeUntil(record.buffer, -1, 2);
        last = storeUntil(record.buffer, dies, 3) ? 3 : 2;
      });
      expect(record.load()).toEqual(all(last));
    }
  }
});

test("every byte is always accessed with the same size, as the memory model requires", () => {
  const sizes = new Map();
  const observe = ({ byteOffset, BYTES_PER_ELEMENT: size }, index) => {
    const first = byteOffset + index * size;
    for (let byte = first; byte < first + size; byte++) sizes.set(byte, new Set(sizes.get(byte)).add(size));
  };
  const record = party(new SharedArrayBuffer(64), observe);
  for (const n of [1, 2]) {
    record.store(all(n));
    expect(party(record.buffer, observe).load()).toEqual(all(n));
  }
  // The four bytes after the sequence are unused.
  const byByte = Array.from({ length: 64 }, (_, byte) => [...(sizes.get(byte) ?? [])].join());
  expect(byByte).toEqual([...Array(4).fill("4"), ...Array(4).fill(""), ...Array(56).fill("8")]);
});
