// Everything that the adapters know about Node's private fields is in this file. Each function answers a question that
// Node has no public API for. If a field is missing, as on another runtime, the answer is "no" and the adapter goes by
// Node's events alone. Each function has a test that fails on a Node where its field has moved.

import type { Server } from "node:net";
import type { Readable, Writable } from "node:stream";

interface Handle {
  readonly fd?: number;
  /** The handle under a TLS socket's handle. */
  readonly _parent?: Handle;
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
