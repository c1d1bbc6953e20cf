import { runInNewContext } from "node:vm";
import { readTrace, TraceFormatError, Tracer } from "@ring3/tsc/trace";
import fc from "fast-check";
import { expect, test } from "vitest";
import { binaryOf, triplesOf } from "./support.mjs";

const read = (content, options) => triplesOf(readTrace(Buffer.from(content), options));
const utf16 = (text) => Buffer.from(text, "utf16le");

function refusal(content) {
  try {
    readTrace(Buffer.from(content));
  } catch (error) {
    expect(error).toBeInstanceOf(TraceFormatError);
    return error;
  }
  return expect.unreachable();
}

const csv = "1,100,250,150\n2,1234567890123456789,1234567890123456999,210\n";
const spans = [
  [1n, 100n, 250n],
  [2n, 1234567890123456789n, 1234567890123456999n],
];

test("any three values come back from both formats", () => {
  const spelled = (characters) =>
    fc
      .array(fc.constantFrom(...Buffer.from(characters, "latin1")), { minLength: 8, maxLength: 8 })
      .map((bytes) => Buffer.from(bytes).readBigUInt64LE());
  const value = fc.oneof(fc.bigInt(0n, 2n ** 64n - 1n), spelled("12,\n"), spelled("1\0\xff\xfe"));
  const property = fc.property(fc.array(fc.tuple(value, value, value), { maxLength: 4 }), (triples) => {
    const tracer = new Tracer({ capacity: 4 });
    for (const triple of triples) tracer.insert(...triple);
    expect(read(tracer.toCSV())).toEqual(triples);
    expect(read(tracer.toBinary())).toEqual(triples.filter((triple) => triple.some((each) => each !== 0n)));
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
});

test.each([0xfeffn, 0xfffen, 0xbfbbefn, 0x31n, 0x0a0dn, 0x2c0031n, 0x7bn, 2n ** 64n - 1n])(
  "a binary trace whose first tag, %s, begins as text does is still binary",
  (tag) => {
    const triples = [[tag, 2n ** 64n - 2n, 2n ** 64n - 1n]];
    expect(read(binaryOf(triples))).toEqual(triples);
  },
);

test("a CSV file whose size is a multiple of 24 is still CSV, unless the caller says otherwise", () => {
  const text = "1,10000000,10000025,25\r\n";
  expect(text.length).toBe(24);
  expect(read(text)).toEqual([[1n, 10000000n, 10000025n]]);
  expect(read(utf16(text))).toEqual([[1n, 10000000n, 10000025n]]);
  expect(binaryOf(read(text, { format: "binary" })).toString()).toBe(text);
});

test("three zeros are a span in CSV, and an unused slot in binary", () => {
  expect(read("0,0,0,0\n")).toEqual([[0n, 0n, 0n]]);
  expect(read(Buffer.alloc(72))).toEqual([]);
});

test.each(["", "\n", "\ufeff", utf16("\ufeff\r\n"), "tag,start,stop,stop-start\n"])(
  "%j has no spans",
  (content) => {
    expect(read(content)).toEqual([]);
  },
);

test.each(
  Object.entries({
    "a byte-order mark": `\ufeff${csv}`,
    "UTF-16LE": utf16(`\ufeff${csv}`),
    "UTF-16BE": utf16(`\ufeff${csv}`).swap16(),
    "UTF-16LE without a mark": utf16(csv),
    "UTF-16BE without a mark": utf16(csv).swap16(),
    CRLF: csv.replaceAll("\n", "\r\n"),
    CR: csv.replaceAll("\n", "\r"),
    "no last line end": csv.trim(),
    semicolons: csv.replaceAll(",", ";"),
    tabs: csv.replaceAll(",", "\t"),
    spaces: csv.replaceAll(",", " , "),
    quotes: csv.replace(/\d+/g, '"$&"'),
    "a title and a header": `sep=,\n"Run 7, ""cold""\nstart",,,\nRows,2\n\nTag,Start,Stop,Length\n${csv}`,
    "a title in a code page": Buffer.from(`Größe\n${csv}`, "latin1"),
    "a title in colour": `\x1b[1mspans\x1b[0m\n${csv}`,
    "empty rows": csv.replaceAll("\n", "\n\n  \n,,,\n"),
    "a column of notes": csv.replaceAll("\n", ",slow\n"),
    "three columns": csv.replace(/,\d+$/gm, ""),
    "columns in another order": `,stop,tag,start\n0,250,1,100\n1,${spans[1][2]},2,${spans[1][1]}\n`,
    "a fourth column of names": `tag,start,stop,name\n,ns,ns,\n1,100,250,read\n${spans[1]},404\n`,
    "a header in other words": `id,start (ns),end (ns)\n${spans.join("\n")}`,
    "a title that only resembles a header": `started,Monday,ended,Tuesday\n${csv}`,
    "a header twice": csv.replace(/^\d/gm, "tag,start,stop,stop-start\n$&"),
    "a code fence": `\`\`\`csv\n${csv}\`\`\`\n`,
    "points and exponents that keep every digit": csv.replace("1,100,250", "1.0,1.00E+02,2.5000e2"),
  }),
)("CSV is read with %s", (_change, content) => {
  expect(read(content)).toEqual(spans);
});

test.each([
  "start (cycles),stop (cycles),tag",
  "startTime,endTime,kind",
  "tag_id,stop_ns,start_ns",
  "tag,start,duration",
  ",tag_id,begin,finish",
])("the header %s is refused, not read by position", (header) => {
  const row = header.split(",").map((_, column) => 10 ** column);
  expect(refusal(`My trace\n${header}\nns,ns,ns\n${row}\n`).message).toMatch(
    /^line 2: the header .* does not fit the order/,
  );
});

test("a fourth column of numbers is checked, whatever its name", () => {
  expect(refusal("tag,start,stop,Dauer\n1,100,250,15\n").message).toContain("but 250 - 100 is 150");
  expect(refusal("tag,start,stop,stop-start\n1,100,250,###\n").message).toContain('stop-start "###"');
});

test("a stop before its start may have its difference wrapped or negative", () => {
  expect(read("1,5,3,18446744073709551614\n1,5,3,-2\n")).toEqual(Array(2).fill([1n, 5n, 3n]));
});

test.each([
  ["1,1.2E+18,1.2E+18,150", 'start "1.2E+18" has been rounded'],
  ["1;1,23457E+18;1,23457E+18;150", 'start "1,23457E+18" has been rounded'],
  ["1,1.2E+3,1300,100", "has been rounded"],
  ["1,1234567890123456768.0,1234567890123456768.0,0", "has been rounded"],
  ["1,1234567890123450000,1234567890123450000,210", "a spreadsheet keeps only 15 digits"],
  ['1,"1,000",1100,100', "thousands separators"],
  ["1;1.000;1100;100", "thousands separators"],
  ["1,100,250,15", "stop-start is 15, but 250 - 100 is 150"],
  ["1,100", "stop is missing"],
  [",100,250,150", "tag is missing"],
  ["NaN,100,250,150", 'tag "NaN" must be a whole number'],
  ["1,-100,250,350", 'start "-100" must be a whole number'],
  ["1,100.5,250,149.5", "must be a whole number"],
  ["1,0x10,32,16", "must be a whole number"],
  ["1,0,18446744073709551616,0", "is more than 18446744073709551615"],
  ['1,"100,250,150', "never closed"],
])("the row %s is refused by its line, first or later", (row, cause) => {
  for (const [before, line] of [
    ["", 1],
    [`title\r\n\r\n${csv}`, 5],
  ]) {
    const error = refusal(`${before}${row}\n${csv}`);
    expect(error.message).toContain(cause);
    expect([error.line, error.message.split(":")[0]]).toEqual([line, `line ${line}`]);
  }
});

test("a CSV file that is cut inside a row after its first is refused", () => {
  for (let length = csv.indexOf("\n") + 2; length < csv.length - 1; length++) {
    expect(refusal(csv.slice(0, length)).line).toBe(2);
  }
});

test("a binary file that is cut inside a record is refused by its offset", () => {
  const bytes = binaryOf(spans);
  for (let length = 1; length < 48; length++) {
    if (length === 24) continue;
    const { offset, message } = refusal(bytes.subarray(0, length));
    expect(offset).toBe(length < 24 ? 0 : 24);
    expect(message).toMatch(`offset ${offset}: the last record has ${length % 24} of its 24 bytes`);
  }
});

test.each([
  ["prose", "Dear all,\nsee the trace.", "no row is tag,start,stop"],
  ["text after the spans", `${csv}Total,,,360\n`, 'line 3: tag "Total"'],
  ["zeros after the spans", csv.padEnd(96, "\0"), "line 3"],
  ["Chrome's JSON", new Tracer({ capacity: 1 }).toChromeJSON(), "this is JSON"],
  ["UTF-32", Buffer.from(Uint32Array.from(`\ufeff${csv}`, (c) => c.charCodeAt(0)).buffer), "UTF-32"],
  ["an endless line", "1".repeat(3e6), "longer than"],
  ["an endless quote", `"title\n${'""\n'.repeat(1e6)}`, "line 1: a quote is opened and never closed"],
])("%s is refused, not misread", (_kind, content, cause) => {
  expect(refusal(content).message).toContain(cause);
});

test("lines are whole and counted rightly wherever a large file's chunks end", () => {
  const rows = "1,2,5,3\r\n".repeat(30_000);
  for (let shift = 0; shift < 9; shift++) {
    expect(refusal(`${"t".repeat(shift)}\n${rows}1,2`).line).toBe(30_002);
  }
  expect(read(utf16(`\ufeff${rows}`))).toHaveLength(30_000);
});

test("the bytes may be unaligned or from another realm, and are neither changed nor kept", () => {
  const bytes = runInNewContext("new Uint8Array(73).subarray(1)");
  bytes.set(binaryOf(spans), 24);
  const trace = readTrace(bytes);
  expect(Buffer.from(bytes.subarray(24))).toEqual(binaryOf(spans));
  bytes.fill(9);
  expect([triplesOf(trace), triplesOf(trace)]).toEqual([spans, spans]);
});

test("a wrong argument is refused", () => {
  expect(() => readTrace(csv)).toThrow("bytes must be a Uint8Array");
  expect(() => read(csv, { format: "json" })).toThrow(RangeError);
});

test("a message shortens a value, and escapes its control and direction characters", () => {
  const { message } = refusal(`${csv}1,\x1b\x9b\u202e\u2028${"x".repeat(35)}😀${"x".repeat(5000)},3`);
  expect(message).toContain(`start "\\u001b\\u009b\\u202e\\u2028${"x".repeat(35)}…" must be`);
});

test("a title of a million characters with doubled quotes is passed over", () => {
  expect(read(`"${'a""'.repeat(333_000)}"\n${csv}`)).toEqual(spans);
});
