// Checks that the work of each parser is at most a constant for each character, on texts made of long repetitions,
// which are what makes a parser quadratic. It prints the most work for a character that it saw in each parser.
//
// node --stack-size=5000 packages/tsc/test/long/linear-parsers.mjs [runs]

import fc from "fast-check";
import { countWork } from "../support/count-work.mjs";

// Imported only now, because V8 counts blocks only in code that it compiles after coverage has started.
const { parseDuration } = await import("@ring3/ktime");
const { readTrace } = await import("@ring3/tsc/trace");
const { readNames } = await import("../../dist/trace/names.js");
const { parseRequest } = await import("../../dist/trace/command/request.js");

/** A parser that rereads a repetition of this length at each of its characters does far more than the bound. */
const RepetitionLength = 1000;
const WorkPerCharacter = 60;
const FixedWork = 1000;

const csv = [
  '"',
  '""',
  "a",
  " ",
  ",",
  ";",
  "\t",
  "\n",
  "\r",
  "1",
  ".000",
  "e",
  "1,2,3",
  "stop",
  "-",
  "```",
  "\0",
];
const json = ["{", "}", "[", "]", '"', "\\", ":", ",", " ", "\n", "1", '"1":"a"', '"tag_names":', "x"];
const number = ["1", "0", ".", "..", ",", "-", " ", "e", "GHz"];
const option = (name) => (text) => parseRequest(["summary", "t.bin", `--${name}=${text}`]);

/** Each parser, the pieces of its syntax, and texts of the kind `[before, repeated, after]` that must be tried. */
const parsers = {
  csv: [
    (text) => readTrace(Buffer.from(text)),
    csv,
    [
      ['"', 'a""', '"\n1,2,3\n'],
      ['"', `${'""'.repeat(5)}\n`, '"\n1,2,3\n'],
      ["1,2,", "3", "\0"],
    ],
  ],
  "names in CSV": [(text) => readNames(Buffer.from(text)), [...csv, "tag,name", "1,a"], [['1,"', '""', '"']]],
  "names in JSON": [(text) => readNames(Buffer.from(`{${text}`)), json, [['"1":"a"', ',"1":"a"', "}"]]],
  frequency: [option("frequency"), number, [["", "1", "x"]]],
  ranges: [option("tags"), number, [["", "1..2,", "3"]]],
  duration: [parseDuration, ["1", "0", ".", " ", "s", "ms", "0s", "-", ",", "x"], [["", "1ns", ""]]],
};

function workPerCharacter(parse, [before, repeated, after]) {
  const text = before + repeated.repeat(RepetitionLength / repeated.length) + after;
  return (countWork(() => parse(text), FixedWork + WorkPerCharacter * text.length) - FixedWork) / text.length;
}

const worst = {};
for (const [name, [parse, pieces, examples]] of Object.entries(parsers)) {
  const phrase = (minLength) =>
    fc.array(fc.constantFrom(...pieces), { minLength, maxLength: 3 }).map((chosen) => chosen.join(""));
  const property = fc.property(fc.tuple(phrase(0), phrase(1), phrase(0)), (shape) => {
    const work = workPerCharacter(parse, shape);
    worst[name] = Math.max(worst[name] ?? 0, Math.round(work));
    return work <= WorkPerCharacter;
  });
  const numRuns = examples.length + Number(process.argv[2] ?? 1000);
  fc.assert(property, { seed: 5, numRuns, examples: examples.map((shape) => [shape]), endOnFailure: true });
}

// The count must be able to tell: these two are quadratic, one by backtracking and one by rereading.
const quadratic = [(text) => /^\d*\d+$/.test(text), (text) => [...text].map(() => text.indexOf("x"))];
const caught = quadratic.map((parse) => workPerCharacter(parse, ["", "1", "x"]) > WorkPerCharacter);
console.log(JSON.stringify({ worst, caught }));
