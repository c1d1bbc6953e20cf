import type { Readable, Writable } from "node:stream";
import { ErrnoError } from "@ring3/waiter";

/** What Node reported, as an ErrnoError with it as the cause. What has no errno of its own is EIO. */
export function toErrno(cause: unknown): ErrnoError {
  const { code, message = String(cause) } = cause as Partial<NodeJS.ErrnoException>;
  const errno = typeof code === "string" && /^E(AI_)?[A-Z0-9]+$/.test(code) ? code : "EIO";
  return new ErrnoError(errno, String(message).replace(`${errno}: `, ""), { cause });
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
