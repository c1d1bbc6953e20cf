/**
 * Node's sockets, servers, streams, signals and ports as waitables, and readers and writers as Node streams.
 *
 * @packageDocumentation
 * @module @ring3/epoll/node
 */

export { fromPort, type PortReceiver } from "./port.js";
export { fromServer, type SocketListener } from "./server.js";
export { fromSignal } from "./signal.js";
export { fromSocket, type SocketConnection, type SocketOptions } from "./socket.js";
export { fromReadable, fromWritable } from "./stream-ends.js";
export { type DuplexOptions, toDuplex } from "./to-duplex.js";
export { toReadable, toWritable } from "./to-stream.js";
