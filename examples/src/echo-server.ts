// An echo server on one edge-triggered EventPoll. It knows neither sockets nor real time: give it a TCP
// listener and a real clock in production, and a MemoryListener and a synthetic clock in a test.

import { type Connection, EventPoll, type Listener } from "@ring3/epoll";
import { afterFunc, type Clock, type Duration, type FuncTimer } from "@ring3/ktime";
import { block, ErrnoError, EventIn, EventOut, WouldBlock } from "@ring3/waiter";

/** The options of an {@link EchoServer}. */
export interface EchoOptions {
  clock: Clock;
  /** A connection on which no byte moves for this long is closed. */
  idleTimeout: Duration;
  /** Called with the reason why each connection was closed: "end", "idle", "shutdown", or an errno such as "ECONNRESET". */
  onClose?: (reason: string) => void;
}

interface Session {
  readonly connection: Connection;
  readonly idleTimer: FuncTimer;
  /** Bytes that were read and could not be written yet. Nothing more is read until they are sent. */
  unsent: Uint8Array | undefined;
}

/** Sends every connection's bytes back to it, from construction until it is closed. */
export class EchoServer {
  /** Settles when the server has stopped. It rejects if the listener fails. */
  readonly done: Promise<void>;
  readonly #listener: Listener;
  readonly #options: EchoOptions;
  /** The data of an event is its session, or undefined for the listener. */
  readonly #poll = new EventPoll<Session | undefined>();
  readonly #sessions = new Set<Session>();
  /** One buffer serves all connections, because no read or write ever waits. */
  readonly #buffer = new Uint8Array(256 * 1024);
  #closed = false;

  constructor(listener: Listener, options: EchoOptions) {
    this.#listener = listener;
    this.#options = options;
    this.#poll.add(listener, EventIn, { edge: true });
    this.done = this.#run();
  }

  /** The number of open connections. */
  get connections(): number {
    return this.#sessions.size;
  }

  /** Closes the listener and every connection. */
  close(): void {
    this.#closed = true;
    this.#poll.close();
    this.#listener.close();
    for (const session of this.#sessions) this.#end(session, "shutdown");
  }

  async #run(): Promise<void> {
    try {
      // A loop around `await poll.wait()` works too, but starts and ends a wait for each batch of events. This one wait
      // lasts as long as the server, which is faster when every batch is a single message.
      await block(this.#poll, EventIn, () => {
        for (const { data: session } of this.#poll.readEvents()) {
          if (session === undefined) this.#acceptAll();
          else this.#serve(session);
        }
        return WouldBlock;
      });
    } catch (error) {
      // Closing the epoll fails its wait with EBADF, which is how the server stops.
      if (this.#closed) return;
      this.close();
      throw error;
    }
  }

  /** An edge is reported once, so this method and #echo continue until they would block. */
  #acceptAll(): void {
    const { clock, idleTimeout } = this.#options;
    for (;;) {
      const connection = this.#listener.tryAccept();
      if (connection === WouldBlock) return;
      const idleTimer = afterFunc(idleTimeout, () => this.#end(session, "idle"), { clock });
      const session: Session = { connection, idleTimer, unsent: undefined };
      this.#sessions.add(session);
      this.#poll.add(connection, EventIn | EventOut, { edge: true, data: session });
    }
  }

  #serve(session: Session): void {
    try {
      if (this.#echo(session) === "end") this.#end(session, "end");
    } catch (error) {
      if (!(error instanceof ErrnoError)) throw error;
      this.#end(session, error.code);
    }
  }

  #echo(session: Session): "blocked" | "end" {
    const { connection } = session;
    let bytes = session.unsent;
    let moved = false;
    for (;;) {
      if (bytes === undefined) {
        const count = connection.tryRead(this.#buffer);
        if (count === WouldBlock) break;
        if (count === 0) return "end";
        bytes = this.#buffer.subarray(0, count);
        moved = true;
      }
      const count = connection.tryWrite(bytes);
      if (count === WouldBlock) break;
      bytes = count < bytes.length ? bytes.subarray(count) : undefined;
      moved = true;
    }
    if (moved) {
      session.unsent = bytes?.slice();
      session.idleTimer.refresh();
    }
    return "blocked";
  }

  #end(session: Session, reason: string): void {
    if (!this.#sessions.delete(session)) return;
    session.idleTimer.stop();
    // Closing a connection also removes it from the epoll.
    session.connection.close();
    this.#options.onClose?.(reason);
  }
}
