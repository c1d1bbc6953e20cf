// Node's native JSStream: a stream handle whose system calls are JavaScript methods. The HTTP parser, TLS and HTTP/2
// are native too, and can only sit on a native handle.

import type { Socket } from "node:net";
import { PassThrough } from "node:stream";
import { need } from "./patch.js";

/** The native half of a JSStream. It calls `onreadstart`, `onreadstop`, `onwrite`, `onshutdown` and `isClosing`. */
interface NativeStream {
  /** Hands bytes to whoever reads the handle. */
  readBuffer(bytes: Uint8Array): void;
  emitEOF(): void;
  finishWrite(request: object, status: number): void;
  finishShutdown(request: object, status: number): void;
  useUserBuffer(buffer: Uint8Array): void;
}

let nativeConstructor: new () => NativeStream;
let ownerKey: symbol;

/** Stands in for the native class as a base class, so that importing this module does not touch Node. */
export const JSStream: new () => NativeStream = function JSStream(): NativeStream {
  return Reflect.construct(nativeConstructor, [], new.target);
} as unknown as new () => NativeStream;

/** Finds the native class, under a TLS socket that is made over a plain stream. */
export function findJSStream(): void {
  const probe = new (process.getBuiltinModule("node:tls").TLSSocket)(new PassThrough() as unknown as Socket);
  const { _handle: tlsHandle } = probe as unknown as { _handle?: { _parent?: NativeStream } };
  const key = Object.getOwnPropertySymbols(tlsHandle ?? {}).find(
    (it) => Reflect.get(tlsHandle ?? {}, it) === probe,
  );
  const handle = tlsHandle?._parent;
  probe.destroy();
  for (const name of ["readBuffer", "emitEOF", "finishWrite", "finishShutdown", "useUserBuffer"] as const) {
    need(typeof handle?.[name] === "function", `JSStream's ${name}`);
  }
  need(key, "the symbol for the owner of a handle");
  ownerKey = key;
  nativeConstructor = (handle as object).constructor as typeof nativeConstructor;
  Object.setPrototypeOf(JSStream.prototype, nativeConstructor.prototype);
}

/** Returns the socket or server that a handle belongs to. */
export function ownerOf<T>(handle: object): T | undefined {
  return Reflect.get(handle, ownerKey);
}

/** Sets what {@link ownerOf} returns. Node finds the object to emit events on by it. */
export function setOwner(handle: object, owner: object): void {
  Reflect.set(handle, ownerKey, owner);
}
