import type { Queue, Waitable } from "@ring3/waiter";

/** `queue` as a source that notifies but is never ready: enough for a wait whose attempt decides by itself. */
export function quietSource(queue: Queue): Waitable {
  return {
    readiness: () => 0,
    eventRegister: (entry) => queue.eventRegister(entry),
    eventUnregister: (entry) => queue.eventUnregister(entry),
  };
}
