import { Duplex } from "node:stream";
import {
  type Clock,
  type ClockOptions,
  Disarmed,
  type Duration,
  fromSeconds,
  type Timer,
} from "@ring3/ktime";
import { armAfter, clockOf } from "@ring3/ktime/internal";
import { Entry, EventOut } from "@ring3/waiter";
import { checkBoolean, outOfRange, wrongType } from "@ring3/waiter/internal/arguments";
import type { Connection } from "../connection/connection.js";
import { checkMethods } from "../methods.js";
import { checkTlsListener, feedsNativeHandle } from "./internals.js";
import { type Done, pull, send } from "./to-stream.js";

/**
 * The options of {@link toDuplex}.
 *
 * @category To Node streams
 */
export interface DuplexOptions extends ClockOptions {
  /**
   * Whether the stream can still be written to after the peer's end. The default is true. Pass false for a socket of an
   * `https.Agent`, so that the agent drops it when the server closes it.
   */
  allowHalfOpen?: boolean | undefined;
}

/** An upper bound on the size of an encrypted TLS alert, in bytes. */
const LargestAlert = 128;

/** A Duplex with those methods of `net.Socket` that `node:http` calls. */
class ConnectionStream extends Duplex {
  /** The idle timeout in milliseconds. An `http.Agent` reads it. */
  timeout: number | undefined;
  readonly #connection: Connection;
  readonly #idleTimer: Timer;
  #idleTimeout: Duration = 0n;
  /** Registered during a write. Each time the peer makes room, the write is making progress and is not idle. */
  readonly #progress = new Entry(EventOut, () => this.#restartIdleTimer());
  #hasDeferredDestroy = false;
  #hasDroppedWrite = false;

  constructor(connection: Connection, clock: Clock, allowHalfOpen: boolean) {
    super({ allowHalfOpen });
    this.#connection = connection;
    this.#idleTimer = clock.newTimer(() => this.emit("timeout"));
    // An `http.Agent` emits "free" when it pools a socket, and relies on the socket to close when the server ends it.
    this.once("free", () => {
      this.allowHalfOpen = false;
      if (this.readableEnded) this.destroy();
    });
  }

  override _read(): void {
    pull(this.#connection, this, (error) => this.destroy(error));
  }

  override push(chunk: unknown, encoding?: BufferEncoding): boolean {
    this.#restartIdleTimer();
    // A TLS socket has copied `allowHalfOpen`, and ends this stream itself after it has written its closing alert.
    if (chunk === null && feedsNativeHandle(this)) this.allowHalfOpen = true;
    return super.push(chunk, encoding);
  }

  override _writev(chunks: { chunk: Buffer }[], done: Done): void {
    this.#restartIdleTimer();
    this.#connection.eventRegister(this.#progress);
    send(this.#connection, chunks, (error) => {
      this.#connection.eventUnregister(this.#progress);
      this.#restartIdleTimer();
      done(error && this.#mayBeClosingAlert(error, chunks) ? null : error);
    });
  }

  override _final(done: Done): void {
    this.#connection.closeWrite();
    done();
  }

  /**
   * A stream destroys itself when both directions are done. A TLS socket on top of it would then be destroyed too, and
   * lose the bytes that it has decrypted and nobody has read. So under TLS that first call only closes the connection,
   * and the TLS socket destroys this stream when it is done itself.
   */
  override destroy(...args: [error?: Error]): this {
    const isDone = !args[0] && this.readableEnded && this.writableFinished;
    if (!isDone || this.#hasDeferredDestroy || !feedsNativeHandle(this)) return super.destroy(...args);
    this.#hasDeferredDestroy = true;
    this.#connection.close();
    return this;
  }

  override _destroy(error: Error | null, done: Done): void {
    this.#idleTimer.destroy();
    this.#connection.close();
    done(error);
  }

  destroySoon(): void {
    this.end(() => this.destroy());
  }

  setTimeout(milliseconds: number, listener?: () => void): this {
    if (typeof milliseconds !== "number")
      throw wrongType("timeout", "a number of milliseconds", milliseconds);
    if (!(milliseconds >= 0)) throw outOfRange("timeout", "zero or more", milliseconds);
    this.#idleTimeout = fromSeconds(milliseconds / 1000);
    this.timeout = milliseconds;
    if (listener !== undefined) this[milliseconds === 0 ? "off" : "once"]("timeout", listener);
    if (milliseconds === 0) this.#idleTimer.set(Disarmed);
    this.#restartIdleTimer();
    return this;
  }

  /** Does nothing, as on a Unix socket. */
  setNoDelay(): this {
    return this;
  }

  /** Does nothing, as on a Unix socket. */
  setKeepAlive(): this {
    return this;
  }

  /** Lets the idle timeout keep the process alive. A connection in memory has no descriptor that would do that. */
  ref(): this {
    this.#idleTimer.ref();
    return this;
  }

  unref(): this {
    this.#idleTimer.unref();
    return this;
  }

  /**
   * Over a real socket, TLS ignores the failure to send its closing alert to a peer that has closed. Here the failure
   * would destroy the TLS socket with its unread bytes. The alert is encrypted and cannot be recognized, so one small
   * write is allowed to fail unreported, as the first write to a closed peer does on TCP.
   */
  #mayBeClosingAlert(error: NodeJS.ErrnoException, chunks: { chunk: Buffer }[]): boolean {
    if (error.code !== "EPIPE" || this.#hasDroppedWrite || !feedsNativeHandle(this)) return false;
    this.#hasDroppedWrite = true;
    return chunks.reduce((size, { chunk }) => size + chunk.length, 0) <= LargestAlert;
  }

  #restartIdleTimer(): void {
    if (this.#idleTimeout > 0n && !this.destroyed) armAfter(this.#idleTimer, this.#idleTimeout);
  }
}

/**
 * Turns a connection into a Duplex that `node:http`, `node:http2` and `node:tls` accept in place of a socket. Ending
 * the stream half-closes the connection. The connection is closed when both directions are done, or when the stream is
 * destroyed. The idle timeouts that `node:http` sets run on `options.clock`.
 *
 * @throws TypeError for a wrong argument.
 * @example
 * ```ts
 * import { once } from "node:events";
 * import { createServer, get } from "node:http";
 * import { text } from "node:stream/consumers";
 * import { duplexPair } from "@ring3/epoll";
 * import { toDuplex } from "@ring3/epoll/node";
 *
 * const [near, far] = duplexPair();
 * createServer((_request, response) => response.end("hello")).emit("connection", toDuplex(far));
 * const [response] = await once(get({ createConnection: () => toDuplex(near) }), "response");
 * console.log(await text(response)); // hello
 * ```
 * @category To Node streams
 */
export function toDuplex(connection: Connection, options?: DuplexOptions): Duplex {
  checkMethods(
    "connection",
    "a Connection",
    connection,
    "readiness",
    "tryRead",
    "write",
    "closeWrite",
    "close",
  );
  const clock = clockOf(options);
  const { allowHalfOpen = true } = options ?? {};
  checkBoolean("allowHalfOpen", allowHalfOpen);
  checkTlsListener();
  return new ConnectionStream(connection, clock, allowHalfOpen);
}
