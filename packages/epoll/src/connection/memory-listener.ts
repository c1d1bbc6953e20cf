import {
  ErrnoError,
  EventIn,
  type EventMask,
  EventNVal,
  EventOut,
  Queue,
  type WaitOptions,
  WouldBlock,
} from "@ring3/waiter";
import { append, blockAs, type Linked, type List, unlink } from "@ring3/waiter/internal";
import { ClosableSource, Watchers } from "../closable-source.js";
import { checkPositive } from "../event-poll/limits.js";
import { capacityOf, type PipeOptions } from "../pipe/pipe.js";
import { quietSource } from "../quiet-source.js";
import { runAll } from "../run-all.js";
import { acceptAll } from "./accept-all.js";
import type { Connection, Listener } from "./connection.js";
import { MemoryConnection } from "./duplex-pair.js";

/**
 * The options of a {@link MemoryListener}.
 *
 * @category Connections
 */
export interface MemoryListenerOptions extends PipeOptions {
  /** How many connections may wait to be accepted. The default is 4,096. */
  backlog?: number | undefined;
}

interface Pending extends Linked<Pending> {
  readonly connection: MemoryConnection;
}

/**
 * A listener that needs no network. Clients call {@link MemoryListener.connect}, and each connection is a
 * {@link duplexPair}. Closing the listener resets the connections that have not been accepted.
 *
 * @example
 * ```ts
 * import { MemoryListener } from "@ring3/epoll";
 *
 * const listener = new MemoryListener();
 * const client = await listener.connect();
 * for await (const connection of listener) {
 *   await connection.write(Buffer.from("welcome"));
 *   listener.close(); // ends the loop
 * }
 * console.log(await client.read(Buffer.alloc(16))); // 7
 * ```
 *
 * @category Connections
 */
export class MemoryListener extends ClosableSource implements Listener, AsyncIterable<Connection> {
  readonly #capacity: number;
  readonly #pending: List<Pending> = { head: null, tail: null };
  readonly #connectors = new Queue();
  readonly #watchers: Watchers;
  /** How many more connections the backlog has room for. */
  #room: number;

  /** @throws TypeError or ErrnoError EINVAL for a wrong option. */
  constructor(options?: MemoryListenerOptions) {
    const watchers = new Watchers();
    super(watchers, () => this.#refuseAll());
    this.#watchers = watchers;
    this.#capacity = capacityOf(options);
    const { backlog = 4096 } = options ?? {};
    checkPositive("backlog", backlog);
    this.#room = backlog;
  }

  /**
   * Returns the client's end of a new connection, or `WouldBlock` while the backlog is full. The client can write
   * before the connection is accepted.
   *
   * @throws ErrnoError ECONNREFUSED if the listener is closed.
   */
  tryConnect(): Connection | typeof WouldBlock {
    if (this.#watchers.closed) throw new ErrnoError("ECONNREFUSED", "the listener is closed");
    if (this.#room === 0) return WouldBlock;
    const connection = new MemoryConnection(this.#capacity);
    append(this.#pending, { connection, prev: null, next: null });
    this.#room--;
    this.#watchers.notify(EventIn);
    return connection.peer;
  }

  /** Waits for room in the backlog, then acts like {@link tryConnect}. */
  connect(options?: WaitOptions): Promise<Connection> {
    const attempt = (): Connection | typeof WouldBlock => this.tryConnect();
    return blockAs("MemoryListener.connect", quietSource(this.#connectors), EventOut, attempt, options);
  }

  /**
   * Returns the connection that has waited longest, or `WouldBlock` if there is none.
   *
   * @throws ErrnoError EBADF if the listener is closed.
   */
  tryAccept(): Connection | typeof WouldBlock {
    this.#watchers.checkOpen();
    const oldest = this.#pending.head;
    if (oldest === null) return WouldBlock;
    unlink(this.#pending, oldest);
    if (this.#room++ === 0) this.#connectors.notify(EventOut);
    return oldest.connection;
  }

  /** Waits for a connection, then acts like {@link tryAccept}. */
  accept(options?: WaitOptions): Promise<Connection> {
    return blockAs("MemoryListener.accept", this, EventIn, () => this.tryAccept(), options);
  }

  /** Yields each connection until the listener is closed. Leaving the loop does not close the listener. */
  [Symbol.asyncIterator](): AsyncGenerator<Connection, void, undefined> {
    return acceptAll(this);
  }

  /** Returns In while a connection is waiting. */
  readiness(mask: EventMask): EventMask {
    if (this.#watchers.closed) return EventNVal;
    return this.#pending.head === null ? 0 : mask & EventIn;
  }

  /** Refuses the clients that wait for room in the backlog, and resets the connections not yet accepted. */
  #refuseAll(): void {
    const steps = [() => this.#connectors.notify(EventOut)];
    for (let pending = this.#pending.head; pending !== null; pending = pending.next) {
      const { connection } = pending;
      steps.push(() => connection.refuse());
    }
    this.#pending.head = this.#pending.tail = null;
    runAll(steps);
  }
}
