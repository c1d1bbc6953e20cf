import { isIPv4, SocketAddress } from "node:net";
import type { Machine } from "./machine.js";

/** One end of a flow. */
export interface Endpoint {
  readonly machine: Machine;
  readonly address: string;
  readonly port: number;
}

/** The direction from one endpoint to another. */
export class Flow {
  readonly source: Endpoint;
  readonly destination: Endpoint;
  /** The same for all flows between these addresses and ports. */
  readonly key: string;
  /** The source as the history names it: `api:80`. */
  readonly from: string;
  readonly to: string;
  readonly reverse: Flow;
  /** Whether it carries TLS. See `StreamSocket.markEncrypted`. */
  isEncrypted = false;

  constructor(source: Endpoint, destination: Endpoint, reverse?: Flow) {
    this.source = source;
    this.destination = destination;
    this.key = `${source.address} ${source.port} ${destination.address} ${destination.port}`;
    this.from = reverse?.to ?? `${source.machine.name}:${source.port}`;
    this.to = reverse?.from ?? `${destination.machine.name}:${destination.port}`;
    this.reverse = reverse ?? new Flow(destination, source, this);
  }
}

/** Returns the one spelling of an IP address that the kernel uses. An IPv4-mapped address becomes plain IPv4. */
export function canonical(address: string): string {
  if (!isV6(address) || address === "::" || address === "::1") return address;
  const text = new SocketAddress({ address: address.replace(/%.*/, ""), family: "ipv6" }).address;
  const mapped = text.replace(/^::ffff:/, "");
  return isIPv4(mapped) ? mapped : text;
}

/** Whether `address`, which must be an IP address, is IPv6. */
export function isV6(address: string): boolean {
  return address.includes(":");
}

/** Whether `address` stands for all the addresses of a machine. */
export function isWildcard(address: string): boolean {
  return address === "0.0.0.0" || address === "::";
}

/** Whether `address` is in 127.0.0.0/8, or is ::1. */
export function isLoopback(address: string): boolean {
  return address === "::1" || address.startsWith("127.");
}

/** Whether `address` is in 198.18.0.0/15, the range that hosts get their addresses from. */
export function isHostRange(address: string): boolean {
  return /^198\.1[89]\.\d+\.\d+$/.test(address);
}

/** How many addresses {@link hostAddress} has. */
export const MaxHosts: number = 512 * 254;

/** Returns the address of the host with this index, counting from zero. No address ends in 0 or 255. */
export function hostAddress(index: number): string {
  const subnet = Math.floor(index / 254);
  return `198.${18 + (subnet >> 8)}.${subnet & 255}.${(index % 254) + 1}`;
}
