/**
 * Adapters between Node's own objects and ring3. The `from` functions make sockets, servers, streams, signals and
 * message ports waitable, so that one `EventPoll` can watch them all. The `to` functions go the other way: they turn
 * readers, writers and connections into Node streams, for code such as `node:http` and `pipeline`.
 *
 * An adapter takes over the object that it is given. From then on, read and write only through the adapter.
 *
 * @categoryDescription Sockets
 * Connections and listeners on TCP, Unix and TLS sockets. They have the same interfaces as the ones in memory.
 *
 * @categoryDescription From Node streams
 * Readers and writers on any Node stream, such as a file or the output of a child process.
 *
 * @categoryDescription To Node streams
 * Node streams on readers, writers and connections.
 *
 * @categoryDescription Signals and ports
 * Abort signals and message ports as sources that an `EventPoll` can watch.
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
