// Node runs all promises after each socket's read, so a loop that was woken at once would wait and wake for every
// socket. Held until the event loop has read them all, the news makes one batch, as it does in epoll_wait(2).

import { hostSetImmediate, outside } from "@ring3/ktime/internal";
import { runAll } from "../run-all.js";

let due: (() => void)[] = [];

function flush(): void {
  const steps = due;
  due = [];
  runAll(steps);
}

const schedule = (): unknown => hostSetImmediate(flush);

/** Runs `step` in this turn of the event loop, once it has finished with I/O. */
export function afterReads(step: () => void): void {
  if (due.push(step) === 1) outside(schedule);
}
