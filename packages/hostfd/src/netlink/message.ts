import { checkBytes, checkInteger, wrongType } from "@ring3/waiter/internal/arguments";
import { type AttributeInit, buildAttributes } from "./attributes.js";
import { type Framing, joinPadded, Little, splitRecords, viewOf } from "./wire.js";

/** The size of `struct nlmsghdr { u32 length; u16 type; u16 flags; u32 sequence; u32 port; }`. */
export const HeaderSize = 16;

const framing: Framing = {
  name: "message",
  headerSize: HeaderSize,
  lengthAt: (view, offset) => view.getUint32(offset, Little),
};

/**
 * The NLM_F_ bits of a message's `flags`. Dump is for GET requests. Replace, Exclusive, Create and Append are for
 * NEW requests.
 *
 * @category Messages
 */
export const NetlinkFlags: {
  /** The message is a request. */
  readonly Request: number;
  /** The message is one part of a reply that ends with NLMSG_DONE. */
  readonly Multi: number;
  /** Acknowledge success too. */
  readonly Ack: number;
  /** Send back the notification that the request causes. */
  readonly Echo: number;
  /** Return every object, and not just one. */
  readonly Dump: number;
  /** Replace the object that matches. */
  readonly Replace: number;
  /** Fail if the object exists. */
  readonly Exclusive: number;
  /** Create the object if it does not exist. */
  readonly Create: number;
  /** Add to the end of the list. */
  readonly Append: number;
} = Object.freeze({
  Request: 0x1,
  Multi: 0x2,
  Ack: 0x4,
  Echo: 0x8,
  Dump: 0x300,
  Replace: 0x100,
  Exclusive: 0x200,
  Create: 0x400,
  Append: 0x800,
});

/**
 * The fields of a message to build or send.
 *
 * @category Messages
 */
export interface MessageInit {
  /** The message type, such as RTM_GETLINK. */
  readonly type: number;
  /** A set of {@link NetlinkFlags}. The default is none. */
  readonly flags?: number | undefined;
  /** A number that its reply repeats. The default is zero. */
  readonly sequence?: number | undefined;
  /** The fixed header that starts the payload, such as a `struct ifinfomsg`. */
  readonly header?: Uint8Array | undefined;
  /** The attributes that follow the fixed header. */
  readonly attributes?: readonly AttributeInit[] | undefined;
}

/**
 * A parsed netlink message.
 *
 * @category Messages
 */
export interface NetlinkMessage {
  /** The message type, such as RTM_NEWLINK. */
  readonly type: number;
  /** A set of {@link NetlinkFlags}. */
  readonly flags: number;
  /** The sequence number of the request that caused it, if one did. */
  readonly sequence: number;
  /** The port of the socket whose request caused it, if one did. */
  readonly port: number;
  /** Its fixed header and attributes, as a view of the buffer that was parsed. */
  readonly payload: Uint8Array;
}

/** Throws if a field of `message` is wrong. The attributes are checked when they are encoded. */
export function checkMessage(message: MessageInit): void {
  if (typeof message !== "object" || message === null || ArrayBuffer.isView(message)) {
    throw wrongType("message", "{ type, flags, header, attributes }", message);
  }
  const { type, flags = 0, sequence = 0, header } = message;
  checkInteger("type", type, 0, 0xffff);
  checkInteger("flags", flags, 0, 0xffff);
  checkInteger("sequence", sequence, 0, 0xffff_ffff);
  if (header !== undefined) checkBytes("header", header);
}

/**
 * Encodes `message`, in the host's byte order.
 *
 * @throws TypeError or RangeError for a field or an attribute that does not fit.
 *
 * @example
 * ```ts
 * import { buildMessage, NetlinkFlags } from "@ring3/hostfd/netlink";
 *
 * const [RTM_GETLINK, IFLA_IFNAME] = [18, 3];
 * const bytes = buildMessage({
 *   type: RTM_GETLINK,
 *   flags: NetlinkFlags.Request,
 *   header: new Uint8Array(16),
 *   attributes: [{ type: IFLA_IFNAME, value: "lo" }],
 * });
 * console.log(bytes.length); // 40
 * ```
 *
 * @category Messages
 */
export function buildMessage(message: MessageInit): Uint8Array {
  checkMessage(message);
  const { type, flags = 0, sequence = 0, header = new Uint8Array(), attributes = [] } = message;
  const bytes = joinPadded([new Uint8Array(HeaderSize), header, buildAttributes(attributes)]);
  const view = viewOf(bytes);
  view.setUint32(0, bytes.length, Little);
  view.setUint16(4, type, Little);
  view.setUint16(6, flags, Little);
  view.setUint32(8, sequence, Little);
  return bytes;
}

/**
 * Returns the messages in a datagram, in order.
 *
 * @throws ErrnoError EBADMSG if the datagram is malformed. The error has the offset of the fault.
 *
 * @example
 * ```ts
 * import { buildMessage, parseMessages } from "@ring3/hostfd/netlink";
 *
 * const datagram = Buffer.concat([buildMessage({ type: 16, sequence: 1 }), buildMessage({ type: 3, sequence: 1 })]);
 * console.log(parseMessages(datagram).map((message) => message.type)); // [16, 3]
 * ```
 *
 * @category Messages
 */
export function parseMessages(datagram: Uint8Array): NetlinkMessage[] {
  checkBytes("datagram", datagram);
  return splitRecords(datagram, 0, framing).map((record) => {
    const view = viewOf(record);
    return {
      type: view.getUint16(4, Little),
      flags: view.getUint16(6, Little),
      sequence: view.getUint32(8, Little),
      port: view.getUint32(12, Little),
      payload: record.subarray(HeaderSize),
    };
  });
}
