// Node does not know about some sources, such as shared memory or a raw descriptor, so they need a timer to keep their
// thread alive. They do that while something waits for them directly, or while they are in an epoll and some epoll has
// a waiter. The second condition is counted for the whole thread, so that the cost of a wait does not depend on how
// many sources and nested epolls are behind it.

import type { Entry } from "./queue.js";
import { enterScope, processScope } from "./scope.js";
import { hostSetTimeout, MaxDelayMillis } from "./wait-clock.js";

/** Marks the entry of an epoll. Such an entry only passes events on, so it does not mean that anything is waiting. */
export const relays: unique symbol = Symbol("ring3.relays");

let holds = 0;
let relayedSources = 0;
let epollWaits = 0;
/** A timer that does nothing except keep the thread alive while it is ref'd. */
let timer: NodeJS.Timeout | undefined;
let kept = false;

function updateTimer(): void {
  if (kept === (holds > 0 || (relayedSources > 0 && epollWaits > 0))) return;
  kept = !kept;
  if (timer === undefined) {
    enterScope(processScope, () => {
      timer = hostSetTimeout(() => timer?.refresh(), MaxDelayMillis);
    });
  }
  if (kept) timer?.ref();
  else timer?.unref();
}

/** Counts the start or the end of a direct wait that keeps this thread alive. */
export function holdThread(begins: boolean): void {
  holds += begins ? 1 : -1;
  updateTimer();
}

/** Counts the start or the end of a wait on an epoll. */
export function holdEpoll(begins: boolean): void {
  epollWaits += begins ? 1 : -1;
  updateTimer();
}

/** Tracks the entries of one source, and keeps the thread alive while any of them is waiting. */
export class KeepAlive {
  readonly #hold: (begins: boolean) => void;
  readonly #waiters = new Set<Entry>();
  #relays: Set<Entry> | undefined;
  #referenced = true;
  #closed = false;
  #holding = false;
  #relayed = false;

  /** @param hold Called with true when the first direct wait begins, and with false when the last one ends. */
  constructor(hold: (begins: boolean) => void) {
    this.#hold = hold;
  }

  /** Notes that `entry` has been registered. */
  add(entry: Entry): void {
    if (relays in entry) {
      this.#relays ??= new Set();
      this.#relays.add(entry);
    } else {
      this.#waiters.add(entry);
    }
    this.#update();
  }

  /** Notes that `entry` has been unregistered. An unknown entry is ignored. */
  delete(entry: Entry): void {
    if (this.#waiters.delete(entry) || this.#relays?.delete(entry)) this.#update();
  }

  /** Notes a call of `ref()` or `unref()`. */
  reference(referenced: boolean): void {
    this.#referenced = referenced;
    this.#update();
  }

  /** Stops keeping the thread alive, permanently. */
  close(): void {
    this.#closed = true;
    this.#update();
  }

  #update(): void {
    const counts = this.#referenced && !this.#closed;
    if (this.#holding !== (counts && this.#waiters.size > 0)) {
      this.#holding = !this.#holding;
      this.#hold(this.#holding);
    }
    if (this.#relayed !== (counts && (this.#relays?.size ?? 0) > 0)) {
      this.#relayed = !this.#relayed;
      relayedSources += this.#relayed ? 1 : -1;
      updateTimer();
    }
  }
}
