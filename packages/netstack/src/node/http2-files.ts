// HTTP/2's `respondWithFile` and `respondWithFD`. Node streams the file in native code, which a simulation cannot wait
// for. So Node still checks the arguments, opens the file and calls `statCheck`, and then the `statCheck` in this
// file sends the response itself and tells Node to stop.

import { readSync, type Stats } from "node:fs";
import type { OutgoingHttpHeaders, ServerHttp2Stream } from "node:http2";
import type { Boot } from "../boot.js";
import { unsupported } from "./errors.js";
import { needSymbol } from "./patch.js";

/** A negative length means the rest of the file. */
interface Range {
  offset?: number;
  length?: number;
}

interface FileOptions extends Range {
  waitForTrailers?: boolean;
  statCheck?(stats: Stats, headers: OutgoingHttpHeaders, range?: Range): unknown;
}

/**
 * Returns the options to pass to Node in place of `given`. Options of a wrong type are returned as they are, so that
 * Node throws its own error. `file` is the path, descriptor or `FileHandle` that the caller passed.
 */
export function withSimulatedSend(boot: Boot, file: unknown, given: unknown = {}): unknown {
  if (typeof given !== "object" || given === null || Array.isArray(given)) return given;
  const options: FileOptions = { ...given };
  if (options.statCheck !== undefined && typeof options.statCheck !== "function") return given;

  function statCheck(
    this: ServerHttp2Stream,
    stats: Stats,
    headers: OutgoingHttpHeaders,
    range?: Range,
  ): false {
    if (boot.dead || options.statCheck?.call(this, stats, headers, range) === false || this.headersSent) {
      return false;
    }
    try {
      if (!stats.isFile()) throw unsupported("responding with a file that is not a regular file");
      const body = readRange(descriptorOf(this, file), stats.size, range ?? options);
      // As in Node, only `respondWithFile` sets the length.
      if (Reflect.get(this, "ownsFd")) headers["content-length"] = body.length;
      boot.process.deliver(() => send(this, headers, body, options));
    } catch (error) {
      this.destroy(error as Error);
    }
    return false;
  }
  return { ...options, statCheck };
}

function descriptorOf(stream: ServerHttp2Stream, file: unknown): number {
  if (typeof file === "number") return file;
  // Node keeps the descriptor of a path in the state of the stream.
  return (file as { fd?: number }).fd ?? Reflect.get(stream, needSymbol(stream, "state")).fd;
}

function readRange(descriptor: number, size: number, { offset = 0, length = -1 }: Range): Buffer {
  const start = Math.max(0, Math.trunc(offset));
  const body = Buffer.alloc(Math.max(0, Math.min(size - start, length < 0 ? size : length)));
  let filled = 0;
  while (filled < body.length) {
    const count = readSync(descriptor, body, filled, body.length - filled, start + filled);
    if (count === 0) break;
    filled += count;
  }
  return body.subarray(0, filled);
}

function send(
  stream: ServerHttp2Stream,
  headers: OutgoingHttpHeaders,
  body: Buffer,
  options: FileOptions,
): void {
  if (stream.destroyed || stream.closed) return;
  // Node has already added the date, unless it was told not to.
  const respondOptions = { waitForTrailers: Boolean(options.waitForTrailers), sendDate: false };
  try {
    stream.respond(headers, respondOptions);
    stream.end(body);
  } catch (error) {
    stream.destroy(error as Error);
  }
}
