// The kernel ends a dump of links at the first link that does not fit its buffer, and reports success.
//
// The buffer has at most 32 KiB, unless the request has a non-zero IFLA_EXT_MASK. The kernel then sizes it for the
// largest link at the start of the dump. A link can still outgrow it during the dump, so the result is also
// compared with a dump of statistics, whose records are always small.

import { ErrnoError } from "@ring3/waiter";
import type { AttributeInit } from "./attributes.js";
import { GetLink, LinkHeaderSize } from "./links.js";
import { type MessageInit, NetlinkFlags, type NetlinkMessage } from "./message.js";
import { Little, viewOf } from "./wire.js";

const FilterMask = 29; // IFLA_EXT_MASK
/** A bit of IFLA_EXT_MASK that selects nothing. */
const UnusedFilter = 0x8000_0000;

/** RTM_GETSTATS. Its `struct if_stats_msg` asks only for IFLA_STATS_AF_SPEC, which is empty for most links. */
const statisticsDump: MessageInit = {
  type: 94,
  flags: NetlinkFlags.Dump,
  header: new Uint8Array(Uint32Array.of(0, 0, 1 << 4).buffer),
};

/** Sends one request, and resolves with the parts of its reply. */
type Exchange = (request: MessageInit) => Promise<NetlinkMessage[]>;

/** Whether a NETLINK_ROUTE request is a dump of links, in a layout that {@link dumpLinks} knows. */
export function isLinkDump({ type, flags = 0, header, attributes = [] }: MessageInit): boolean {
  if (type !== GetLink || (flags & NetlinkFlags.Dump) === 0 || !Array.isArray(attributes)) return false;
  const size = header?.length ?? 0;
  // The kernel also accepts a lone `struct rtgenmsg`, which is the first byte of the full header.
  return size === LinkHeaderSize || (size > 0 && size <= 4 && attributes.length === 0);
}

/** Runs a dump of links. Rejects with EINTR if an unfiltered dump lacks a link that exists just after it. */
export async function dumpLinks(request: MessageInit, exchange: Exchange): Promise<NetlinkMessage[]> {
  const isMask = (attribute: AttributeInit): boolean => attribute?.type === FilterMask;
  const header = new Uint8Array(LinkHeaderSize);
  header.set(request.header ?? []);
  const attributes = [...(request.attributes ?? [])];
  if (!attributes.some((each) => isMask(each) && each.value !== 0)) {
    attributes.push({ type: FilterMask, value: UnusedFilter });
  }
  const links = await exchange({ ...request, header, attributes });
  // A family or another attribute may leave links out on purpose.
  if (header[0] !== 0 || !attributes.every(isMask)) return links;

  const listed = new Set(links.map(indexIn));
  const statistics = await exchange(statisticsDump).catch((error: unknown) => {
    // Linux before 4.7 has no such dump.
    if (error instanceof ErrnoError && error.code === "ENOTSUP") return [];
    throw error;
  });
  if (statistics.every((each) => listed.has(indexIn(each)))) return links;
  throw new ErrnoError("EINTR", "a link appeared or grew while the list was read; ask again");
}

/** The headers of both dumps have the link's index at the same offset. */
function indexIn({ payload }: NetlinkMessage): number {
  return viewOf(payload, 8, "a link's header").getInt32(4, Little);
}
