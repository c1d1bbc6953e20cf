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
  ['// My tags\n{\n"1": "a, b"\n}', "line 2: this looks like JSON with other text above it"],
  ['```json\r\n{"1": "a", "2": "b"}\r\n```', "line 2: this looks like JSON with other text above it"],
  ['["a", "b"]', "must be an object"],
])("%j is refused with its cause", (content, cause) => {
  expect(() => read(content)).toThrow(cause);
});

test("JSON on one long line is read", () => {
  const names = Object.fromEntries(
    Array.from({ length: 30_000 }, (_, tag) => [tag, `${tag}`.padEnd(60, ",[")]),
  );
  expect(read(JSON.stringify(names))).toEqual(names);
});

test.each([
  ["deep nesting", `{\n"other":${"[".repeat(1e6)}`, "line 2: the JSON is nested more than 1000 deep"],
  ["too many values", `[${",".repeat(8e6)}]`, "more than 8,000,000 entries"],
  ["an endless name", `{"1":"${"n".repeat(5e6)}"}`, 'the name of "1" is longer than'],
])("a file with %s is refused", (_kind, content, cause) => {
  expect(() => read(content)).toThrow(cause);
});

test.each(['{"@": "a"}', '{"1": @}', "1,a\n1,@", "@,a", "@"])(
  "the message about %j is short and escaped",
  (form) => {
    const content = form.replace("@", `\x9b\u202e\u2066\x7f${"x".repeat(5000)}`);
    expect(() => read(content)).toThrow(/^line \d: [ -~…]{1,200}$/);
  },
);
