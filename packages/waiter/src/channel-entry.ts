import { blockAs } from "./block.js";
import { EventIn, type EventMask } from "./events.js";
import { Entry, Queue } from "./queue.js";
import { type Waitable, type WaitOptions, WouldBlock } from "./waitable.js";

/**
 * An entry that stores its notifications until they are awaited, like a Go channel with room for one value. Any
 * number of notifications fill the one slot, and one wait empties it.
 *
 * @example
 * ```ts
 * import { ChannelEntry, EventHUp, EventIn, formatEvents, Queue } from "@ring3/waiter";
 *
 * const queue = new Queue();
 * const entry = new ChannelEntry(EventIn | EventHUp);
 * queue.eventRegister(entry);
 * queue.notify(EventIn);
 * queue.notify(EventHUp);
 * console.log(formatEvents(await entry.wait())); // IN|HUP
 * ```
 *
 * @category Wait queues
 */
export class ChannelEntry extends Entry {
  #events = 0;
  readonly #waiters = new Queue();
  readonly #slot: Waitable = {
    readiness: (mask) => (this.#events === 0 ? 0 : mask & EventIn),
    eventRegister: (entry) => this.#waiters.eventRegister(entry),
    eventUnregister: (entry) => this.#waiters.eventUnregister(entry),
  };

  /** @param mask The events that fill the slot. */
  constructor(mask: EventMask) {
    super(mask, (events) => {
      this.#events |= events;
      this.#waiters.notify(EventIn);
    });
  }

  /** Empties the slot, and returns all the events notified since it was last emptied. */
  tryWait(): EventMask | typeof WouldBlock {
    const events = this.#events;
    this.#events = 0;
    return events === 0 ? WouldBlock : events;
  }

  /** Waits until the slot is full, then acts like {@link tryWait}. An abort or a timeout leaves it unchanged. */
  wait(options?: WaitOptions): Promise<EventMask> {
    return blockAs("ChannelEntry.wait", this.#slot, EventIn, () => this.tryWait(), options);
  }
}
