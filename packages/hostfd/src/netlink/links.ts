import { parseAttributes } from "./attributes.js";
import { Little, malformed, viewOf } from "./wire.js";

/** The size of `struct ifinfomsg { u8 family; u8 pad; u16 type; i32 index; u32 flags; u32 change; }`. */
export const LinkHeaderSize = 16;

/** RTM_GETLINK. */
export const GetLink = 18;

// IFLA_ attributes, and IFLA_INFO_KIND inside LinkInfo.
const HardwareAddress = 1;
const Name = 3;
const Mtu = 4;
const Master = 10;
const Wireless = 11;
const OperState = 16;
const LinkInfo = 18;
const Kind = 1;

/** The IFF_ flags, from bit 0. */
const flagNames =
  `UP BROADCAST DEBUG LOOPBACK POINTOPOINT NOTRAILERS RUNNING NOARP PROMISC ALLMULTI MASTER SLAVE
  MULTICAST PORTSEL AUTOMEDIA DYNAMIC LOWER_UP DORMANT ECHO`.split(/\s+/);

const states = ["unknown", "notpresent", "down", "lowerlayerdown", "testing", "dormant", "up"] as const;

/**
 * A network interface.
 *
 * @category Links and addresses
 */
export interface Link {
  /** Its number, which does not change when the link is renamed. */
  readonly index: number;
  /** Its name, such as `"eth0"`. */
  readonly name: string;
  /** The IFF_ flags that are set, such as `"UP"` (it is enabled) and `"LOWER_UP"` (it has a carrier). */
  readonly flags: readonly string[];
  /** Its operational state, as in RFC 2863. A loopback that works is `"unknown"`. */
  readonly state: "unknown" | "notpresent" | "down" | "lowerlayerdown" | "testing" | "dormant" | "up";
  /** The size of its largest packet. */
  readonly mtu: number;
  /** Its link-layer address, as hexadecimal bytes with colons, if it has one. */
  readonly hardwareAddress: string | undefined;
  /** The kind of a virtual link, such as `"veth"` or `"bridge"`. */
  readonly kind: string | undefined;
  /** The index of the bridge or bond that it is a port of, if any. */
  readonly master: number | undefined;
}

/** Parses an RTM_NEWLINK or RTM_DELLINK. Returns undefined if the message is about something other than a link. */
export function parseLink(payload: Uint8Array): Link | undefined {
  const header = viewOf(payload, LinkHeaderSize, "a link's header");
  // A bridge reports on its ports with the same types, under its own family. A port that leaves is not a deleted link.
  if (header.getUint8(0) !== 0) return undefined;
  const attributes = new Map(parseAttributes(payload, LinkHeaderSize).map((each) => [each.type, each]));
  // Wi-Fi drivers also use these types, for events such as a finished scan.
  if (attributes.has(Wireless)) return undefined;
  const index = header.getInt32(4, Little);
  const flags = header.getUint32(8, Little);
  const name = attributes.get(Name)?.text();
  const mtu = attributes.get(Mtu)?.uint32();
  if (name === undefined || mtu === undefined) throw malformed(`link ${index} lacks its name or its MTU`);
  const address = attributes.get(HardwareAddress)?.value;
  const info = attributes.get(LinkInfo)?.attributes();
  return {
    index,
    name,
    flags: flagNames.filter((_, bit) => flags & (1 << bit)),
    state: states[attributes.get(OperState)?.value[0] ?? 0] ?? "unknown",
    mtu,
    hardwareAddress: address && Array.from(address, (byte) => byte.toString(16).padStart(2, "0")).join(":"),
    kind: info?.find(({ type }) => type === Kind)?.text(),
    master: attributes.get(Master)?.uint32(),
  };
}
