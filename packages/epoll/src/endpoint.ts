import { inspect } from "node:util";
import { type Entry, type EventMask, EventNVal, formatEvents, Queue, type Waitable } from "@ring3/waiter";
import { closedError, UnaskedEvents } from "@ring3/waiter/internal";
import { runAll } from "./run-all.js";

/** What the ends of pipes and of in-memory connections have in common: watchers, and a way to close. */
export abstract class Endpoint implements Waitable, Disposable {
  protected readonly watchers: Queue = new Queue();
  protected closed = false;

  /** The events that hold while it is open. */
  protected abstract events(): EventMask;

  /** Lets go of the other side, and tells it. */
  protected abstract release(): void;

  protected checkOpen(): void {
    if (this.closed) throw closedError();
  }

  readiness(mask: EventMask): EventMask {
    return this.closed ? EventNVal : this.events() & (mask | UnaskedEvents);
  }

  eventRegister(entry: Entry): void {
    this.watchers.eventRegister(entry);
  }

  eventUnregister(entry: Entry): void {
    this.watchers.eventUnregister(entry);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    runAll([() => this.release(), () => this.watchers.notify(EventNVal)]);
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** @internal */
  [inspect.custom](): string {
    return `${this.constructor.name} { ${this.closed ? "closed" : `ready: ${formatEvents(this.events())}`} }`;
  }
}
