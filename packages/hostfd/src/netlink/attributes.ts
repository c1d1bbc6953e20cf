import { checkBytes, checkInteger, outOfRange, wrongType } from "@ring3/waiter/internal/arguments";
import { type Framing, joinPadded, Little, splitRecords, textOf, viewOf } from "./wire.js";

// struct nlattr { u16 length; u16 type; }, where the type's top two bits are flags.
const HeaderSize = 4;
const Nested = 0x8000;
const NetworkOrder = 0x4000;
const MaxType = 0x3fff;
const MaxValueSize = 0xffff - HeaderSize;
const MaxDepth = 32;

const framing: Framing = {
  name: "attribute",
  headerSize: HeaderSize,
  lengthAt: (view, offset) => view.getUint16(offset, Little),
};

/**
 * An attribute to put in a message.
 *
 * @category Messages
 */
export interface AttributeInit {
  /** Its number, such as IFLA_MTU. */
  readonly type: number;
  /**
   * Bytes are sent unchanged, text as UTF-8 with a terminating NUL, a number as 32 unsigned bits, and an array as
   * nested attributes. A value may take up to 65,531 bytes, and nest 32 deep.
   */
  readonly value: Uint8Array | string | number | readonly AttributeInit[];
}

/**
 * A parsed attribute. The bytes do not say what kind of value they hold, so call the method that the protocol needs.
 *
 * @category Messages
 */
export interface NetlinkAttribute {
  /** Its number, without the flag bits. */
  readonly type: number;
  /** Its bytes, as a view of the buffer that was parsed. */
  readonly value: Uint8Array;
  /** Returns the value as UTF-8 text, up to its terminating NUL. */
  text(): string;
  /**
   * Returns the value as an unsigned 32-bit integer, in network byte order if the attribute has that flag.
   *
   * @throws ErrnoError EBADMSG if it is too short.
   */
  uint32(): number;
  /**
   * Returns the value as nested attributes.
   *
   * @throws ErrnoError EBADMSG if they are malformed.
   */
  attributes(): NetlinkAttribute[];
}

class ParsedAttribute implements NetlinkAttribute {
  readonly type: number;
  readonly value: Uint8Array;
  readonly #little: boolean;

  constructor(record: Uint8Array) {
    const type = viewOf(record).getUint16(2, Little);
    this.type = type & MaxType;
    this.value = record.subarray(HeaderSize);
    this.#little = Little && (type & NetworkOrder) === 0;
  }

  text(): string {
    return textOf(this.value);
  }

  uint32(): number {
    return viewOf(this.value, 4, `attribute ${this.type}`).getUint32(0, this.#little);
  }

  attributes(): NetlinkAttribute[] {
    return parseAttributes(this.value);
  }
}

/**
 * Returns the attributes in a message's payload, in order.
 *
 * @param headerSize The size of the fixed header that they follow, such as 16 for `struct ifinfomsg`.
 * @throws ErrnoError EBADMSG if they are malformed. The error has the offset of the fault.
 *
 * @example
 * ```ts
 * import { buildMessage, parseAttributes, parseMessages } from "@ring3/hostfd/netlink";
 *
 * const bytes = buildMessage({ type: 16, header: new Uint8Array(16), attributes: [{ type: 3, value: "eth0" }] });
 * for (const { payload } of parseMessages(bytes)) {
 *   for (const attribute of parseAttributes(payload, 16)) console.log(attribute.type, attribute.text());
 * }
 * ```
 *
 * @category Messages
 */
export function parseAttributes(payload: Uint8Array, headerSize = 0): NetlinkAttribute[] {
  checkBytes("payload", payload);
  checkInteger("headerSize", headerSize, 0, 0xffff_ffff);
  return splitRecords(payload, headerSize, framing).map((record) => new ParsedAttribute(record));
}

/** Encodes `attributes`. */
export function buildAttributes(attributes: readonly AttributeInit[], depth = 0): Uint8Array {
  if (!Array.isArray(attributes)) throw wrongType("attributes", "an array of { type, value }", attributes);
  if (depth > MaxDepth) throw new RangeError(`attributes must nest at most ${MaxDepth} deep`);
  return joinPadded(Array.from(attributes, (attribute: AttributeInit) => buildAttribute(attribute, depth)));
}

function buildAttribute(attribute: AttributeInit, depth: number): Uint8Array {
  checkInteger("an attribute's type", attribute?.type, 0, MaxType);
  const { type, value } = attribute;
  const name = `the value of attribute ${type}`;
  const bytes = Array.isArray(value) ? buildAttributes(value, depth + 1) : bytesOf(name, value);
  if (bytes.length > MaxValueSize) {
    throw new RangeError(`${name} must take at most ${MaxValueSize} bytes; got ${bytes.length}`);
  }
  const record = new Uint8Array(HeaderSize + bytes.length);
  const view = viewOf(record);
  view.setUint16(0, record.length, Little);
  view.setUint16(2, Array.isArray(value) ? type | Nested : type, Little);
  record.set(bytes, HeaderSize);
  return record;
}

function bytesOf(name: string, value: AttributeInit["value"]): Uint8Array {
  if (typeof value === "number") {
    checkInteger(name, value, 0, 0xffff_ffff);
    return new Uint8Array(Uint32Array.of(value).buffer);
  }
  if (typeof value === "string") {
    // The kernel would stop at the NUL, and act on a different name from the one given.
    if (value.includes("\0")) throw outOfRange(name, "text without a NUL", value);
    return new TextEncoder().encode(`${value}\0`);
  }
  if (!ArrayBuffer.isView(value))
    throw wrongType(name, "bytes, text, a number or an array of attributes", value);
  checkBytes(name, value);
  return value;
}
