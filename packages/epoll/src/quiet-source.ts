import type { Queue, Waitable } from "@ring3/waiter";

/**
 * Wraps `queue` as a source that notifies but is never ready. That is enough for a wait whose attempt checks the
 * state itself.
 */
export function quietSource(queue: Queue): Waitable {
  return {
    readiness: () => 0,
    eventRegister: (entry) => queue.eventRegister(entry),
    eventUnregister: (entry) => queue.eventUnregister(entry),
  };
}
