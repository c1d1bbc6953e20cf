/**
 * A simulated network of hosts, under Node's own net, dgram and dns.
 *
 * @packageDocumentation
 * @module @ring3/netstack
 */

export {};
