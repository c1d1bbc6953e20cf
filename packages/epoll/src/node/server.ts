import type { Server, Socket } from "node:net";
import type { Duration } from "@ring3/ktime";
import { EventIn, type WaitOptions, type WouldBlock } from "@ring3/waiter";
import { blockAs } from "@ring3/waiter/internal";
import type { Listener } from "../connection/connection.js";
import { checkMethods, hasMethods } from "../methods.js";
import { toErrno } from "./failure.js";
import { hasListened } from "./internals.js";
import { Mailbox } from "./mailbox.js";
import { abort } from "./release.js";
import { lingerOf, type SocketConnection, type SocketOptions, StreamConnection } from "./socket.js";

/** A listener on a `net.Server`. */
export interface SocketListener extends Listener {
  /**
   * Takes the connection that has waited longest.
   *
   * @throws ErrnoError for each error of the server, such as EADDRINUSE, in its turn; EBADF if it is closed.
   */
  tryAccept(): SocketConnection | typeof WouldBlock;
  /** Waits for a connection, then does as {@link tryAccept}. */
  accept(options?: WaitOptions): Promise<SocketConnection>;
}

class ServerListener extends Mailbox<SocketConnection> implements SocketListener {
  readonly #server: Server;
  /** Closing a server a second time would make it emit "close" a second time. */
  #serverClosed = false;

  constructor(server: Server, linger: Duration) {
    super();
    this.#server = server;
    // The "connection" of a TLS server is the encrypted stream.
    const event = hasMethods(server, "setSecureContext") ? "secureConnection" : "connection";
    server.on(event, (socket: Socket) => {
      // A handshake can end after the listener has closed.
      if (this.closed) abort(socket);
      else this.deliver({ value: new StreamConnection(socket, linger) });
    });
    server.on("error", (error) => this.deliver(toErrno(error)));
    const onClose = (): void => {
      this.#serverClosed = true;
      this.close();
    };
    server.on("close", onClose);
    // A server that has closed already will not say so again. Its owner has one turn in which to listen again.
    if (hasListened(server) && !server.listening) setImmediate(() => server.listening || onClose());
  }

  tryAccept(): SocketConnection | typeof WouldBlock {
    return this.take();
  }

  accept(options?: WaitOptions): Promise<SocketConnection> {
    return blockAs("accept", this, EventIn, () => this.take(), options);
  }

  protected release(): void {
    for (const { socket } of this.takeAll()) abort(socket);
    if (!this.#serverClosed) this.#server.close();
  }
}

/**
 * Takes over the connections of `server`, a TCP, Unix or TLS server that is listening or about to. Each is as
 * {@link fromSocket} gives it. Closing the listener closes the server and resets the connections not yet accepted;
 * those accepted go on.
 *
 * @throws TypeError if `server` is not a `net.Server`; TypeError or RangeError for a wrong option.
 */
export function fromServer(server: Server, options?: SocketOptions): SocketListener {
  checkMethods("server", "a net.Server", server, "on", "listen", "close", "getConnections");
  return new ServerListener(server, lingerOf(options));
}
