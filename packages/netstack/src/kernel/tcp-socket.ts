import { Second } from "@ring3/ktime";
import type { Flow } from "./address.js";
import { KeepAlive, type KeepAliveSettings } from "./keep-alive.js";
import { Lane } from "./lane.js";
import type { Machine } from "./machine.js";
import { Ack, Fin, NoBytes, Rst, type Segment, Syn } from "./packet.js";
import type { Path } from "./path.js";
import type { Binding } from "./port-table.js";
import { Alarm } from "./scheduler.js";
import type { Errno, StreamSocket } from "./socket.js";
import type { TcpListener } from "./tcp-listener.js";
import { BufferSize, TcpReceiver } from "./tcp-receiver.js";
import { TcpSender } from "./tcp-sender.js";
import type { Wire } from "./wire.js";

/** How long a closed socket waits for the peer's FIN: the default of tcp_fin_timeout. */
const FinTimeout = 60n * Second;

/**
 * One end of a TCP connection, after RFC 9293 and RFC 5961, with Linux's error codes.
 *
 * "open" covers ESTABLISHED and all the closing states, which differ only in which FINs have been sent and
 * acknowledged. There is no TIME-WAIT: random initial sequence numbers keep old segments out of a new connection.
 */
export class TcpSocket implements StreamSocket {
  onChange: (() => void) | undefined;
  state: "syn-sent" | "syn-received" | "open" | "closed";
  /** From this end to the peer. */
  readonly flow: Flow;
  readonly wire: Wire;
  readonly path: Path;
  /** Whether its owner has closed it, so that only the kernel still holds it. */
  isOrphan = false;
  /** The epoch in which the peer sent the last segment that arrived, or -1 if the peer may be gone. */
  peerEpoch = -1;
  /** Why `connect` failed, if it did. */
  connectError: Errno | undefined;
  readonly #sender: TcpSender;
  readonly #receiver = new TcpReceiver();
  readonly #lane: Lane;
  readonly #listener: TcpListener | undefined;
  #keepAlive: KeepAlive | undefined;
  #finTimeout: Alarm | undefined;
  #isShutDown = false;
  /** The error that the next read or write reports: Linux's `sk_err`. */
  #error: Errno | undefined;

  private constructor(flow: Flow, listener: TcpListener | undefined) {
    const { machine } = flow.source;
    this.state = listener === undefined ? "syn-sent" : "syn-received";
    this.flow = flow;
    this.wire = machine.wire;
    this.path = this.wire.pathOf(flow);
    this.#listener = listener;
    this.#lane = new Lane(this.wire);
    this.#sender = new TcpSender(this, Math.floor(this.wire.random() * 2 ** 32) + 1);
    machine.connections.set(flow.key, this);
  }

  /** Starts to connect. `state` leaves "syn-sent" when the outcome is known. */
  static connect(
    machine: Machine,
    from: Binding | undefined,
    address: string,
    port: number,
  ): TcpSocket | Errno {
    const flow = machine.route(from, address, port);
    if (typeof flow === "string") return flow;
    if (machine.connections.has(flow.key)) return "EADDRNOTAVAIL";
    const socket = new TcpSocket(flow, undefined);
    machine.wire.history.add("connect", flow.from, flow.to);
    socket.#sender.push(Syn);
    machine.wire.scheduler.flush();
    return socket;
  }

  /** Answers a SYN. The new socket joins the queue of `listener` when the handshake is complete. */
  static answer(syn: Segment, listener: TcpListener): void {
    const socket = new TcpSocket(syn.flow.reverse, listener);
    socket.#receiver.expected = syn.seq + 1;
    socket.#sender.push(Syn | Ack);
  }

  // System calls.

  get label(): string {
    return `${this.flow.from} to ${this.flow.to}`;
  }

  get available(): number {
    return this.#receiver.available;
  }

  get ended(): boolean {
    return this.#receiver.finished || this.state === "closed";
  }

  get hungUp(): boolean {
    return this.state === "closed" || (this.#receiver.finished && this.#isShutDown);
  }

  get keepAlive(): KeepAliveSettings | undefined {
    return this.#keepAlive?.settings;
  }

  set keepAlive(settings: KeepAliveSettings | undefined) {
    this.#keepAlive?.stop();
    this.#keepAlive = settings && this.state === "open" ? new KeepAlive(this, settings) : undefined;
  }

  read(count: number): Uint8Array {
    const bytes = this.#receiver.read(count);
    if (this.state === "open" && this.#receiver.needsWindowUpdate) {
      this.#sendAck();
      this.wire.scheduler.flush();
    }
    return bytes;
  }

  readError(): Errno | undefined {
    // After a FIN, Linux reports the end of the stream even if a reset has followed.
    return this.#receiver.finished ? undefined : this.#takeError();
  }

  write(bytes: Uint8Array): number | Errno {
    if (this.state !== "open" || this.#isShutDown) return this.#takeError() ?? "EPIPE";
    const count = this.#sender.write(bytes);
    this.wire.scheduler.flush();
    return count;
  }

  markEncrypted(): void {
    this.flow.isEncrypted = true;
  }

  shutdown(): void {
    if (this.state !== "open" || this.#isShutDown) return;
    this.#isShutDown = true;
    this.#sender.push(Fin | Ack);
    this.wire.scheduler.flush();
  }

  /** Unsent data is still delivered. Unread data makes it a reset, which tells the peer that data was lost. */
  close(): void {
    this.isOrphan = true;
    this.onChange = undefined;
    if (this.state !== "open" || this.available > 0) {
      this.reset();
      return;
    }
    this.shutdown();
    this.#finishIfDone();
  }

  /** Closes at once, as with a zero SO_LINGER. */
  reset(): void {
    if (this.state === "open") this.emit(Rst | Ack, this.#sender.sent);
    this.discard();
    this.wire.scheduler.flush();
  }

  // For the rest of the kernel.

  /** Whether the peer has acknowledged everything that was written. */
  get isIdle(): boolean {
    return this.#sender.isIdle;
  }

  emit(flags: number, seq: number, payload: Uint8Array = NoBytes): void {
    const { flow, wire } = this;
    const ack = this.#receiver.expected;
    const window = this.#receiver.advertise();
    wire.send({ kind: "tcp", flow, payload, flags, seq, ack, window, epoch: wire.epoch }, this.#lane);
  }

  /** Sends a segment with an old sequence number, which a live peer must answer. */
  probe(): void {
    this.emit(Ack, this.#sender.acked - 1);
  }

  /** Ends the connection with an error for its owner. */
  fail(error: Errno, { sendReset = false }: { sendReset?: boolean } = {}): void {
    const { from, to } = this.flow;
    if (error === "ETIMEDOUT") this.wire.history.add("timeout", from, to);
    else this.wire.history.add(error === "ECONNREFUSED" ? "refuse" : "reset", to, from);
    if (sendReset) this.emit(Rst | Ack, this.#sender.sent);
    if (this.state === "syn-sent") this.connectError = error;
    else this.#error = error;
    this.discard();
    this.onChange?.();
  }

  /** Forgets the connection without telling the peer. Bytes that have arrived can still be read. */
  discard(): void {
    if (this.state === "closed") return;
    this.state = "closed";
    this.flow.source.machine.connections.delete(this.flow.key);
    this.#sender.stop();
    this.#keepAlive?.stop();
    this.#finTimeout?.cancel();
  }

  receive(segment: Segment): void {
    const { flags, seq } = segment;
    // Negative for a segment that has been seen before, and far from zero for one of an older connection.
    const offset = seq - this.#receiver.expected;
    if (this.state === "syn-sent") this.#receiveWhileConnecting(segment);
    else if ((flags & Rst) !== 0) this.#receiveReset(offset);
    else if (flags === Syn && this.state === "syn-received" && offset === -1) this.#sender.resendFirst();
    // The peer may have rebooted. If so, it answers this challenge with a reset.
    else if ((flags & Syn) !== 0) this.#sendAck();
    else if (Math.abs(offset) > 2 * BufferSize) this.wire.drop(segment, "old connection");
    else if (this.state === "open" || this.#completeHandshake(segment))
      this.#receiveWhileOpen(segment, offset);
  }

  #receiveWhileConnecting(segment: Segment): void {
    const { flags } = segment;
    if ((flags & Ack) === 0) return;
    if (segment.ack !== this.#sender.sent) {
      this.flow.source.machine.refuse(segment);
    } else if ((flags & Rst) !== 0) {
      this.fail("ECONNREFUSED");
    } else if ((flags & Syn) !== 0) {
      this.state = "open";
      this.peerEpoch = segment.epoch;
      this.#receiver.expected = segment.seq + 1;
      this.#sender.acknowledge(segment.ack, segment.window);
      this.#sendAck();
      this.onChange?.();
    }
  }

  /** Handles the last step of the handshake on the listening side, and returns whether the connection is open. */
  #completeHandshake(segment: Segment): boolean {
    const listener = this.#listener as TcpListener;
    if (listener.closed || segment.ack !== this.#sender.sent) {
      if (listener.closed) this.discard();
      this.flow.source.machine.refuse(segment);
    } else if (listener.isFull) {
      this.wire.drop(segment, "backlog full");
    } else {
      this.state = "open";
      this.wire.history.add("establish", this.flow.to, this.flow.from);
      listener.enqueue(this);
    }
    return this.state === "open";
  }

  #receiveReset(offset: number): void {
    const { finished } = this.#receiver;
    if (offset === 0 || (offset === -1 && finished)) {
      this.fail(finished && !this.#isShutDown ? "EPIPE" : "ECONNRESET");
    } else if (offset > 0 && offset <= BufferSize) {
      // Something before the reset was lost. The answer to this challenge is a reset with the exact number.
      this.#sendAck();
    }
  }

  #receiveWhileOpen(segment: Segment, offset: number): void {
    const receiver = this.#receiver;
    const { flow, payload } = segment;
    this.peerEpoch = segment.epoch;
    this.#keepAlive?.heard();
    if (this.isOrphan && payload.length > 0 && offset >= 0) {
      // Nobody will ever read this data.
      this.discard();
      this.flow.source.machine.refuse(segment);
      return;
    }
    this.#sender.acknowledge(segment.ack, segment.window);

    if (offset >= 0 && (payload.length > 0 || (segment.flags & Fin) !== 0)) {
      const bytes = receiver.add(segment);
      if (bytes > 0)
        this.wire.history.add("deliver", flow.from, flow.to, flow.isEncrypted ? undefined : bytes);
      if (receiver.finished) this.wire.history.add("end", flow.from, flow.to);
      this.#sendAck();
    } else if (offset < 0) {
      this.#sendAck();
    }
    this.#finishIfDone();
    this.onChange?.();
  }

  #finishIfDone(): void {
    if (this.state !== "open" || !this.#isShutDown || !this.#sender.isIdle) return;
    if (this.#receiver.finished) {
      this.discard();
    } else if (this.isOrphan && this.#finTimeout === undefined) {
      this.keepAlive = undefined;
      this.#finTimeout = new Alarm(this.wire.scheduler, () => {
        this.discard();
        // The peer may have put off its keep-alive probes, which would now get a reset.
        const peer = this.flow.destination.machine.connections.get(this.flow.reverse.key);
        if (peer === undefined) return;
        peer.peerEpoch = -1;
        peer.#keepAlive?.wake();
      });
      this.#finTimeout.after(FinTimeout);
    }
  }

  #sendAck(): void {
    this.emit(Ack, this.#sender.sent);
  }

  #takeError(): Errno | undefined {
    const error = this.#error;
    this.#error = undefined;
    return error;
  }
}
