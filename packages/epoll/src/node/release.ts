// Does what the kernel does for close(2), for a socket whose last bytes may still be in Node's buffers.

import { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { type Duration, monotonicClock, Second } from "@ring3/ktime";
import { armAfter } from "@ring3/ktime/internal";
import { resetTlsOnDestroy } from "./internals.js";
import { isPlainSocket } from "./outflow.js";

/**
 * How long a closed socket with nothing to send may go on connecting. A server that answers sees the connection and
 * its end. A server that does not answer must not keep the process alive for the whole linger.
 */
const ConnectGrace = Second;

/** While a shutdown is under way, libuv refuses a reset, and Node then never closes the descriptor. */
function isShuttingDown(socket: Duplex): boolean {
  return socket.writableEnded && !socket.writableFinished && socket.writableLength === 0;
}

/** Closes `socket` with a TCP reset. Returns false, and does nothing, if it cannot be reset now. */
function tryReset(socket: Duplex): boolean {
  if (!(socket instanceof Socket) || socket.pending || isShuttingDown(socket)) return false;
  if (resetTlsOnDestroy(socket)) {
    socket.destroy();
    return true;
  }
  try {
    socket.resetAndDestroy();
    return true;
  } catch {
    // Node has no other way to tell a TCP socket from a Unix one.
    return false;
  }
}

/** Closes `socket` at once, with a reset if it can be reset, and drops what it has not sent. */
export function abort(socket: Duplex): void {
  if (!tryReset(socket)) socket.destroy();
}

/** Sends what was written to `socket` and then closes it, or aborts it after `linger`. */
export function closeSocket(socket: Duplex, linger: Duration, leavesUnread: boolean): void {
  if (socket.destroyed) return;
  const isPlain = isPlainSocket(socket);
  let owesReset = isPlain && leavesUnread;
  if (owesReset && tryReset(socket)) return;

  const isSent = isPlain && socket.writableLength === 0;
  const isConnecting = isPlain && socket.connecting;
  const mustWait = !isSent || isConnecting || (owesReset && isShuttingDown(socket));
  if (mustWait && socket.writable) socket.end();
  if (!mustWait || socket.writableFinished || !socket.writableEnded) {
    socket.destroy();
    return;
  }

  // TCP answers bytes for a closed socket with a reset. Other streams have no reset, and closing one now would make
  // the cut look like a clean end. They stop reading instead, which holds the peer back until the close.
  socket.once("data", () => {
    owesReset = isPlain;
    if (!tryReset(socket)) socket.pause();
  });
  const timer = monotonicClock.newTimer(() => abort(socket));
  timer.unref();
  socket.once("finish", () => (owesReset ? abort(socket) : socket.destroy()));
  socket.once("close", () => timer.destroy());
  armAfter(timer, isSent && isConnecting && ConnectGrace < linger ? ConnectGrace : linger);
}
