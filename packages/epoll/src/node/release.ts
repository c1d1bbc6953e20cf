// What the kernel does for close(2), done for a socket whose last bytes may still be in Node's hands.

import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { type Duration, monotonicClock } from "@ring3/ktime";
import { armAfter } from "@ring3/ktime/internal";

/** Closes `socket` with a TCP reset, if it is a TCP socket, and says whether it did. */
export function tryReset(socket: Duplex): boolean {
  // While a shutdown is under way libuv refuses a reset, and Node then never closes the descriptor.
  const isShuttingDown = socket.writableEnded && !socket.writableFinished && socket.writableLength === 0;
  if (isShuttingDown || (socket as Socket).pending !== false) return false;
  try {
    (socket as Socket).resetAndDestroy();
    return true;
  } catch {
    // Node has no other way to tell a TCP socket from a Unix or TLS one.
    return false;
  }
}

/** Closes `socket` at once, and drops what it has not sent. */
export function abort(socket: Duplex): void {
  if (!tryReset(socket)) socket.destroy();
}

/** Closes `socket`, which has been ended, when its last byte is sent, or else after `linger`. */
export function closeWhenSent(socket: Duplex, linger: Duration): void {
  if (socket.destroyed) return;
  if (socket.writableFinished || !socket.writableEnded) {
    socket.destroy();
    return;
  }
  const timer = monotonicClock.newTimer(() => abort(socket));
  timer.unref();
  socket.once("finish", () => socket.destroy());
  socket.once("close", () => timer.destroy());
  armAfter(timer, linger);
}
