import type { Server, Socket } from "node:net";
import type { Duration } from "@ring3/ktime";
import { ErrnoError, EventIn, type WaitOptions, type WouldBlock } from "@ring3/waiter";
import { blockAs } from "@ring3/waiter/internal";
import { acceptAll } from "../connection/accept-all.js";
import type { Listener } from "../connection/connection.js";
import { checkMethods, hasMethods } from "../methods.js";
import { toErrno } from "./failure.js";
import { checkHandleFields, checkStreamFields, hasListened } from "./internals.js";
import { Mailbox } from "./mailbox.js";
import { abort } from "./release.js";
import { lingerOf, type SocketConnection, type SocketOptions, StreamConnection } from "./socket.js";

/**
 * A listener that accepts the connections of a `net.Server`.
 *
 * @category Sockets
 */
export interface SocketListener extends Listener {
  /**
   * Takes the connection that has waited longest.
   *
   * @throws ErrnoError for each error of the server, such as EADDRINUSE, in the order in which it happened; EBADF if it is closed.
   */
  tryAccept(): SocketConnection | typeof WouldBlock;
  /** Waits for a connection, and takes it as {@link tryAccept} does. */
  accept(options?: WaitOptions): Promise<SocketConnection>;
}

/** The latest listener of each server. A server that listens again after a close can get a new one. */
const listeners = new WeakMap<Server, ServerListener>();

class ServerListener extends Mailbox<SocketConnection> implements SocketListener {
  readonly #server: Server;
  /** Closing a server a second time would make it emit "close" a second time. */
  #serverClosed = false;

  constructor(server: Server, linger: Duration) {
    super();
    if (listeners.get(server)?.closed === false)
      throw new ErrnoError("EBUSY", "the server has been taken over already");
    listeners.set(server, this);
    this.#server = server;
    // The "connection" event of a TLS server has the socket that carries the encrypted bytes.
    const event = hasMethods(server, "setSecureContext") ? "secureConnection" : "connection";
    server.on(event, (socket: Socket) => {
      if (!this.closed) this.#admit(socket, linger);
      // A handshake can end after the listener has closed.
      else if (listeners.get(server) === this) abort(socket);
    });
    server.on("error", (error) => this.deliver(toErrno(error)));
    const onClose = (): void => {
      this.#serverClosed = true;
      this.close();
    };
    server.on("close", onClose);
    // A server that has closed already will not emit "close" again. Its owner has one turn in which to listen again.
    if (hasListened(server) && !server.listening) setImmediate(() => server.listening || onClose());
  }

  tryAccept(): SocketConnection | typeof WouldBlock {
    return this.take();
  }

  accept(options?: WaitOptions): Promise<SocketConnection> {
    return blockAs("accept", this, EventIn, () => this.take(), options);
  }

  [Symbol.asyncIterator](): AsyncGenerator<SocketConnection, void, undefined> {
    return acceptAll(this);
  }

  #admit(socket: Socket, linger: Duration): void {
    try {
      checkHandleFields(socket);
    } catch (error) {
      abort(socket);
      this.deliver(error as ErrnoError);
      return;
    }
    this.deliver({ value: new StreamConnection(socket, linger) });
  }

  protected release(): void {
    for (const { socket } of this.takeAll()) abort(socket);
    if (!this.#serverClosed) this.#server.close();
  }
}

/**
 * Turns a TCP, Unix or TLS server into a listener. The server may be listening already, or may start later. Each
 * connection behaves like one from {@link fromSocket}, and `for await` yields them until the listener is closed.
 *
 * Closing the listener closes the server, and resets the connections that have not been accepted. Accepted connections
 * stay open.
 *
 * @throws TypeError if `server` is not a `net.Server`; TypeError or RangeError for a wrong option; ErrnoError
 * EBUSY if it has another listener from this function that is still open.
 * @example
 * ```ts
 * import { once } from "node:events";
 * import { type AddressInfo, connect, createServer } from "node:net";
 * import { fromServer } from "@ring3/epoll/node";
 *
 * const server = createServer();
 * const listener = fromServer(server);
 * await once(server.listen(0, "127.0.0.1"), "listening");
 * connect((server.address() as AddressInfo).port, "127.0.0.1").pipe(process.stdout);
 *
 * for await (const connection of listener) {
 *   await connection.write(Buffer.from("hello\n"));
 *   connection.close();
 *   listener.close(); // This ends the loop.
 * }
 * ```
 * @category Sockets
 */
export function fromServer(
  server: Server,
  options?: SocketOptions,
): SocketListener & AsyncIterable<SocketConnection> {
  checkMethods("server", "a net.Server", server, "on", "listen", "close", "getConnections");
  checkStreamFields();
  return new ServerListener(server, lingerOf(options));
}
