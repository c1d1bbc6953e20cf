import { type PipeReader, type PipeWriter, pipe } from "@ring3/epoll";
import { WouldBlock } from "@ring3/waiter";
import { Fifo } from "./fifo.js";
import type { Machine } from "./machine.js";
import { type Errno, type Listener, MaxBacklog, type StreamSocket } from "./socket.js";

/** The power of two nearest to Linux's default send buffer of 208 KiB. */
const BufferSize = 256 * 1024;

/** One end of a Unix stream connection: a pipe in each direction. */
class UnixSocket implements StreamSocket {
  onChange: (() => void) | undefined;
  peer!: UnixSocket;
  /** This end, as the history names it. */
  readonly #name: string;
  readonly #listener: UnixListener;
  readonly #reader: PipeReader;
  readonly #writer: PipeWriter;
  #isShutDown = false;
  #isEncrypted = false;
  #closed = false;
  #error: Errno | undefined;

  constructor(listener: UnixListener, name: string, reader: PipeReader, writer: PipeWriter) {
    this.#name = name;
    this.#listener = listener;
    this.#reader = reader;
    this.#writer = writer;
  }

  get label(): string {
    return `${this.#name} to ${this.peer.#name}`;
  }

  get available(): number {
    return this.#closed ? 0 : this.#reader.available;
  }

  get ended(): boolean {
    return this.peer.#isShutDown;
  }

  get hungUp(): boolean {
    return this.peer.#closed || (this.#isShutDown && this.ended);
  }

  read(count: number): Uint8Array {
    const bytes = Buffer.allocUnsafe(count);
    this.#reader.tryRead(bytes);
    this.peer.onChange?.();
    return bytes;
  }

  readError(): Errno | undefined {
    const error = this.#error;
    this.#error = undefined;
    return error;
  }

  write(bytes: Uint8Array): number | Errno {
    if (this.#isShutDown || this.peer.#closed) return "EPIPE";
    const count = this.#writer.tryWrite(bytes);
    if (count === WouldBlock || count === 0) return 0;
    const size = this.#isEncrypted ? undefined : count;
    this.#listener.machine.wire.history.add("deliver", this.#name, this.peer.#name, size);
    this.peer.onChange?.();
    return count;
  }

  markEncrypted(): void {
    this.#isEncrypted = true;
  }

  shutdown(): void {
    this.#isShutDown = true;
    this.peer.onChange?.();
  }

  /** As in Linux, closing with unread data gives the peer ECONNRESET. */
  close(neverAccepted = false): void {
    if (neverAccepted || this.available > 0) this.peer.#error = "ECONNRESET";
    this.#closed = true;
    this.onChange = undefined;
    this.#reader.close();
    this.#writer.close();
    this.shutdown();
  }
}

/** A listening Unix socket. Its path exists only in its machine, and only until it is closed. */
export class UnixListener implements Listener {
  onChange: (() => void) | undefined;
  readonly machine: Machine;
  readonly label: string;
  readonly #path: string;
  readonly #backlog: number;
  readonly #queue = new Fifo<UnixSocket>();

  /** `path` must be free. */
  constructor(machine: Machine, path: string, backlog: number) {
    this.machine = machine;
    this.label = `${machine.name}:${path.replace(/^\0/, "@")}`;
    this.#path = path;
    this.#backlog = backlog < 0 ? MaxBacklog : Math.min(backlog, MaxBacklog);
    machine.unixListeners.set(path, this);
    machine.wire.history.add("listen", this.label);
  }

  /** Connects to the listener at `path`. Unlike in TCP, the outcome is known at once. */
  static connect(machine: Machine, path: string): StreamSocket | Errno {
    const listener = machine.unixListeners.get(path);
    // An abstract name, which starts with a zero byte, is not a file that could be missing.
    if (listener === undefined) return path.startsWith("\0") ? "ECONNREFUSED" : "ENOENT";
    if (listener.#queue.size > listener.#backlog) return "EAGAIN";
    const [clientReader, serverWriter] = pipe({ capacity: BufferSize });
    const [serverReader, clientWriter] = pipe({ capacity: BufferSize });
    const client = new UnixSocket(listener, machine.name, clientReader, clientWriter);
    const server = new UnixSocket(listener, listener.label, serverReader, serverWriter);
    client.peer = server;
    server.peer = client;
    machine.wire.history.add("establish", machine.name, listener.label);
    listener.#queue.push(server);
    listener.onChange?.();
    return client;
  }

  accept(): StreamSocket | undefined {
    return this.#queue.shift();
  }

  close(): void {
    this.machine.unixListeners.delete(this.#path);
    while (this.#queue.size > 0) this.#queue.shift()?.close(true);
  }
}
