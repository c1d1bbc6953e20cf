import type { Budget } from "@ring3/waiter/internal";
import { hostSetImmediate } from "../host.js";

const FirstBatch = 4;
const LargestBatch = 256;
/** For how many turns in a row a loop of waits may delay a step. There is a limit because the loop may need that step. */
const MaxTurnsDelayed = 1000;

/**
 * Calls `step`, which must not throw, until it returns false. Before each call all promises and ticks have
 * settled: Node drains them between two immediates, even those queued together, so a batch of immediates
 * allows many steps in one turn of the event loop.
 */
export function stepWhenSettled(budget: Budget, step: () => boolean): void {
  let batch = FirstBatch;
  let queued = 0;
  let running = true;
  let heldBack = 0;

  const onImmediate = (): void => {
    queued--;
    if (!running) return;
    // Results that the budget holds back count as promises that have not settled.
    if (!budget.paused || heldBack >= MaxTurnsDelayed) {
      heldBack = 0;
      budget.refill();
      running = step();
      if (queued === 0) batch = Math.min(batch * 2, LargestBatch);
    } else if (queued === 0) {
      heldBack++;
      batch = FirstBatch;
    }
    if (running && queued === 0) queueBatch();
  };
  const queueBatch = (): void => {
    for (; queued < batch; queued++) hostSetImmediate(onImmediate);
  };
  queueBatch();
}
