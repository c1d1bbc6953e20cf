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

/** The options of a {@link MemoryListener}. */
export interface MemoryListenerOptions extends PipeOptions {
  /** How many connections may wait to be accepted. The default is 4,096. */
  backlog?: number | undefined;
}

interface Pending extends Linked<Pending> {
  readonly connection: MemoryConnection;
}

/** A listener without a network. Clients connect by calling it, and each connection is a {@link duplexPair}. */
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
   * The client's end of a new connection, which can be written to before it is accepted. It would block while the
   * backlog is full.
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

  /** Waits for room in the backlog, then does as {@link tryConnect}. */
  connect(options?: WaitOptions): Promise<Connection> {
    const attempt = (): Connection | typeof WouldBlock => this.tryConnect();
    return blockAs("MemoryListener.connect", quietSource(this.#connectors), EventOut, attempt, options);
  }

  /**
   * Takes the connection that has waited longest.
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

  /** Waits for a connection, then does as {@link tryAccept}. */
  accept(options?: WaitOptions): Promise<Connection> {
    return blockAs("MemoryListener.accept", this, EventIn, () => this.tryAccept(), options);
  }

  /** Yields each connection until the listener is closed. Leaving the loop does not close the listener. */
  [Symbol.asyncIterator](): AsyncGenerator<Connection, void, undefined> {
    return acceptAll(this);
  }

  /** In, while a connection is waiting. */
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
