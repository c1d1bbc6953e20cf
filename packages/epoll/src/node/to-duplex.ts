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
import { outOfRange, wrongType } from "@ring3/waiter/internal";
import type { Connection } from "../connection/connection.js";
import { checkMethods } from "../methods.js";
import { type Done, pull, send } from "./to-stream.js";

/** A Duplex with those methods of `net.Socket` that `node:http` calls. */
class ConnectionStream extends Duplex {
  /** The idle time-out in milliseconds. An `http.Agent` reads it. */
  timeout: number | undefined;
  readonly #connection: Connection;
  readonly #idleTimer: Timer;
  #idleTimeout: Duration = 0n;

  constructor(connection: Connection, clock: Clock) {
    super();
    this.#connection = connection;
    this.#idleTimer = clock.newTimer(() => this.emit("timeout"));
  }

  override _read(): void {
    pull(this.#connection, this);
  }

  override push(chunk: unknown, encoding?: BufferEncoding): boolean {
    this.#restartIdleTimer();
    return super.push(chunk, encoding);
  }

  override _writev(chunks: { chunk: Buffer }[], done: Done): void {
    send(this.#connection, chunks, (error) => {
      this.#restartIdleTimer();
      done(error);
    });
  }

  override _final(done: Done): void {
    this.#connection.closeWrite();
    done();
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

  /** Lets the idle time-out keep the process alive. In memory there is no descriptor to do so. */
  ref(): this {
    this.#idleTimer.ref();
    return this;
  }

  unref(): this {
    this.#idleTimer.unref();
    return this;
  }

  #restartIdleTimer(): void {
    if (this.#idleTimeout > 0n && !this.destroyed) armAfter(this.#idleTimer, this.#idleTimeout);
  }
}

/**
 * `connection` as a Node stream that can stand in for a socket in `node:http` and `node:tls`. Ending it half-closes the
 * connection, and it closes the connection when both directions are done or it is destroyed. The idle time-outs that
 * `node:http` sets run on `options.clock`.
 *
 * @throws TypeError for a wrong argument.
 */
export function toDuplex(connection: Connection, options?: ClockOptions): Duplex {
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
  return new ConnectionStream(connection, clockOf(options));
}
