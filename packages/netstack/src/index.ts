/**
 * A simulated network of hosts, under Node's own `net`, `dgram` and `dns`.
 *
 * Construct a {@link Network} inside `simulate`, and start each server on a {@link Host}. Express, `fetch`, `ws` and
 * other unmodified code then talk over simulated TCP and UDP, on simulated time. A test can slow or cut the links,
 * and kill, crash or pause the hosts. The same seed always gives the same history.
 *
 * @categoryDescription Network
 * The network, its hosts and links, and the faults that a test can cause.
 * @categoryDescription History
 * The record of connections, deliveries and faults, for assertions and for explaining a failure.
 *
 * @packageDocumentation
 * @module @ring3/netstack
 */

export type { Host } from "./host.js";
export type { LinkOptions } from "./link-options.js";
export { type Hosts, Network, type NetworkOptions } from "./network.js";
export type { NetworkEvent } from "./records/history.js";
