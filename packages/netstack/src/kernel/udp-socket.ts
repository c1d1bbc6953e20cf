import type { Flow } from "./address.js";
import { Fifo } from "./fifo.js";
import { Lane } from "./lane.js";
import type { Machine } from "./machine.js";
import type { Datagram } from "./packet.js";
import type { Path } from "./path.js";
import type { Binding } from "./port-table.js";
import type { Errno } from "./socket.js";

/** The default of net.core.rmem_default and net.core.wmem_default. */
export const DefaultBufferSize = 212_992;
/** Linux also charges a buffer for the bookkeeping of each datagram. This is about what it costs on loopback. */
const Overhead = 832;
const LargestDatagram = 65_507;

/** A bound UDP socket. */
export class UdpSocket {
  /** Called by kernel code when there is a datagram or an error to take. */
  onChange: (() => void) | undefined;
  readonly binding: Binding;
  readonly label: string;
  /** The flow to the only peer, after `connect`. */
  peer: Flow | undefined;
  receiveBufferSize: number = DefaultBufferSize;
  readonly #machine: Machine;
  readonly #received = new Fifo<Datagram>();
  readonly #lanes = new Map<Path, Lane>();
  #buffered = 0;
  #error: Errno | undefined;

  /** `binding` must come from `machine.checkBinding`. */
  constructor(machine: Machine, binding: Binding) {
    this.binding = binding;
    this.label = `${machine.name}:${binding.port}`;
    this.#machine = machine;
    machine.udpSockets.add(this);
  }

  get isReadable(): boolean {
    return this.#received.size > 0 || this.#error !== undefined;
  }

  /** Returns the flow from this socket to an address and port. */
  route(address: string, port: number): Flow | Errno {
    return address === "255.255.255.255" ? "EACCES" : this.#machine.route(this.binding, address, port);
  }

  send(flow: Flow, payload: Uint8Array): Errno | undefined {
    if (payload.length > LargestDatagram) return "EMSGSIZE";
    if (this.#error !== undefined) return this.#takeError();
    const machine = this.#machine;
    const { wire } = machine;
    const path = wire.pathOf(flow);
    const send = (): void => {
      if (machine.powered) wire.send({ kind: "udp", flow, payload }, this.#laneFor(path));
    };
    if (path.isLimited) path.pace(Math.max(payload.length, 1), send);
    else send();
    wire.scheduler.flush();
    return undefined;
  }

  /** Returns the pending error or the next datagram. */
  take(): Datagram | Errno | undefined {
    if (this.#error !== undefined) return this.#takeError();
    const datagram = this.#received.shift();
    if (datagram !== undefined) this.#buffered -= datagram.payload.length + Overhead;
    return datagram;
  }

  /** Returns false if the datagram is not for this socket, because it is connected to another peer. */
  receive(datagram: Datagram): boolean {
    const { flow, payload } = datagram;
    const { wire } = this.#machine;
    if (this.peer !== undefined && this.peer.key !== flow.reverse.key) return false;
    if (datagram.kind === "unreachable") {
      // Linux tells only a connected socket.
      if (this.peer !== undefined) this.#error = "ECONNREFUSED";
    } else if (this.#buffered >= this.receiveBufferSize) {
      wire.drop(datagram, "buffer full");
    } else {
      this.#buffered += payload.length + Overhead;
      this.#received.push(datagram);
      wire.history.add("deliver", flow.from, flow.to, payload.length, "udp");
    }
    this.onChange?.();
    return true;
  }

  close(): void {
    this.#machine.udpSockets.remove(this);
  }

  /** Datagrams keep their order on a link without jitter. With jitter, each one travels by itself. */
  #laneFor(path: Path): Lane | undefined {
    if (path.settings.jitter > 0n) return undefined;
    if (!this.#lanes.has(path)) this.#lanes.set(path, new Lane(this.#machine.wire));
    return this.#lanes.get(path);
  }

  #takeError(): Errno | undefined {
    const error = this.#error;
    this.#error = undefined;
    return error;
  }
}
