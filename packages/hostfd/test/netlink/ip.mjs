// Compares our lists with iproute2's.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { listAddresses, listLinks } from "@ring3/hostfd/netlink";

const show = (what) => JSON.parse(execFileSync("ip", ["-json", "-details", what], { maxBuffer: 1 << 26 }));
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();
/** `ip` makes up some flags, and hides RUNNING. */
const common = (flags) => flags.filter((flag) => !["RUNNING", "NO-CARRIER", "M-DOWN"].includes(flag)).sort();

/** Returns our links and addresses, and those of `ip`, in one form. */
async function bothViews() {
  const [links, addresses] = [await listLinks(), await listAddresses()];
  const shown = show("address");
  // `ip` prints the link-layer address of a tunnel as an IP address.
  const isEthernet = (index) =>
    /ether|loopback/.test(shown.find((link) => link.ifindex === index)?.link_type);
  const theirs = shown.flatMap((link) => [
    [
      [link.ifindex, link.ifname, common(link.flags), link.operstate.toLowerCase(), link.mtu],
      [isEthernet(link.ifindex) && link.address, link.linkinfo?.info_kind, link.master],
    ],
    ...link.addr_info.map((each) => [
      [link.ifindex, each.family === "inet" ? "IPv4" : "IPv6", each.local, each.prefixlen, each.scope],
      [each.address, each.broadcast, each.label, !each.dynamic, !!each.secondary, !!each.noprefixroute],
    ]),
  ]);
  const ours = [
    ...links.map((link) => [
      [link.index, link.name, common(link.flags), link.state, link.mtu],
      [
        isEthernet(link.index) && link.hardwareAddress,
        link.kind,
        links.find((it) => it.index === link.master)?.name,
      ],
    ]),
    ...addresses.map(({ index, family, address, prefixLength, scope, peer, broadcast, label, flags }) => [
      [index, family, address, prefixLength, scope],
      [
        peer,
        broadcast,
        label,
        ...["PERMANENT", "SECONDARY", "NOPREFIXROUTE"].map((flag) => flags.includes(flag)),
      ],
    ]),
  ];
  return [sorted(ours), sorted(theirs)];
}

/** Asserts that the lists agree, and returns how many rows they have. The network may change, so it tries again. */
export async function compareWithIp() {
  for (let tries = 1; ; tries++) {
    const [ours, theirs] = await bothViews();
    if (tries === 10) assert.deepEqual(ours, theirs);
    if (ours.join() === theirs.join()) return ours.length;
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
}
