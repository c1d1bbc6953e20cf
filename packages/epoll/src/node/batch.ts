// Node runs all promises after each socket's read, so a loop that is woken at once waits and wakes for every socket.
// Held until the event loop has read them all, the news makes one batch, as it does in epoll_wait(2).

import { hostSetImmediate, outside } from "@ring3/ktime/internal";
import { runAll } from "../run-all.js";

/** What waits for the end of this turn's I/O. Undefined until the turn's first arrival. */
let held: (() => void)[] | undefined;

function flush(): void {
  const steps = held ?? [];
  held = undefined;
  runAll(steps);
}

const scheduleFlush = (): unknown => hostSetImmediate(flush);

/** Runs `tell` when this turn of the event loop has done its I/O. The turn's first runs at once: it may be the only one. */
export function tellInBatch(tell: () => void): void {
  if (held !== undefined) {
    held.push(tell);
    return;
  }
  held = [];
  outside(scheduleFlush);
  tell();
}
