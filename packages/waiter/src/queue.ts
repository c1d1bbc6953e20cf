import { checkFunction, wrongType } from "./arguments.js";
import { collect, combine, ErrnoError } from "./errors.js";
import { checkMask, type EventMask } from "./events.js";
import { append, unlink } from "./list.js";

/**
 * A callback that can be registered with a {@link Queue} or any other source. An entry can be reused, but it is in
 * only one queue at a time.
 *
 * @example
 * ```ts
 * import { Entry, EventHUp, EventIn, formatEvents, Queue } from "@ring3/waiter";
 *
 * const queue = new Queue();
 * const entry = new Entry(EventIn, (events) => console.log(formatEvents(events)));
 * queue.eventRegister(entry);
 * queue.notify(EventIn | EventHUp); // prints IN
 * queue.eventUnregister(entry);
 * ```
 *
 * @category Wait queues
 */
export class Entry {
  /** The events that the callback is called for. */
  readonly mask: EventMask;
  /** @internal */ readonly callback: (events: EventMask) => void;
  /** @internal */ queue: Queue | null = null;
  /** @internal */ prev: Entry | null = null;
  /** @internal */ next: Entry | null = null;
  /**
   * @internal Registration number, or 0 when unregistered. `notify` uses it to resume after a callback has changed the
   * queue.
   */
  serial = 0;

  /**
   * @param mask The events that the callback is called for.
   * @param callback Receives the notified events that are in `mask`, with the entry as `this`.
   * @throws TypeError or RangeError for a wrong argument.
   */
  constructor(mask: EventMask, callback: (events: EventMask) => void) {
    checkMask(mask);
    checkFunction("callback", callback);
    this.mask = mask;
    this.callback = callback;
  }
}

/**
 * Counts registrations across all queues, so one comparison shows whether an entry has been moved or re-registered.
 */
const registrations = { count: 0 };

/**
 * The list of watchers of one source. Registering and unregistering are O(1), and no method allocates.
 *
 * @example
 * ```ts
 * import { Entry, EventIn, EventOut, Queue } from "@ring3/waiter";
 *
 * const watchers = new Queue();
 * watchers.eventRegister(new Entry(EventIn, () => console.log("readable")));
 * watchers.eventRegister(new Entry(EventOut, () => console.log("writable")));
 * watchers.notify(EventOut); // prints only "writable"
 * ```
 *
 * @category Wait queues
 */
export class Queue {
  /** @internal */ head: Entry | null = null;
  /** @internal */ tail: Entry | null = null;
  /** The entry before the one last removed. If `notify` loses its position, it starts searching here. */
  #nearGap: Entry | null = null;

  /**
   * Adds `entry` at the back.
   *
   * @throws ErrnoError EEXIST if the entry is already in a queue.
   */
  eventRegister(entry: Entry): void {
    if (entry?.queue !== null) throw refusal(entry, "EEXIST", "is registered already");
    entry.queue = this;
    entry.serial = ++registrations.count;
    append<Entry>(this, entry);
  }

  /**
   * Removes `entry`. An entry that is in no queue is left alone.
   *
   * @throws ErrnoError ENOENT if the entry is in another queue.
   */
  eventUnregister(entry: Entry): void {
    if (entry?.queue !== this) {
      if (entry?.queue === null) return;
      throw refusal(entry, "ENOENT", "is registered with another queue");
    }
    this.#nearGap = entry.prev;
    entry.queue = null;
    entry.serial = 0;
    unlink<Entry>(this, entry);
  }

  /**
   * Calls every entry that wants any of `mask`, synchronously and in order of registration. One such pass is a
   * round. An entry that is removed during the round is skipped, and one that is added waits for the next round.
   *
   * @throws What a callback threw, after the round; an AggregateError if several did.
   */
  notify(mask: EventMask): void {
    checkMask(mask);
    let entry = this.head;
    if (entry === this.tail) {
      // Most queues have one watcher at most, and then there is no position to keep track of.
      if (entry !== null && (entry.mask & mask) !== 0) entry.callback(entry.mask & mask);
      return;
    }
    // The round's whole state is in locals, so rounds can nest and the queue is never written to.
    const lastSerial = registrations.count;
    let errors: unknown[] | undefined;
    while (entry !== null && entry.serial <= lastSerial) {
      const events = entry.mask & mask;
      if (events !== 0) {
        const { serial, next } = entry;
        try {
          entry.callback(events);
        } catch (error) {
          errors = collect(errors, error);
        }
        if (entry.serial !== serial) {
          entry = this.#firstAfter(serial, next, lastSerial);
          continue;
        }
      }
      entry = entry.next;
    }
    if (errors !== undefined) throw combine(errors);
  }

  /** Returns the union of the masks of all entries. It is O(n). */
  events(): EventMask {
    let events = 0;
    for (let entry = this.head; entry !== null; entry = entry.next) events |= entry.mask;
    return events;
  }

  /** Returns whether no entry is registered. */
  isEmpty(): boolean {
    return this.head === null;
  }

  /**
   * Finds where to resume after a callback has removed the current entry, which had `serial` and was followed by
   * `next`.
   */
  #firstAfter(serial: number, next: Entry | null, lastSerial: number): Entry | null {
    if (next === null) return null;
    if (next.queue === this && next.serial <= lastSerial) return next;
    let entry = this.#nearGap ?? this.head;
    while (entry?.prev && entry.serial > serial) entry = entry.prev;
    while (entry !== null && entry.serial <= serial) entry = entry.next;
    return entry;
  }
}

function refusal(entry: Entry, code: string, state: string): Error {
  if (entry?.queue === undefined) return wrongType("entry", "an Entry", entry);
  return new ErrnoError(code, `the entry ${state}; an entry is in one queue at a time`);
}
