import {
  ErrnoError,
  EventErr,
  EventHUp,
  EventIn,
  type EventMask,
  EventOut,
  EventRdHUp,
  type WaitOptions,
  WouldBlock,
  type WriteOptions,
} from "@ring3/waiter";
import { readSome, writeAll } from "@ring3/waiter/internal";
import { checkBytes } from "@ring3/waiter/internal/arguments";
import { Endpoint } from "../endpoint.js";
import { capacityOf, type PipeOptions } from "../pipe/pipe.js";
import { PipeBuffer } from "../pipe/pipe-buffer.js";
import { runAll } from "../run-all.js";
import type { Connection } from "./connection.js";

/** One end of a connection in memory, with the rules of a Unix stream socket. */
export class MemoryConnection extends Endpoint implements Connection {
  readonly peer: MemoryConnection;
  readonly #inbox: PipeBuffer;
  /** Whether this end can no longer write, because it has half-closed or either end has closed. */
  #writeShut = false;
  /** Whether a read has yet to report that the peer closed without reading everything. */
  #reset = false;

  constructor(capacity: number, peer?: MemoryConnection) {
    super();
    this.#inbox = new PipeBuffer(capacity);
    this.peer = peer ?? new MemoryConnection(capacity, this);
  }

  tryRead(into: Uint8Array): number | typeof WouldBlock {
    checkBytes("into", into);
    this.checkOpen();
    const inbox = this.#inbox;
    if (into.length === 0) return 0;
    if (inbox.length === 0) return this.#readNothing();
    const wasFull = inbox.full;
    const count = inbox.read(into);
    if (wasFull && !inbox.full) this.peer.watchers.notify(EventOut);
    return count;
  }

  tryWrite(bytes: Uint8Array): number | typeof WouldBlock {
    checkBytes("bytes", bytes);
    this.checkOpen();
    if (this.#writeShut) {
      throw new ErrnoError(
        "EPIPE",
        this.peer.closed ? "the peer has closed" : "the connection is closed for writing",
      );
    }
    if (bytes.length === 0) return 0;
    const count = this.peer.#inbox.write(bytes);
    if (count === 0) return WouldBlock;
    this.peer.watchers.notify(EventIn);
    return count;
  }

  read(into: Uint8Array, options?: WaitOptions): Promise<number> {
    return readSome(this, into, options);
  }

  write(bytes: Uint8Array, options?: WriteOptions): Promise<void> {
    return writeAll(this, bytes, options);
  }

  closeWrite(): void {
    this.checkOpen();
    if (this.#writeShut) return;
    this.#writeShut = true;
    runAll([() => this.#announce(), () => this.peer.#announce()]);
  }

  /** Closes this end and resets the peer, even if no bytes are unread. */
  refuse(): void {
    this.peer.#reset = true;
    this.close();
  }

  protected events(): EventMask {
    let events = this.#reset ? EventErr : 0;
    if (this.#inbox.length > 0) events |= EventIn;
    if (this.#writeShut || !this.peer.#inbox.full) events |= EventOut;
    if (this.peer.#writeShut) events |= EventIn | EventRdHUp | (this.#writeShut ? EventHUp : 0);
    return events;
  }

  protected release(): void {
    const { peer } = this;
    if (this.#inbox.length > 0) peer.#reset = true;
    this.#inbox.clear();
    this.#writeShut = peer.#writeShut = true;
    peer.#announce();
  }

  #readNothing(): 0 | typeof WouldBlock {
    if (!this.#reset) return this.peer.#writeShut ? 0 : WouldBlock;
    this.#reset = false;
    throw new ErrnoError("ECONNRESET", "the peer closed without reading all that was sent");
  }

  /** Notifies every event that holds, because a change of state concerns every watcher. */
  #announce(): void {
    if (!this.closed) this.watchers.notify(this.events());
  }
}

/**
 * Returns two in-memory connections that are joined to each other, as socketpair(2) does.
 *
 * Each is ready for RdHUp once the other will write no more, and for HUp once neither will. Writing to a closed
 * peer fails with EPIPE. If a peer closes with bytes unread, one read fails with ECONNRESET, after the last byte
 * and before the end.
 *
 * @throws TypeError or ErrnoError EINVAL for a wrong capacity.
 *
 * @example
 * ```ts
 * import { duplexPair } from "@ring3/epoll";
 *
 * const [client, server] = duplexPair();
 * await client.write(Buffer.from("ping"));
 * client.closeWrite();
 * const buffer = Buffer.alloc(16);
 * console.log(await server.read(buffer), await server.read(buffer)); // 4 0
 * ```
 *
 * @category Connections
 */
export function duplexPair(options?: PipeOptions): [Connection, Connection] {
  const connection = new MemoryConnection(capacityOf(options));
  return [connection, connection.peer];
}
