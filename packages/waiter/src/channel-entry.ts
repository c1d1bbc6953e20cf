import { blockAs } from "./block.js";
import { EventIn, type EventMask } from "./events.js";
import { Entry, Queue } from "./queue.js";
import { type Waitable, type WaitOptions, WouldBlock } from "./waitable.js";

/**
 * An entry that latches its notifications, like a Go channel with room for one. Any number of notifications
 * fill the one slot, and one wait empties it.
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

  /** Empties the slot, and gives all the events notified since it was last emptied. */
  tryWait(): EventMask | typeof WouldBlock {
    const events = this.#events;
    this.#events = 0;
    return events === 0 ? WouldBlock : events;
  }

  /** Waits until the slot is full, then does as {@link tryWait}. An abort leaves the slot as it is. */
  wait(options?: WaitOptions): Promise<EventMask> {
    return blockAs("ChannelEntry.wait", this.#slot, EventIn, () => this.tryWait(), options);
  }
}
