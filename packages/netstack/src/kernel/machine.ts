import { canonical, type Endpoint, Flow, isHostRange, isLoopback, isV6, isWildcard } from "./address.js";
import { Ack, NoBytes, type Packet, Rst, type Segment, Syn } from "./packet.js";
import { type Binding, PortTable } from "./port-table.js";
import type { Errno } from "./socket.js";
import type { TcpListener } from "./tcp-listener.js";
import type { TcpSocket } from "./tcp-socket.js";
import type { UdpSocket } from "./udp-socket.js";
import type { UnixListener } from "./unix-socket.js";
import type { Wire } from "./wire.js";

// The default of net.ipv4.ip_local_port_range.
const FirstEphemeralPort = 32_768;
const EphemeralPorts = 28_232;

/** The kernel of one host: its addresses, ports and connections. It outlives the host's processes. */
export class Machine {
  readonly wire: Wire;
  readonly name: string;
  readonly address: string;
  /** False from a crash until the next boot. */
  powered = true;
  /** The TCP connections, by the key of their outgoing flow. */
  readonly connections: Map<string, TcpSocket> = new Map();
  readonly listeners: PortTable<TcpListener> = new PortTable();
  readonly udpSockets: PortTable<UdpSocket> = new PortTable();
  readonly unixListeners: Map<string, UnixListener> = new Map();
  #nextPort: number;

  constructor(wire: Wire, name: string, address: string) {
    this.wire = wire;
    this.name = name;
    this.address = address;
    this.#nextPort = Math.floor(wire.random() * EphemeralPorts);
    wire.machines.set(address, this).set(name.toLowerCase(), this);
  }

  /** Checks a request to bind, and returns it with the address in canonical form and port 0 replaced. */
  checkBinding<T extends { binding: Binding }>(table: PortTable<T>, request: Binding): Binding | Errno {
    const address = canonical(request.address);
    if (!isWildcard(address) && !isLoopback(address) && address !== this.address) return "EADDRNOTAVAIL";
    const port = request.port || this.#ephemeralPort((candidate) => !table.has(candidate));
    const binding = { ...request, address, port };
    return port === 0 || table.conflicts(binding) ? "EADDRINUSE" : binding;
  }

  /** Returns the flow from this machine to an address and port. Without a binding, it picks a free TCP port. */
  route(binding: Binding | undefined, target: string, port: number): Flow | Errno {
    let address = canonical(target);
    if (isWildcard(address)) address = isV6(address) ? "::1" : "127.0.0.1";
    const machine = isLoopback(address) ? this : this.wire.machines.get(address);
    if (machine === undefined) return isHostRange(address) ? "EHOSTUNREACH" : "ENETUNREACH";

    let source = isLoopback(address) ? (isV6(address) ? "::1" : "127.0.0.1") : this.address;
    if (binding !== undefined && !isWildcard(binding.address)) source = binding.address;
    if (isV6(source) !== isV6(address) || (isLoopback(source) && machine !== this)) return "EINVAL";

    const destination: Endpoint = { machine, address, port };
    const flowFrom = (from: number): Flow =>
      new Flow({ machine: this, address: source, port: from }, destination);
    if (binding !== undefined) return flowFrom(binding.port);
    let flow: Flow | undefined;
    const found = this.#ephemeralPort((candidate) => {
      flow = flowFrom(candidate);
      const isSelf = machine === this && candidate === port;
      return !isSelf && !this.listeners.has(candidate) && !this.connections.has(flow.key);
    });
    return found !== 0 && flow !== undefined ? flow : "EADDRNOTAVAIL";
  }

  receive(packet: Packet): void {
    const { flow } = packet;
    const { address, port } = flow.destination;
    if (packet.kind !== "tcp") {
      const taken = this.udpSockets.find(address, port, flow.source.port)?.receive(packet);
      if (taken || packet.kind === "unreachable") return;
      this.wire.drop(packet, "port closed");
      this.wire.send({ kind: "unreachable", flow: flow.reverse, payload: NoBytes });
      return;
    }
    const connection = this.connections.get(flow.reverse.key);
    const listener = packet.flags === Syn ? this.listeners.find(address, port, flow.source.port) : undefined;
    if (connection !== undefined) connection.receive(packet);
    else if (listener !== undefined) listener.receive(packet);
    else this.refuse(packet);
  }

  /** Answers a segment that belongs to no connection with a reset. */
  refuse({ flow, flags, seq, ack }: Segment): void {
    if ((flags & Rst) !== 0) return;
    const numbers =
      flags === Syn ? { flags: Rst | Ack, seq: 0, ack: seq + 1 } : { flags: Rst, seq: ack, ack: 0 };
    const { epoch } = this.wire;
    this.wire.send({ kind: "tcp", flow: flow.reverse, payload: NoBytes, window: 0, epoch, ...numbers });
  }

  /** Forgets every connection without telling the peers. */
  powerOff(): void {
    this.powered = false;
    for (const connection of this.connections.values()) connection.discard();
    this.wire.changed();
  }

  /** Returns the next ephemeral port that `isFree` accepts, or 0 if there is none. */
  #ephemeralPort(isFree: (port: number) => boolean): number {
    for (let tries = 0; tries < EphemeralPorts; tries++) {
      const port = FirstEphemeralPort + (this.#nextPort++ % EphemeralPorts);
      if (isFree(port)) return port;
    }
    return 0;
  }
}
