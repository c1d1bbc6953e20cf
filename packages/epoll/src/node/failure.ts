import type { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import { ErrnoError } from "@ring3/waiter";

/** What Node reported, as an ErrnoError with it as the cause. What has no errno of its own is EIO. */
export function toErrno(cause: unknown): ErrnoError {
  const { code, message = String(cause) } = cause as Partial<NodeJS.ErrnoException>;
  const errno = typeof code === "string" && /^E(AI_)?[A-Z0-9]+$/.test(code) ? code : "EIO";
  return new ErrnoError(errno, String(message).replace(`${errno}: `, ""), { cause });
}

/**
 * The reset, if any, behind the end that `socket` has just reported. When a reset arrives together with bytes, libuv
 * takes the hang-up for the end and leaves the error with the kernel, where an empty write finds it.
 */
export function hiddenReset(socket: Socket): ErrnoError | undefined {
  if (!socket.writable || socket.writableLength > 0 || socket.localPort === undefined) return undefined;
  socket.write("");
  const failure = socket.errored ? toErrno(socket.errored) : undefined;
  return failure?.code === "ECONNRESET" ? failure : undefined;
}

/**
 * Calls `listener` once, when `stream` has failed or closed: at once if it has already. Later errors of the stream
 * are ignored, where they would otherwise end the process.
 */
export function whenGone(stream: Readable | Writable, listener: (failure?: ErrnoError) => void): void {
  let gone = false;
  const tell = (error: unknown): void => {
    if (gone) return;
    gone = true;
    listener(error ? toErrno(error) : undefined);
  };
  stream.on("error", tell);
  stream.on("close", () => tell(stream.errored));
  if (stream.errored || stream.destroyed) tell(stream.errored);
}
