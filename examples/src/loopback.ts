// TCP on 127.0.0.1, as a Listener and Connections.

import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import {
  fromServer,
  fromSocket,
  type SocketConnection,
  type SocketListener,
  type SocketOptions,
} from "@ring3/epoll/node";

/** The only address that the examples use. */
export const host = "127.0.0.1";

/** Listens on `port`, or on any free port if it is 0. */
export async function listen(
  port = 0,
  options?: SocketOptions,
): Promise<{ listener: SocketListener & AsyncIterable<SocketConnection>; port: number }> {
  const server = createServer({ noDelay: true });
  const listener = fromServer(server, options);
  await once(server.listen({ host, port, backlog: 1024 }), "listening");
  return { listener, port: (server.address() as AddressInfo).port };
}

/** Connects to `port` on loopback. */
export async function dial(port: number): Promise<SocketConnection> {
  const connection = fromSocket(connect({ host, port, noDelay: true }));
  await once(connection.socket, "connect");
  return connection;
}
