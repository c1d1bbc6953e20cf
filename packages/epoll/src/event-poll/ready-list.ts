import { EventIn, type EventMask, EventNVal, Queue } from "@ring3/waiter";
import { append, collect, combine, unlink } from "@ring3/waiter/internal";
import type { PollEvent } from "./interest.js";
import { Edge, type Item, Notified, OneShot, Queued, Removed, Spent } from "./item.js";
import type { Sleepers } from "./sleeper.js";

/**
 * The interests of one epoll that may be ready, and the waits for them. A source's `readiness` may throw,
 * or call any method of the epoll, so a scan keeps no pointer into the list across it.
 */
export class ReadyList {
  head: Item | null = null;
  tail: Item | null = null;
  /** The entries that watch the epoll as a source. */
  readonly watchers: Queue = new Queue();
  readonly sleepers: Sleepers = { head: null, tail: null, wakeNext: () => this.#wakeNext() };
  /** How many scans have begun. */
  #scans = 0;
  /** How many calls of a source's `readiness` are under way. */
  #asking = 0;
  /** Errors from sources that have not yet been thrown to a caller. */
  #errors: unknown[] | undefined;

  /** Whether a notification would wake a wait. */
  get hasSleeper(): boolean {
    return this.sleepers.head !== null;
  }

  /** Queues `item` if it is not queued yet. In both cases, wakes one wait and notifies all watchers. */
  signal(item: Item): void {
    item.flags |= Notified;
    this.#enqueue(item);
    this.sleepers.head?.wake();
    this.watchers.notify(EventIn);
  }

  /** Removes `item` if it is queued. */
  dequeue(item: Item): void {
    if ((item.flags & Queued) === 0) return;
    item.flags &= ~Queued;
    unlink<Item>(this, item);
  }

  /**
   * Reports up to `max` interests into `into`, and returns their number. If sources throw while others report,
   * the next call throws, so that neither events nor errors are lost.
   */
  collect(into: (PollEvent | undefined)[], max: number): number {
    let count = 0;
    if (this.#errors === undefined) {
      const scan = ++this.#scans;
      for (let item = this.head; item !== null && item.scan < scan && count < max; item = this.head) {
        this.dequeue(item);
        try {
          if (this.#report(item, into, count)) count++;
        } catch (error) {
          this.#errors = collect(this.#errors, error);
          this.#enqueue(item);
        }
      }
      // A wait that began inside `readiness` did not see the item being checked, which was out of the list then.
      this.#wakeNext();
    }
    const errors = this.#errors;
    if (count > 0 || errors === undefined) return count;
    this.#errors = undefined;
    throw combine(errors);
  }

  /** Returns whether {@link collect} would report or throw anything. Stale interests at the front are dropped. */
  peek(): boolean {
    // During a scan the answer is unknown. A wrong "yes" only costs a needless wake-up.
    if (this.#asking > 0) return true;
    const scan = ++this.#scans;
    for (let item = this.head; item !== null && this.#errors === undefined; item = this.head) {
      if (item.scan >= scan) return true;
      item.flags &= ~Notified;
      try {
        if (this.#ask(item) !== 0 || (item.flags & (Notified | Removed)) === Notified) return true;
        this.dequeue(item);
      } catch (error) {
        this.#errors = collect(this.#errors, error);
      }
    }
    return this.#errors !== undefined;
  }

  #wakeNext(): void {
    if (this.head !== null || this.#errors !== undefined) this.sleepers.head?.wake();
  }

  #enqueue(item: Item): void {
    if (item.flags & (Queued | Removed)) return;
    item.flags |= Queued;
    item.scan = this.#scans;
    append<Item>(this, item);
  }

  /** Asks the source of `item` for its readiness, and returns the events to report. */
  #ask(item: Item): EventMask {
    let events: EventMask;
    this.#asking++;
    try {
      events = item.watch.source.readiness(item.mask);
    } finally {
      this.#asking--;
    }
    if (events & EventNVal) item.table.remove(item);
    return item.flags & (Spent | Removed) ? 0 : events & item.mask;
  }

  #report(item: Item, into: (PollEvent | undefined)[], index: number): boolean {
    const events = this.#ask(item);
    if (events === 0) return false;
    const event = into[index];
    if (typeof event === "object" && event !== null) {
      event.events = events;
      event.data = item.data;
      event.source = item.watch.source;
    } else {
      into[index] = { events, data: item.data, source: item.watch.source };
    }
    if (item.flags & OneShot) item.flags |= Spent;
    else if ((item.flags & Edge) === 0) this.#enqueue(item);
    return true;
  }
}
