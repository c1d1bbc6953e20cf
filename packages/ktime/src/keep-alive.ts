// When a source that Node does not know of, such as shared memory or a raw descriptor, keeps its thread alive:
// while something waits for it, or while it is in an epoll and some epoll is waited on. The second is counted for
// the whole thread, so that a wait costs the same however many sources and nested epolls are behind it.

import type { Entry } from "@ring3/waiter";
import { hostSetTimeout, outside } from "./host.js";
import { MaxDelayMillis } from "./timers/alarm.js";

/** Marks the entry of an epoll, which passes events on, whether or not anybody waits for them. */
export const relays: unique symbol = Symbol("ring3.relays");

let holds = 0;
let relayedSources = 0;
let epollWaits = 0;
/** It is never due, and keeps the thread alive while it is ref'd. */
let timer: NodeJS.Timeout | undefined;
let kept = false;

function review(): void {
  if (kept === (holds > 0 || (relayedSources > 0 && epollWaits > 0))) return;
  kept = !kept;
  timer ??= outside(() => hostSetTimeout(() => timer?.refresh(), MaxDelayMillis));
  if (kept) timer.ref();
  else timer.unref();
}

/** Begins or ends one hold on this thread. */
export function holdThread(begins: boolean): void {
  holds += begins ? 1 : -1;
  review();
}

/** Begins or ends one wait on an epoll. */
export function holdEpoll(begins: boolean): void {
  epollWaits += begins ? 1 : -1;
  review();
}

/** Follows the entries of one source, and keeps the thread alive for them. */
export class KeepAlive {
  readonly #hold: (begins: boolean) => void;
  readonly #waiters = new Set<Entry>();
  #relays: Set<Entry> | undefined;
  #referenced = true;
  #closed = false;
  #holding = false;
  #relayed = false;

  /** @param hold Told when the source begins and ceases to be waited for directly. */
  constructor(hold: (begins: boolean) => void) {
    this.#hold = hold;
  }

  /** Hears that `entry` has been registered. */
  add(entry: Entry): void {
    if (relays in entry) {
      this.#relays ??= new Set();
      this.#relays.add(entry);
    } else {
      this.#waiters.add(entry);
    }
    this.#update();
  }

  /** Hears that `entry` is not registered, whether or not it was. */
  delete(entry: Entry): void {
    if (this.#waiters.delete(entry) || this.#relays?.delete(entry)) this.#update();
  }

  /** Hears of `ref()` or `unref()`. */
  reference(referenced: boolean): void {
    this.#referenced = referenced;
    this.#update();
  }

  /** Lets go for good. */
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
      review();
    }
  }
}
