import { runInNewContext } from "node:vm";
import { SeqCount } from "@ring3/seqcount";
import { expect, test } from "vitest";

function write(seq) {
  seq.beginWrite();
  seq.endWrite();
}

test("a read is good only if no write overlapped it", () => {
  const seq = new SeqCount();
  const before = seq.beginRead();
  expect(seq.readOk(before)).toBe(true);
  seq.beginWrite();
  const during = seq.beginRead();
  expect([seq.readOk(before), seq.readOk(during)]).toEqual([false, false]);
  seq.endWrite();
  expect([seq.readOk(before), seq.readOk(during), seq.readOk(seq.beginRead())]).toEqual([false, false, true]);
});

test("of two writers with one epoch, one begins", () => {
  const seq = new SeqCount();
  const epoch = seq.beginRead();
  expect([seq.beginWriteOk(epoch), seq.beginWriteOk(epoch), seq.beginWriteOk(seq.beginRead())]).toEqual([
    true,
    false,
    false,
  ]);
  seq.endWrite();
  expect(seq.beginWriteOk(epoch)).toBe(false);
});

test("unbalanced writes throw, and change nothing", () => {
  const seq = new SeqCount();
  const epoch = seq.beginRead();
  expect(() => seq.endWrite()).toThrow(/endWrite without a write/);
  expect(seq.readOk(epoch)).toBe(true);
  seq.beginWrite();
  expect(() => new SeqCount(seq.buffer).beginWrite()).toThrow(/beginWrite during a write/);
  seq.endWrite();
  expect(seq.readOk(seq.beginRead())).toBe(true);
});

test.each([2 ** 31 - 2, -2])("it works as the count wraps from %d", (start) => {
  const seq = new SeqCount(Int32Array.of(start).buffer);
  const epoch = seq.beginRead();
  expect(seq.beginWriteOk(epoch)).toBe(true);
  seq.endWrite();
  expect([seq.readOk(epoch), seq.readOk(seq.beginRead())]).toEqual([false, true]);
  write(seq);
  expect(seq.beginRead()).toBe((start + 4) | 0);
});

test("it touches only its four bytes, in a buffer from any realm", () => {
  const buffer = runInNewContext("new SharedArrayBuffer(12)");
  write(new SeqCount(buffer, 4));
  expect([...new Int32Array(buffer)]).toEqual([0, 2, 0]);
});

test("wrong arguments are refused", () => {
  expect(() => new SeqCount(new Int32Array(1))).toThrow(/buffer must be a SharedArrayBuffer.*Int32Array/);
  expect(() => new SeqCount(new ArrayBuffer(4), 4)).toThrow(/at least 8 bytes; got one of 4/);
  expect(() => new SeqCount(new ArrayBuffer(8), 2)).toThrow(RangeError);
  expect(() => new SeqCount(new ArrayBuffer(8), "4")).toThrow(TypeError);
  expect(() => new SeqCount().readOk()).toThrow(/epoch must be a result of beginRead; got undefined/);
  expect(() => new SeqCount().beginWriteOk(1)).toThrow(TypeError);
});
