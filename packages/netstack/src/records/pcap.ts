// Writes packets in the classic pcap format, as raw IP with no link layer.

import { Microsecond, Second, type Time } from "@ring3/ktime";
import { type Flow, isV6 } from "../kernel/address.js";
import { type Packet, type Segment, Syn } from "../kernel/packet.js";

const Magic = 0xa1b2c3d4;
const LinkTypeRaw = 101;
const SnapshotLength = 262_144;
const Tcp = 6;
const Udp = 17;
const Push = 0x08;
/** The shift that lets the 16-bit window field describe the whole receive buffer. */
const WindowScale = 7;
/** The TCP options of a SYN: the largest segment size, a pad byte and the window scale. */
const SynOptions = [2, 4, 0xff, 0xcb, 1, 3, 3, WindowScale];

const MaxMebibytes = 256;
/** About what the headers of a packet take in the file. */
const HeaderBytes = 80;

/** The packets of a network, as their senders sent them. A packet that was lost on the way is included. */
export class Capture {
  readonly #now: () => Time;
  /** Undefined once the limit has been passed. */
  #packets: { time: Time; packet: Packet }[] | undefined = [];
  #bytes = 0;

  /** @param now Returns the time to record, in nanoseconds since 1970. */
  constructor(now: () => Time) {
    this.#now = now;
  }

  add(packet: Packet): void {
    if (packet.kind === "unreachable") return;
    this.#bytes += HeaderBytes + packet.payload.length;
    if (this.#bytes > MaxMebibytes * 2 ** 20) this.#packets = undefined;
    this.#packets?.push({ time: this.#now(), packet });
  }

  toPcap(): Uint8Array {
    if (this.#packets === undefined) {
      throw new RangeError(
        `the capture has passed its limit of ${MaxMebibytes} MiB; capture a shorter simulation`,
      );
    }
    const parts: Uint8Array[] = [words(Magic, 2 | (4 << 16), 0, 0, SnapshotLength, LinkTypeRaw)];
    for (const { time, packet } of this.#packets) {
      const frame = ipPacket(packet);
      const seconds = Number(BigInt.asUintN(32, time / Second));
      parts.push(words(seconds, Number((time % Second) / Microsecond), frame.length, frame.length), frame);
    }
    // A copy, because a small Buffer shares its memory with others.
    return new Uint8Array(Buffer.concat(parts));
  }
}

function words(...values: number[]): Buffer {
  const buffer = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) buffer.writeUInt32LE(value >>> 0, 4 * index);
  return buffer;
}

/** The only IPv6 address in a simulated network is ::1. */
function addressBytes(address: string): number[] {
  return isV6(address) ? [...new Array<number>(15).fill(0), 1] : address.split(".").map(Number);
}

/** The Internet checksum of RFC 1071. `extra` is added to the sum. */
function checksum(bytes: Uint8Array, extra = 0): number {
  let sum = extra;
  for (let i = 0; i < bytes.length; i += 2) sum += ((bytes[i] ?? 0) << 8) + (bytes[i + 1] ?? 0);
  return 0xffff - (sum % 0xffff || 0xffff);
}

function portsHeader(size: number, { source, destination }: Flow): Buffer {
  const header = Buffer.alloc(size);
  header.writeUInt16BE(source.port, 0);
  header.writeUInt16BE(destination.port, 2);
  return header;
}

function tcpHeader({ flow, flags, seq, ack, window, payload }: Segment): Buffer {
  const isSyn = (flags & Syn) !== 0;
  const header = portsHeader(20 + (isSyn ? SynOptions.length : 0), flow);
  header.writeUInt32BE(seq % 2 ** 32, 4);
  header.writeUInt32BE(ack % 2 ** 32, 8);
  header[12] = (header.length / 4) << 4;
  header[13] = flags | (payload.length > 0 ? Push : 0);
  header.writeUInt16BE(isSyn ? 0xffff : window >> WindowScale, 14);
  if (isSyn) header.set(SynOptions, 20);
  return header;
}

function ipPacket(packet: Packet): Buffer {
  const { flow, payload } = packet;
  const protocol = packet.kind === "tcp" ? Tcp : Udp;
  const addresses = Buffer.from(
    [flow.source, flow.destination].flatMap(({ address }) => addressBytes(address)),
  );

  const body = Buffer.concat([packet.kind === "tcp" ? tcpHeader(packet) : portsHeader(8, flow), payload]);
  if (protocol === Udp) body.writeUInt16BE(body.length, 4);
  const sum = checksum(Buffer.concat([addresses, body]), protocol + body.length);
  // In UDP, zero means that there is no checksum.
  if (protocol === Udp) body.writeUInt16BE(sum || 0xffff, 6);
  else body.writeUInt16BE(sum, 16);

  const hopLimit = 64;
  if (isV6(flow.source.address)) {
    const header = Buffer.from([0x60, 0, 0, 0, body.length >> 8, body.length & 255, protocol, hopLimit]);
    return Buffer.concat([header, addresses, body]);
  }
  const dontFragment = 0x40;
  const header = Buffer.from([0x45, 0, 0, 0, 0, 0, dontFragment, 0, hopLimit, protocol, 0, 0, ...addresses]);
  header.writeUInt16BE(header.length + body.length, 2);
  header.writeUInt16BE(checksum(header), 10);
  return Buffer.concat([header, body]);
}
