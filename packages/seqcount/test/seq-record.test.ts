import { SeqRecord } from "@ring3/seqcount";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runScript } from "../../../test/support/node.js";

const layout = { a: "int32", b: "float64", c: "uint32", d: "int64", e: "uint64" };
const zeros = { a: 0, b: 0, c: 0, d: 0n, e: 0n };
const sample = { a: -1, b: 0.5, c: 2 ** 32 - 1, d: -(2n ** 63n), e: 2n ** 64n - 1n };

test("any values come back as they were stored, through any view of the buffer", () => {
  const record = new SeqRecord(layout);
  const other = new SeqRecord(layout, record.buffer);
  expect(other.load()).toEqual(zeros);
  const values = fc.record({
    a: fc.integer(),
    b: fc.double(),
    c: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
    d: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    e: fc.bigInt(0n, 2n ** 64n - 1n),
  });
  const property = fc.property(values, (stored) => {
    record.store(stored);
    expect(other.load()).toEqual({ ...stored });
  });
  fc.assert(property, { seed: 1 });
});

test("load fills the object that it is given", () => {
  const record = new SeqRecord(layout);
  record.store(sample);
  const into = { ...zeros };
  expect(record.load(into)).toBe(into);
  expect(into).toEqual(sample);
});

test("attaching changes nothing, and a blank buffer takes the layout of its first store", () => {
  const buffer = new ArrayBuffer(SeqRecord.byteLength(layout));
  const [record, rival] = [new SeqRecord(layout, buffer), new SeqRecord({ x: "int32" }, buffer)];
  expect(record.load()).toEqual(zeros);
  expect(new Uint8Array(buffer).some(Boolean)).toBe(false);
  record.store(sample);
  expect(() => rival.load()).toThrow(/must have this layout/);
  expect(() => rival.store({ x: 1 })).toThrow(/must have this layout/);
  expect(new SeqRecord(layout, buffer).load()).toEqual(sample);
});

test("a buffer that is too small, or holds something else, is refused", () => {
  const { buffer } = new SeqRecord({ x: "int32", y: "uint32" });
  const others = [
    { x: "int32" },
    { x: "int32", z: "uint32" },
    { x: "int32", y: "int32" },
    { y: "uint32", x: "int32" },
  ];
  for (const other of others) expect(() => new SeqRecord(other, buffer)).toThrow(/must have this layout/);
  expect(() => new SeqRecord(layout, buffer)).toThrow(/buffer must hold at least \d+ bytes/);
  expect(() => new SeqRecord(layout, new Uint8Array(999).fill(1, 40).buffer)).toThrow(
    /must have this layout/,
  );
  expect(() => new SeqRecord(layout, null)).toThrow(/buffer must be a SharedArrayBuffer/);
});

test("a message shortens and escapes the value that it shows", () => {
  expect(() => new SeqRecord({ x: `\u202e\x9b${"y".repeat(5000)}` })).toThrow(
    /got the text "\\u202e\\u009by{58}…"$/,
  );
  expect(() => new SeqRecord({ x: "int64" }).store({ x: 10n ** 5000n })).toThrow(/got the bigint 10{59}…$/);
});

test("a wrong layout is refused", () => {
  expect(() => new SeqRecord()).toThrow(/layout must be an object/);
  expect(() => new SeqRecord({})).toThrow(/layout must have a field/);
  expect(() => new SeqRecord({ x: "toString" })).toThrow(/layout.x must be one of int32, uint32/);
  expect(() => new SeqRecord({ ["__proto__"]: "int32" })).toThrow(/__proto__/);
});

test.each([
  [{ a: 2 ** 31 }, RangeError],
  [{ a: 0.5 }, RangeError],
  [{ c: -1 }, RangeError],
  [{ d: 2n ** 63n }, RangeError],
  [{ e: -1n }, RangeError],
  [{ e: 1 }, TypeError],
  [{ b: undefined }, TypeError],
])("a store of %o is refused, and changes nothing", (change, kind) => {
  const record = new SeqRecord(layout);
  record.store(sample);
  const before = new Uint8Array(record.buffer).slice();
  expect(() => record.store({ ...zeros, ...change })).toThrow(kind);
  expect(() => record.store({ ...zeros, ...change })).toThrow(`values.${Object.keys(change)[0]} must be`);
  expect(new Uint8Array(record.buffer)).toEqual(before);
});

test("it works without SharedArrayBuffer", async () => {
  const script = `
    delete globalThis.SharedArrayBuffer;
    const { SeqCount, SeqRecord } = await import("@ring3/seqcount");
    const record = new SeqRecord({ n: "int64" });
    record.store({ n: 7n });
    const seq = new SeqCount();
    console.log(record.buffer.constructor.name, record.load().n, seq.beginWriteOk(seq.beginRead()));`;
  expect(await runScript(script)).toBe("ArrayBuffer 7n true");
});
