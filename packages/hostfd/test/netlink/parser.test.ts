import { endianness } from "node:os";
import { buildMessage, NetlinkReply, parseAttributes, parseMessages } from "@ring3/hostfd/netlink";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errnoOf } from "../../../../test/support/node.js";
import { parseAddress } from "../../dist/netlink/addresses.js";
import { parseLink } from "../../dist/netlink/links.js";

const hex = (text) => Uint8Array.from(Buffer.from(text.replaceAll(" ", ""), "hex"));
const int32 = (value) => new Uint8Array(Int32Array.of(value).buffer);
const parsed = (message) => parseMessages(buildMessage(message))[0];
const onLittleEndian = test.runIf(endianness() === "LE");

const uint32 = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const text = fc.string({ unit: "binary" }).filter((value) => !value.includes("\0"));
const { attributes } = fc.letrec((tie) => ({
  attributes: fc.array(fc.record({ type: fc.nat(0x3fff), value: tie("value") }), { maxLength: 4 }),
  value: fc.oneof({ maxDepth: 3 }, fc.uint8Array(), text, uint32, tie("attributes")),
}));
const message = fc.record({
  type: fc.nat(0xffff),
  flags: fc.nat(0xffff),
  sequence: uint32,
  header: fc.uint8Array(),
  attributes,
});

/** Reads `found` as the kinds of value in `built`. */
function readAs(built, found) {
  return found.map((attribute, index) => {
    const { type } = attribute;
    const { value } = built[index];
    if (Array.isArray(value)) return { type, value: readAs(value, attribute.attributes()) };
    if (typeof value === "object") return { type, value: Uint8Array.from(attribute.value) };
    return { type, value: typeof value === "string" ? attribute.text() : attribute.uint32() };
  });
}

onLittleEndian("a message is laid out as netlink(7) says", () => {
  const attributes = [
    { type: 3, value: "lo" },
    { type: 18, value: [{ type: 4, value: 1500 }] },
  ];
  expect(buildMessage({ type: 16, flags: 0x605, sequence: 9, header: Uint8Array.of(7), attributes })).toEqual(
    hex("28000000 1000 0506 09000000 00000000  07000000  0700 0300 6c6f0000  0c00 1280 0800 0400 dc050000"),
  );
});

test("what is built is parsed back, at any offset in a buffer", () => {
  const property = fc.property(fc.array(message, { maxLength: 4 }), fc.nat(7), (messages, offset) => {
    const found = parseMessages(
      Buffer.concat([new Uint8Array(offset), ...messages.map(buildMessage)]).subarray(offset),
    );
    const again = found.map(({ type, flags, sequence, payload }, index) => {
      const { header, attributes } = messages[index];
      const values = readAs(attributes, parseAttributes(payload, header.length));
      return {
        type,
        flags,
        sequence,
        header: Uint8Array.from(payload.subarray(0, header.length)),
        attributes: values,
      };
    });
    expect(again).toEqual(messages);
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

test("a message that is cut anywhere is EBADMSG", () => {
  const property = fc.property(message.map(buildMessage), fc.nat(), (bytes, cut) => {
    expect(errnoOf(() => parseMessages(bytes.subarray(0, 1 + (cut % (bytes.length - 1)))))).toBe("EBADMSG");
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

const link = {
  type: 16,
  header: new Uint8Array(16),
  attributes: [
    { type: 3, value: "a" },
    { type: 4, value: 1500 },
    { type: 10, value: 2 },
    { type: 18, value: [{ type: 1, value: "veth" }] },
  ],
};
const address = (family, size) => ({
  type: 20,
  header: Uint8Array.of(family, 24, 0, 0, 0, 0, 0, 0),
  attributes: [
    { type: 1, value: new Uint8Array(size).fill(1) },
    { type: 8, value: 0x80 },
  ],
});
const refusal = (flags, quoted) => ({
  type: 2,
  flags: 0x200 | flags,
  header: Buffer.concat([int32(-22), quoted]),
  attributes: [
    { type: 2, value: 32 },
    { type: 1, value: "mtu too small" },
  ],
});

test("damaged or random bytes yield a result or EBADMSG, and never another failure", () => {
  const valid = fc
    .constantFrom(link, address(2, 4), address(10, 16), refusal(0, buildMessage(link)))
    .map(buildMessage);
  const damage = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(20), fc.nat(255))), {
    minLength: 1,
    maxLength: 3,
  });
  const damaged = fc.tuple(valid, damage).map(([bytes, changes]) => {
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    return bytes;
  });
  const seen = { parsed: 0, refused: 0 };
  const property = fc.property(fc.oneof(damaged, damaged, fc.uint8Array({ size: "medium" })), (bytes) => {
    try {
      for (const each of parseMessages(bytes)) {
        const parse = { 16: parseLink, 20: parseAddress }[each.type];
        if (parse) parse(each.payload);
        else new NetlinkReply(each.sequence).add(each);
      }
      seen.parsed++;
    } catch (error) {
      expect(error.name).toBe("ErrnoError");
      if (error.message.startsWith("EBADMSG: malformed netlink data: ")) seen.refused++;
      else expect([2, 3, 4]).toContain(parseMessages(bytes)[0].type);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 10_000 });
  expect(Math.min(seen.parsed, seen.refused)).toBeGreaterThan(2000);
});

onLittleEndian("an error names the byte and the fault", () => {
  expect(() => parseAttributes(hex("0400 0100  0000 0200"))).toThrow(
    "attribute at byte 4 has a length of 0, not of 4 to 4",
  );
  expect(() => parseAttributes(hex("0400 0100  08"))).toThrow(
    "attribute at byte 4 has only 1 of its header's 4 bytes",
  );
  expect(() => parseAttributes(hex("0000"), 16)).toThrow("needs 16 bytes, and has 2");
  expect(() => parseAttributes(hex("0500 0900 01"))[0].uint32()).toThrow(
    "attribute 9 needs 4 bytes, and has 1",
  );
  expect(() => parseMessages(hex("ffffffff".repeat(4)))).toThrow(
    "message at byte 0 has a length of 4294967295",
  );
});

onLittleEndian("an attribute with the network order flag is read big-endian", () => {
  const [attribute] = parseAttributes(hex("0800 0540 00000102"));
  expect([attribute.type, attribute.uint32()]).toEqual([5, 258]);
});

test("what does not fit a message is refused", () => {
  const cycle = [];
  cycle.push({ type: 1, value: cycle });
  const values = [
    -1,
    2 ** 32,
    1.5,
    1n,
    "a\0b",
    null,
    new Uint32Array(1),
    new Uint8Array(65_532),
    cycle,
    [null],
  ];
  const messages = [
    undefined,
    {},
    { type: 65_536 },
    { type: 1, flags: -1 },
    { type: 1, header: [] },
    { type: 1, attributes: {} },
  ];
  for (const value of values) messages.push({ type: 1, attributes: [{ type: 1, value }] });
  for (const each of messages) expect(() => buildMessage(each)).toThrow(/ must /);
  expect(buildMessage({ type: 1, attributes: [{ type: 1, value: new Uint8Array(65_531) }] })).toHaveLength(
    65_552,
  );
});

test("a reply gathers its parts up to the end, and skips what is not its own", () => {
  const reply = new NetlinkReply(5);
  const [first, second] = [16, 20].map((type) => parsed({ type, flags: 2, sequence: 5 }));
  const stale = parsed({ type: 2, sequence: 4, header: int32(-1) });
  for (const each of [first, stale, parsed({ type: 1, sequence: 5 }), second])
    expect(reply.add(each)).toBeUndefined();
  expect(reply.add(parsed({ type: 3, sequence: 5, header: int32(0) }))).toEqual([first, second]);
});

test.each([
  ["EPERM: operation not permitted, in a netlink request", { type: 2, header: int32(-1) }],
  [/^EINVAL: .*: mtu too small$/, refusal(0, buildMessage(link))],
  [/^EINVAL: .*: mtu too small$/, refusal(0x100, buildMessage(link).subarray(0, 16))],
  [/^EINVAL: .*: mtu too small$/, { ...refusal(0, new Uint8Array()), type: 3 }],
  ["ENOBUFS", { type: 4 }],
  ["EINTR", { type: 3, flags: 0x10 }],
  ["EBADMSG", { type: 2 }],
  ["EBADMSG", { type: 2, header: int32(-5000) }],
])("a reply can end in %s", (error, ending) => {
  expect(() => new NetlinkReply(0).add(parsed(ending))).toThrow(error);
});

test("a wireless event is no link, and an address of another family no address", () => {
  const wireless = {
    ...link,
    attributes: [
      { type: 3, value: "wlan0" },
      { type: 11, value: 0 },
    ],
  };
  expect([parseLink(parsed(wireless).payload), parseAddress(parsed(address(45, 1)).payload)]).toEqual([
    undefined,
    undefined,
  ]);
});
