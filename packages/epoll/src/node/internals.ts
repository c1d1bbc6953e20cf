// Everything that the adapters know about Node's private fields is in this file. Each function does something that Node
// has no public API for. If a field is missing, as on another runtime, the function answers "no" or does nothing, and
// the adapter relies on Node's events alone. The tests fail on a Node where one of the fields has moved.

import type { Server, Socket } from "node:net";
import { Readable, type Writable } from "node:stream";

interface Handle {
  readonly fd?: number;
  /** The handle under a TLS socket's handle. */
  readonly _parent?: Handle;
  useUserBuffer?(buffer: Uint8Array): void;
  close?(done: () => void): void;
  /** Only a TCP handle has this. */
  reset?(done: () => void): void;
}

interface PrivateFields {
  readonly _handle?: Handle | null;
  readonly _connectionKey?: string;
  readonly _readableState?: { readonly emitClose?: boolean };
  readonly _writableState?: { readonly emitClose?: boolean };
}

const fieldsOf = (object: object): PrivateFields => object;

/** Returns the file descriptor under a socket, or undefined if the stream has none. */
export function descriptorOf(stream: Readable): number | undefined {
  const fd = fieldsOf(stream)._handle?.fd;
  return typeof fd === "number" && fd >= 0 ? fd : undefined;
}

/** Makes `destroy()` reset the TCP connection under a TLS socket. Returns false if `stream` is not TLS over TCP. */
export function resetTlsOnDestroy(stream: Readable): boolean {
  const tcp = fieldsOf(stream)._handle?._parent;
  if (tcp?.reset === undefined) return false;
  tcp.close = tcp.reset;
  return true;
}

/** The symbols under which a socket keeps its `onread` option. They are looked up on the first socket. */
let onreadKeys: (symbol | undefined)[] | undefined;
/** All sockets can share one buffer, because each read is copied out before the next one starts. */
let readBuffer: Uint8Array | undefined;

/**
 * Sets the `onread` option of a connected socket, which Node accepts only when a client is created. The socket still
 * emits "data", but Node no longer allocates 64 KiB for every read, and the chunk skips the stream's own queue.
 */
export function readThroughSharedBuffer(socket: Socket): void {
  onreadKeys ??= ["kBuffer", "kBufferCb"].map((name) =>
    Object.getOwnPropertySymbols(socket).find((key) => key.description === name),
  );
  const [bufferKey, callbackKey] = onreadKeys;
  const fields = socket as unknown as Record<symbol, unknown>;
  const handle = fieldsOf(socket)._handle;
  if (!bufferKey || !callbackKey || fields[bufferKey] !== null) return;
  if (!handle?.useUserBuffer || descriptorOf(socket) === undefined) return;

  readBuffer ??= new Uint8Array(64 * 1024);
  const buffer = readBuffer;
  fields[bufferKey] = buffer;
  fields[callbackKey] = (count: number): boolean => {
    const chunk = Buffer.allocUnsafe(count);
    chunk.set(buffer.subarray(0, count));
    if (!socket.readableFlowing || socket.readableLength > 0 || socket.readableEncoding)
      return socket.push(chunk);
    socket.emit("data", chunk);
    return true;
  };
  // With `onread`, a socket's own `pause` stops reading at once. An ordinary socket first fills the stream's queue.
  socket.pause = Readable.prototype.pause as Socket["pause"];
  handle.useUserBuffer(buffer);
}

/** Whether `server` has listened at some time. This tells a closed server from a new one. */
export function hasListened(server: Server): boolean {
  return fieldsOf(server)._connectionKey !== undefined;
}

/** Whether `stream` was created with `emitClose: false`. */
export function suppressesClose(stream: Readable | Writable): boolean {
  const { _readableState, _writableState } = fieldsOf(stream);
  return (_readableState ?? _writableState)?.emitClose === false;
}

/**
 * Whether `node:tls` or `node:http2` is running on top of `stream`. They leave no mark on it except a "data" listener,
 * which passes each chunk to a native handle.
 */
export function feedsNativeHandle(stream: Readable): boolean {
  return stream.listeners("data").some((listener) => String(listener).includes("._handle.readBuffer("));
}
