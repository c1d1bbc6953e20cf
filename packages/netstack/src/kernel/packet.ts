import type { Flow } from "./address.js";

// The flags of a TCP segment, with their values on the wire.

/** The sender has no more data. */
export const Fin = 0x01;
/** The sender opens a connection. */
export const Syn = 0x02;
/** The sender has no such connection. */
export const Rst = 0x04;
/** The `ack` field is valid. */
export const Ack = 0x10;

/** The payload of a packet that carries no data. */
export const NoBytes: Uint8Array = new Uint8Array(0);

/** A TCP segment. Sequence numbers are doubles, so they never wrap. */
export interface Segment {
  readonly kind: "tcp";
  readonly flow: Flow;
  readonly payload: Uint8Array;
  readonly flags: number;
  readonly seq: number;
  readonly ack: number;
  /** How many bytes beyond `ack` the sender has room for. */
  readonly window: number;
  /** The value of `Wire.epoch` when the segment was sent. */
  readonly epoch: number;
}

/** A UDP datagram, or the ICMP message that says that nobody listens where a datagram was sent. */
export interface Datagram {
  readonly kind: "udp" | "unreachable";
  readonly flow: Flow;
  readonly payload: Uint8Array;
}

/** Anything that travels between machines. */
export type Packet = Segment | Datagram;
