import { fstatSync, readSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import { ErrnoError } from "@ring3/waiter";
import { descriptorOf, suppressesClose } from "./internals.js";

/** Converts an error from Node to an ErrnoError that has it as the cause. An error without an errno becomes EIO. */
export function toErrno(cause: unknown): ErrnoError {
  const { code, message = String(cause) } = cause as Partial<NodeJS.ErrnoException>;
  const errno = typeof code === "string" && /^E(AI_)?[A-Z0-9]+$/.test(code) ? code : "EIO";
  return new ErrnoError(errno, String(message).replace(`${errno}: `, ""), { cause });
}

/**
 * Returns the error, if any, behind the end that `stream` has reported. When a reset arrives together with bytes, the
 * libuv of Node 20 and 22 reports a clean end and leaves the error in the kernel. One more read finds it there.
 */
export function errorBehindEnd(stream: Readable): ErrnoError | undefined {
  const fd = descriptorOf(stream);
  if (fd === undefined) return undefined;
  try {
    // A terminal or a FIFO can have new bytes after an end, and this read must not take them.
    if (fstatSync(fd).isSocket()) readSync(fd, new Uint8Array(1));
  } catch (error) {
    const failure = toErrno(error);
    if (/^E(CONNRESET|CONNABORTED|TIMEDOUT|HOSTUNREACH|NETUNREACH)$/.test(failure.code)) return failure;
  }
  return undefined;
}

/**
 * Calls `listener` once, when `stream` has failed or closed. If that has happened already, the call is immediate. Later
 * errors of the stream are ignored, because an "error" event without a listener would end the process.
 */
export function whenGone(stream: Readable | Writable, listener: (failure?: ErrnoError) => void): void {
  let gone = false;
  const report = (error: unknown): void => {
    if (gone) return;
    gone = true;
    listener(error ? toErrno(error) : undefined);
  };
  const onClose = (): void => report(stream.errored);
  stream.on("error", report);
  stream.on("close", onClose);
  if (stream.errored || stream.destroyed) onClose();
  // A socket sets `emitClose: false` too, but then emits "close" by itself.
  else if (suppressesClose(stream) && !(stream instanceof Socket)) afterDestroy(stream, onClose);
}

/** Calls `listener` after `stream.destroy()`, for a stream that emits no event when it is destroyed. */
function afterDestroy(stream: { destroy(...args: never[]): unknown }, listener: () => void): void {
  const { destroy } = stream;
  stream.destroy = (...args) => {
    process.nextTick(listener);
    return destroy.apply(stream, args);
  };
}
