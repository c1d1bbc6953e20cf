import { Fifo } from "./fifo.js";
import type { Machine } from "./machine.js";
import type { Segment } from "./packet.js";
import type { Binding } from "./port-table.js";
import { type Listener, MaxBacklog } from "./socket.js";
import { TcpSocket } from "./tcp-socket.js";

/** A listening TCP socket, with its queue of connections that have completed the handshake. */
export class TcpListener implements Listener {
  onChange: (() => void) | undefined;
  readonly binding: Binding;
  readonly label: string;
  closed = false;
  readonly #machine: Machine;
  readonly #backlog: number;
  readonly #queue = new Fifo<TcpSocket>();

  /** `binding` must come from `machine.checkBinding`. */
  constructor(machine: Machine, binding: Binding, backlog: number) {
    this.binding = binding;
    this.label = `${machine.name}:${binding.port}`;
    this.#machine = machine;
    this.#backlog = backlog < 0 ? MaxBacklog : Math.min(backlog, MaxBacklog);
    machine.listeners.add(this);
    machine.wire.history.add("listen", this.label);
  }

  /** Linux queues one connection more than the backlog. */
  get isFull(): boolean {
    return this.#queue.size > this.#backlog;
  }

  /** Handles a SYN. A full listener ignores it, so the client tries again later. */
  receive(syn: Segment): void {
    if (this.isFull) this.#machine.wire.drop(syn, "backlog full");
    else TcpSocket.answer(syn, this);
  }

  enqueue(socket: TcpSocket): void {
    this.#queue.push(socket);
    this.onChange?.();
  }

  accept(): TcpSocket | undefined {
    return this.#queue.shift();
  }

  /** Resets the connections that were never accepted. */
  close(): void {
    this.closed = true;
    this.#machine.listeners.remove(this);
    while (this.#queue.size > 0) this.#queue.shift()?.reset();
  }
}
