import { Tracer } from "@ring3/tsc/trace";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readNames } from "../../dist/trace/names.js";

const read = (content) => Object.fromEntries(readNames(Buffer.from(content)).names);

test("any name comes back from toNames", () => {
  const name = fc.oneof(
    fc.string({ unit: "binary", minLength: 1 }),
    fc.constantFrom("\ufffd", "\ud800", " a\r\n"),
  );
  const property = fc.property(fc.bigInt(0n, 2n ** 64n - 1n), name, (tag, text) => {
    const tracer = new Tracer({ capacity: 1 });
    tracer.setName(tag, text);
    expect(read(tracer.toNames())).toEqual({ [tag]: text });
  });
  fc.assert(property, { seed: 3 });
});

test.each([
  '{"1": "a, b", "20": "é"}',
  '\ufeff{"frequency": null, "tag_names": {"1": "a, b", "20": "é"}, "window_width": 1200}',
  '1,"a, b"\n20,é\n30,\n',
  "My tags\r\n\r\ntag;name;note\r\n1;a, b;hot\r\n20; é \r\n;;\r\n",
  'Name,Tag\n"a, b",1\né,20',
  Buffer.from("\ufeff1\ta, b\r\n20\té\r\n", "utf16le"),
])("names are read from %j", (content) => {
  expect(read(content)).toEqual({ 1: "a, b", 20: "é" });
});

test.each([
  [Buffer.from("1,a\n2,café", "latin1"), "line 2: the text is neither UTF-8 nor UTF-16"],
  ["1,a\n1,b", 'line 2: tag 1 is named both "a" and "b"'],
  ["1,a, b", "line 1: a row must be tag,name"],
  ["n/a,a\n2,b", 'line 1: tag "n/a" must be a whole number'],
  ["1.2E+18,a", "has been rounded"],
  ["tag,name\n1,\n", "no row gives a tag a name"],
  ["parse\nwrite", "neither strict JSON nor rows of tag,name"],
  ['{\n"1": "a",\n"2": 3}', 'line 3: the name of "2" must be text'],
  ['{\n"parse": "a"}', 'line 2: tag "parse" must be'],
  ['{\n"1": "a",\n}', "line 3: this is not strict JSON"],
  ['{\n"1": "a long name",\n"2": unquoted,\n"3": "another"}', "line 3: this is not strict JSON"],
  ['{\n"frequency": "fast"}', "line 2: frequency must be a number"],
  ['["a", "b"]', "must be an object"],
])("%j is refused with its cause", (content, cause) => {
  expect(() => read(content)).toThrow(cause);
});
