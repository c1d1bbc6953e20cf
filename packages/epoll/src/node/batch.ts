// Node runs all pending promises after each socket's read, so an event loop that is notified at once waits and wakes
// once for every socket. Holding the notifications until Node has read all its sockets makes them one batch, as
// epoll_wait(2) would report them.

import { hostSetImmediate, outside } from "@ring3/ktime/internal";
import { runAll } from "../run-all.js";

/** The notifications that wait for the end of this turn's I/O. Undefined when no batch is open. */
let held: (() => void)[] | undefined;
/** The socket that had the latest arrival. It is a number so that it keeps no socket in memory. */
let latestId = 0;
let idCount = 0;

function flush(): void {
  const notifications = held ?? [];
  held = undefined;
  runAll(notifications);
}

const scheduleFlush = (): unknown => hostSetImmediate(flush);

/** Returns a new number by which a socket identifies itself to {@link notifyInBatch}. */
export function newBatchId(): number {
  return ++idCount;
}

/** Runs `notify` when this turn of the event loop has done its I/O. The turn's first runs at once: it may be the only one. */
export function notifyInBatch(id: number, notify: () => void): void {
  const isRepeat = id === latestId;
  latestId = id;
  if (held !== undefined) {
    held.push(notify);
    return;
  }
  // While only one socket is active there is nothing to batch, and an immediate for each message would slow it down.
  if (!isRepeat) {
    held = [];
    outside(scheduleFlush);
  }
  notify();
}
