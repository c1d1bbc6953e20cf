import { ErrnoError, EventErr, EventIn, type EventMask, WouldBlock } from "@ring3/waiter";
import { append, type Linked, type List, unlink } from "@ring3/waiter/internal";
import { Adapter } from "./adapter.js";

interface Arrival<T> extends Linked<Arrival<T>> {
  readonly outcome: { value: T } | ErrnoError;
}

/** A source that queues the values and errors from an emitter until they are taken, oldest first. */
export abstract class Mailbox<T> extends Adapter {
  readonly #arrivals: List<Arrival<T>> = { head: null, tail: null };
  #failures = 0;

  /** Queues a value, or an error that `take` will throw. */
  protected deliver(outcome: { value: T } | ErrnoError): void {
    if (this.closed) return;
    const failed = outcome instanceof ErrnoError;
    if (failed) this.#failures++;
    append(this.#arrivals, { outcome, prev: null, next: null });
    this.notify(failed ? EventIn | EventErr : EventIn);
  }

  /** Removes the oldest arrival. Returns it if it is a value, and throws it if it is an error. */
  protected take(): T | typeof WouldBlock {
    this.checkOpen();
    const oldest = this.#arrivals.head;
    if (oldest === null) return WouldBlock;
    unlink(this.#arrivals, oldest);
    if (!(oldest.outcome instanceof ErrnoError)) return oldest.outcome.value;
    this.#failures--;
    throw oldest.outcome;
  }

  /** Empties the queue, and returns the values that were in it. */
  protected takeAll(): T[] {
    const values: T[] = [];
    for (let arrival = this.#arrivals.head; arrival !== null; arrival = arrival.next) {
      if (!(arrival.outcome instanceof ErrnoError)) values.push(arrival.outcome.value);
    }
    this.#arrivals.head = this.#arrivals.tail = null;
    return values;
  }

  protected events(): EventMask {
    return (this.#arrivals.head === null ? 0 : EventIn) | (this.#failures > 0 ? EventErr : 0);
  }
}
