// Everything that the adapters know about Node's private fields is in this file. Each function does something that Node
// has no public API for. If a field is missing, the function answers "no" or does nothing. That answer could hide a
// reset or lose bytes, so the `check` functions refuse a Node on which a field has moved. Bun and Deno have their own
// streams and sockets, and are not checked: there the adapters rely on events for whatever is missing.

import { type Server, Socket } from "node:net";
import { PassThrough, Readable, type Writable } from "node:stream";
import { outside } from "@ring3/ktime/internal";
import { ErrnoError } from "@ring3/waiter";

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

const isNode = process.versions.bun === undefined && process.versions.deno === undefined;

function moved(field: string, risk: string): ErrnoError {
  return new ErrnoError(
    "ENOSYS",
    `Node ${process.version} has changed ${field}, so ${risk}; use a newer ring3, or Node 20, 22, 24 or 26`,
  );
}

/** Whether `handle` is of one of Node's own classes. A simulated or mocked socket has another kind, or none. */
function isHandleOf(handle: Handle | null | undefined, ...classes: string[]): handle is Handle {
  return classes.includes(handle?.constructor?.name ?? "");
}

let streamFieldsChecked = false;

/** Throws ENOSYS if this Node has moved a field that the adapters need in every stream, or in every socket. */
export function checkStreamFields(): void {
  if (!isNode || streamFieldsChecked) return;
  if (!suppressesClose(new Readable({ emitClose: false })))
    throw moved("a stream's emitClose field", "a read of a destroyed stream could wait forever");
  const socket = new Socket();
  if (fieldsOf(socket)._handle === undefined)
    throw moved("a socket's _handle field", "a reset could look like a clean end");
  if (symbolOf(socket, "kBuffer") === undefined)
    throw moved("a socket's onread fields", "bytes that go to an onread callback could be missed");
  streamFieldsChecked = true;
}

/** Throws ENOSYS if `stream` is a socket whose handle lacks a field that is needed to see or to send a reset. */
export function checkHandleFields(stream: Readable): void {
  if (!isNode) return;
  const handle = fieldsOf(stream)._handle;
  if (!isHandleOf(handle, "TCP", "Pipe", "TLSWrap")) return;
  const risk = "a reset could look like a clean end";
  if (typeof handle.fd !== "number") throw moved("the fd field of a socket's handle", risk);
  if (!isHandleOf(handle, "TLSWrap")) return;
  const parent = handle._parent;
  if (parent === undefined || (isHandleOf(parent, "TCP") && parent.reset === undefined))
    throw moved("the handle under a TLS socket", risk);
}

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

function symbolOf(socket: Socket, name: string): symbol | undefined {
  return Object.getOwnPropertySymbols(socket).find((key) => key.description === name);
}

/** Whether `stream` is a socket that passes its bytes to an `onread` callback, and so never emits "data". */
export function hasOnread(stream: Readable): boolean {
  if (!(stream instanceof Socket)) return false;
  // The last name is Bun's.
  const key = onreadKeys?.[0] ?? symbolOf(stream, "kBuffer") ?? symbolOf(stream, "kOnreadBuffer");
  return key !== undefined && Boolean(Reflect.get(stream, key));
}

/** The symbols under which a socket keeps its `onread` option. They are looked up on the first socket. */
let onreadKeys: (symbol | undefined)[] | undefined;
/** All sockets can share one buffer, because each read is copied out before the next one starts. */
let readBuffer: Buffer | undefined;
const ReadSize = 64 * 1024;

/**
 * Sets the `onread` option of a connected socket, which Node accepts only when a client is created. The socket still
 * emits "data", but Node no longer allocates 64 KiB for every read, and the chunk skips the stream's own queue.
 * This only saves time, so it does nothing if a field is missing.
 */
export function readThroughSharedBuffer(socket: Socket): void {
  onreadKeys ??= ["kBuffer", "kBufferCb", "kBufferGen"].map((name) => symbolOf(socket, name));
  const [bufferKey, callbackKey, nextBufferKey] = onreadKeys;
  const fields = socket as unknown as Record<symbol, unknown>;
  const handle = fieldsOf(socket)._handle;
  if (!bufferKey || !callbackKey || !nextBufferKey || fields[bufferKey] !== null) return;
  if (!handle?.useUserBuffer || descriptorOf(socket) === undefined) return;

  readBuffer ??= Buffer.allocUnsafeSlow(ReadSize);
  const shared = readBuffer;
  let wasFull = false;
  fields[bufferKey] = shared;
  // After a full read the next is likely to be full too. It gets a buffer of its own, which need not be copied.
  fields[nextBufferKey] = (): Buffer => (wasFull ? Buffer.allocUnsafeSlow(ReadSize) : shared);
  fields[callbackKey] = (count: number, buffer: Buffer): boolean => {
    wasFull = count === ReadSize;
    const chunk = wasFull && buffer !== shared ? buffer : Buffer.from(buffer.subarray(0, count));
    if (!socket.readableFlowing || socket.readableLength > 0 || socket.readableEncoding)
      return socket.push(chunk);
    socket.emit("data", chunk);
    return true;
  };
  // With `onread`, a socket's own `pause` stops reading at once. An ordinary socket first fills the stream's queue.
  socket.pause = Readable.prototype.pause as Socket["pause"];
  handle.useUserBuffer(shared);
}

/**
 * Whether `server` has listened at some time. This tells a closed server from a new one. Only the tests check the field,
 * because a check would have to listen. Without the field, `accept` on a server that was closed earlier waits.
 */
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

let tlsListenerChecked = false;

/** Throws ENOSYS if {@link feedsNativeHandle} does not recognize the TLS sockets of this Node. It tries one to find out. */
export function checkTlsListener(): void {
  if (!isNode || tlsListenerChecked || process.versions.openssl === undefined) return;
  const { TLSSocket, createSecureContext } = process.getBuiltinModule("node:tls");
  // Inside a simulation, closing the socket would count as the program's own work.
  outside(() => {
    const stream = new PassThrough();
    // The empty list saves loading the root certificates.
    const socket = new TLSSocket(stream, { secureContext: createSecureContext({ ca: [] }) });
    tlsListenerChecked = feedsNativeHandle(stream);
    socket.destroy();
  });
  if (!tlsListenerChecked) throw moved("how TLS reads from a stream", "TLS could lose its last bytes");
}
