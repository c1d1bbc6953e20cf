import { SocketAddress } from "node:net";
import { parseAttributes } from "./attributes.js";
import { Little, malformed, viewOf } from "./wire.js";

/** The size of `struct ifaddrmsg { u8 family; u8 prefixLength; u8 flags; u8 scope; u32 index; }`. */
export const AddressHeaderSize = 8;

// IFA_ attributes.
const Remote = 1;
const Local = 2;
const Label = 3;
const Broadcast = 4;
const Flags = 8;

const families = new Map<number, Address["family"]>([
  [2, "IPv4"],
  [10, "IPv6"],
]);

const scopes = new Map([
  [0, "global"],
  [200, "site"],
  [253, "link"],
  [254, "host"],
  [255, "nowhere"],
]);

/** The IFA_F_ flags, from bit 1. Bit 0 has a different name in each family. */
const flagNames = `NODAD OPTIMISTIC DADFAILED HOMEADDRESS DEPRECATED TENTATIVE PERMANENT MANAGETEMPADDR
  NOPREFIXROUTE MCAUTOJOIN STABLE_PRIVACY`.split(/\s+/);

/**
 * An IP address of a link.
 *
 * @category Links and addresses
 */
export interface Address {
  /** The index of its link. */
  readonly index: number;
  /** Its family, named as by `os.networkInterfaces()`. */
  readonly family: "IPv4" | "IPv6";
  /** The address as text, without a zone. */
  readonly address: string;
  /** The number of leading bits that identify the network. */
  readonly prefixLength: number;
  /** `"global"`, `"site"`, `"link"`, `"host"` or `"nowhere"`, and otherwise its number as text. */
  readonly scope: string;
  /** The IFA_F_ flags that are set, such as `"PERMANENT"` and `"TENTATIVE"` (the address cannot be bound yet). */
  readonly flags: readonly string[];
  /** The other end of a point-to-point address. */
  readonly peer: string | undefined;
  /** The broadcast address, if it has one. */
  readonly broadcast: string | undefined;
  /** The label of an IPv4 address: its link's name, or an alias such as `"eth0:1"`. */
  readonly label: string | undefined;
}

function format(family: Address["family"], bytes: Uint8Array): string {
  const size = family === "IPv4" ? 4 : 16;
  if (bytes.length !== size)
    throw malformed(`an ${family} address needs ${size} bytes, and has ${bytes.length}`);
  if (family === "IPv4") return bytes.join(".");
  const view = viewOf(bytes);
  const groups = Array.from({ length: 8 }, (_, group) => view.getUint16(2 * group).toString(16));
  return new SocketAddress({ address: groups.join(":"), family: "ipv6" }).address;
}

/** Parses an RTM_NEWADDR or RTM_DELADDR. Returns undefined if the address is not an IP address. */
export function parseAddress(payload: Uint8Array): Address | undefined {
  const header = viewOf(payload, AddressHeaderSize, "an address's header");
  const family = families.get(header.getUint8(0));
  if (family === undefined) return undefined;
  const attributes = new Map(parseAttributes(payload, AddressHeaderSize).map((each) => [each.type, each]));
  const [local, remote, broadcast] = [Local, Remote, Broadcast].map((type) => {
    const attribute = attributes.get(type);
    return attribute && format(family, attribute.value);
  });
  // Without a peer, IPv4 sends the same address in both attributes, and IPv6 sends only the "remote" one.
  const address = local ?? remote;
  if (address === undefined) throw malformed("an address message holds no address");
  const flags = attributes.get(Flags)?.uint32() ?? header.getUint8(2);
  const scope = header.getUint8(3);
  return {
    index: header.getUint32(4, Little),
    family,
    address,
    prefixLength: header.getUint8(1),
    scope: scopes.get(scope) ?? String(scope),
    flags: [family === "IPv4" ? "SECONDARY" : "TEMPORARY", ...flagNames].filter(
      (_, bit) => flags & (1 << bit),
    ),
    peer: remote === address ? undefined : remote,
    broadcast,
    label: attributes.get(Label)?.text(),
  };
}
