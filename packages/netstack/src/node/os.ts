// Shows each host its own name and interfaces. Servers advertise them, and resolvers written in JavaScript drop the
// addresses of a family for which the machine has no interface.

import type { NetworkInterfaceInfo } from "node:os";
import { currentBoot } from "../boot.js";
import { patch } from "./patch.js";

/** Patches `os.hostname` and `os.networkInterfaces`. */
export function patchOs(): void {
  const os = process.getBuiltinModule("node:os");
  patch(os, "hostname", (_self, _args, next) => currentBoot()?.machine.name ?? next());
  patch(os, "networkInterfaces", (_self, _args, next) => {
    const boot = currentBoot();
    return boot === undefined ? next() : interfacesOf(boot.machine.address);
  });
}

function interfacesOf(address: string): Record<string, NetworkInterfaceInfo[]> {
  const loopback = { mac: "00:00:00:00:00:00", internal: true };
  const octets = address.split(".").map((octet) => Number(octet).toString(16).padStart(2, "0"));
  const ethernet = { mac: `02:00:${octets.join(":")}`, internal: false };
  const allOnes = "ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff";
  return {
    lo: [
      { address: "127.0.0.1", netmask: "255.0.0.0", family: "IPv4", ...loopback, cidr: "127.0.0.1/8" },
      { address: "::1", netmask: allOnes, family: "IPv6", ...loopback, cidr: "::1/128", scopeid: 0 },
    ],
    eth0: [{ address, netmask: "255.254.0.0", family: "IPv4", ...ethernet, cidr: `${address}/15` }],
  };
}
