// Counts the work that the netlink parsers do on generated input, and checks that it is linear in the input's size.
//
// Work is the number of blocks of JavaScript that run, from V8's precise coverage, plus the number of elements that
// the built-in methods of arrays visit or copy. This has its own process because both counts are process-wide.

import assert from "node:assert/strict";
import { Session } from "node:inspector";
import { setFlagsFromString } from "node:v8";
import fc from "fast-check";

// Optimised code does not count all its calls.
setFlagsFromString("--no-opt");
setFlagsFromString("--no-maglev");

const session = new Session();
session.connect();
session.post("Profiler.enable");
session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });

const { buildMessage, NetlinkReply, parseAttributes, parseMessages } = await import("@ring3/hostfd/netlink");
const { parseAddress } = await import("../../dist/netlink/addresses.js");
const { parseLink } = await import("../../dist/netlink/links.js");

let elements = 0;

function charge(prototype, names, cost) {
  for (const name of names.split(" ").filter((each) => each in prototype)) {
    const real = prototype[name];
    prototype[name] = function (...args) {
      const result = real.apply(this, args);
      elements += cost(this, args[0], result);
      return result;
    };
  }
}

for (const prototype of [Array.prototype, Object.getPrototypeOf(Uint8Array.prototype)]) {
  charge(
    prototype,
    "indexOf lastIndexOf includes join reverse sort shift unshift splice",
    (self) => self.length,
  );
  charge(prototype, "slice concat flat", (_self, _argument, result) => result.length);
  charge(prototype, "set", (_self, source) => source.length);
}
charge(TextDecoder.prototype, "decode", (_self, bytes) => bytes?.length ?? 0);

/** Returns the number of blocks of the parsers that have run since the last call. */
function takeBlocks() {
  let scripts;
  session.post("Profiler.takePreciseCoverage", (_error, { result }) => {
    scripts = result;
  });
  return scripts
    .filter(({ url }) => url.includes("/dist/netlink/"))
    .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
    .reduce((sum, { count }) => sum + count, 0);
}

function workOf(parse, bytes) {
  takeBlocks();
  elements = 0;
  try {
    parse(bytes);
  } catch (error) {
    if (error.name !== "ErrnoError") throw error;
  }
  return elements + takeBlocks();
}

/** Reads every attribute at every depth, and the text of those that hold no others. */
function walk(bytes) {
  const pending = parseAttributes(bytes);
  for (let each = pending.pop(); each !== undefined; each = pending.pop()) {
    if (each.type === 18) for (const inner of each.attributes()) pending.push(inner);
    else each.text();
  }
}

function collectReply(bytes) {
  const reply = new NetlinkReply(0);
  for (const message of parseMessages(bytes)) reply.add(message);
}

// An input is a few generated records, repeated until they fill a given size, and perhaps cut short.
const leaf = fc.record({
  type: fc.constantFrom(1, 2, 3, 4, 8, 10, 16, 99),
  value: fc.oneof(
    fc.constant(new Uint8Array()),
    fc.nat(),
    fc.uint8Array({ min: 1, maxLength: 200, size: "max" }),
  ),
});
const leaves = fc.array(leaf, { minLength: 1, maxLength: 4 });
const encode = (attributes) => buildMessage({ type: 0, attributes }).subarray(16);
const repeat = (unit, size) => Buffer.alloc(Math.ceil(size / unit.length) * unit.length, unit);
const after = (start) => (unit) => (size) => Buffer.concat([start, repeat(unit, size)]);
const flat = (header) => leaves.map(encode).map(after(header));

/** One attribute inside another, as deep as `size` allows. */
function nested(size) {
  const words = Uint16Array.from({ length: size / 2 }, (_, i) => (i % 2 ? 18 : size - 2 * i));
  return new Uint8Array(words.buffer);
}

const messages = fc
  .array(fc.record({ type: fc.constantFrom(1, 16), sequence: fc.nat(1), attributes: fc.array(leaf) }), {
    minLength: 1,
  })
  .map((list) => Buffer.concat(list.map(buildMessage)))
  .map(after(new Uint8Array()));
const errorReply = flat(new Uint8Array(Int32Array.of(-22).buffer)).map(
  (make) => (size) => buildMessage({ type: 3, flags: 0x200, header: make(size) }),
);
const hugeLink = fc.constantFrom(1, 3).map((type) => (size) => {
  const attributes = [
    { type: 3, value: "a" },
    { type: 4, value: 0 },
    { type, value: new Uint8Array(size).fill(97) },
  ];
  return Buffer.concat([new Uint8Array(16), encode(attributes)]);
});

const parsers = {
  parseMessages: [parseMessages, messages],
  parseAttributes: [walk, fc.oneof(flat(new Uint8Array()), fc.constant(nested))],
  NetlinkReply: [collectReply, fc.oneof(messages, errorReply)],
  parseLink: [parseLink, fc.oneof(flat(new Uint8Array(16)), hugeLink)],
  parseAddress: [parseAddress, flat(Uint8Array.of(2, 24, 0, 0, 0, 0, 0, 0))],
};

/** Whether the work per byte is always small, and at most doubles when the input is sixteen times as long. */
function isLinear(parse, inputs) {
  const property = fc.property(inputs, fc.constantFrom(0, 0, 5), (make, cut) => {
    const [short, long] = [1000, 16_000].map((size) => {
      const bytes = make(size);
      return workOf(parse, bytes.subarray(0, bytes.length - cut)) / bytes.length;
    });
    assert.ok(short > 0);
    return long <= 2 * short && long <= 10;
  });
  return !fc.check(property, { seed: 13, numRuns: 25, endOnFailure: true }).failed;
}

const verdicts = Object.entries(parsers).map(([name, [parse, inputs]]) => [name, isLinear(parse, inputs)]);

// Two parsers that are not linear show that the count can tell: one repeats work, and the other copies.
const reparse = (bytes) => parseMessages(bytes).map(() => parseMessages(bytes));
const copyRest = (bytes) => parseMessages(bytes).map((_, i) => Uint8Array.prototype.slice.call(bytes, i));
verdicts.push(["reparse", isLinear(reparse, messages)], ["copyRest", isLinear(copyRest, messages)]);
console.log(JSON.stringify(Object.fromEntries(verdicts)));
