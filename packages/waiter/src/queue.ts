import { checkFunction, wrongType } from "./arguments.js";
import { collect, combine, ErrnoError } from "./errors.js";
import { checkMask, type EventMask } from "./events.js";
import { append, unlink } from "./list.js";

/** One watcher's place in a {@link Queue}. It can be used again, but is in one queue at a time. */
export class Entry {
  /** The events that it wants. */
  readonly mask: EventMask;
  /** @internal */ readonly callback: (events: EventMask) => void;
  /** @internal */ queue: Queue | null = null;
  /** @internal */ prev: Entry | null = null;
  /** @internal */ next: Entry | null = null;
  /** @internal Numbers its registration, or is 0. By it a round finds its place whatever callbacks do. */
  serial = 0;

  /**
   * @param mask The events that it wants.
   * @param callback Gets the notified events that are in `mask`, with the entry as `this`.
   * @throws TypeError or RangeError for a wrong argument.
   */
  constructor(mask: EventMask, callback: (events: EventMask) => void) {
    checkMask(mask);
    checkFunction("callback", callback);
    this.mask = mask;
    this.callback = callback;
  }
}

/** Counted across all queues, so that one comparison tells whether an entry is still where it was. */
const registrations = { count: 0 };

/** The watchers of one source. Registering and unregistering are O(1), and no method allocates. */
export class Queue {
  /** @internal */ head: Entry | null = null;
  /** @internal */ tail: Entry | null = null;
  /** The entry before the one last removed: where a round that has lost its place starts to look. */
  #nearGap: Entry | null = null;

  /**
   * Adds `entry` at the back.
   *
   * @throws ErrnoError EEXIST if it is in a queue already.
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
   * @throws ErrnoError ENOENT if it is in another queue.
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
   * Calls every entry that wants any of `mask`, at once and in order of registration. An entry removed
   * during the round is skipped, and one added waits for the next.
   *
   * @throws What a callback threw, after the round; an AggregateError if several did.
   */
  notify(mask: EventMask): void {
    checkMask(mask);
    let entry = this.head;
    if (entry === this.tail) {
      // Most queues have one watcher at most, and then there is no round to keep track of.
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

  /** All the events that some entry wants. O(n). */
  events(): EventMask {
    let events = 0;
    for (let entry = this.head; entry !== null; entry = entry.next) events |= entry.mask;
    return events;
  }

  /** Whether no entry is registered. */
  isEmpty(): boolean {
    return this.head === null;
  }

  /** Where a round goes on when its entry, which had `serial` and stood before `next`, has left. */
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
