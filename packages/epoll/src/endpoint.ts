import { inspect } from "node:util";
import { type EventMask, EventNVal, formatEvents } from "@ring3/waiter";
import { UnaskedEvents } from "@ring3/waiter/internal/arguments";
import { ClosableSource, Watchers } from "./closable-source.js";

/** The base class of pipe ends, in-memory connections and Node adapters, which users see only as interfaces. */
export abstract class Endpoint extends ClosableSource {
  protected readonly watchers: Watchers;

  constructor() {
    const watchers = new Watchers();
    super(watchers, () => this.release());
    this.watchers = watchers;
  }

  /** Returns the events that hold. It is called only while the endpoint is open. */
  protected abstract events(): EventMask;

  /** Frees what the endpoint holds, and tells the other side. It is called once, by `close`. */
  protected abstract release(): void;

  protected get closed(): boolean {
    return this.watchers.closed;
  }

  protected checkOpen(): void {
    this.watchers.checkOpen();
  }

  readiness(mask: EventMask): EventMask {
    return this.closed ? EventNVal : this.events() & (mask | UnaskedEvents);
  }

  /** @internal */
  [inspect.custom](): string {
    return `${this.constructor.name} { ${this.closed ? "closed" : `ready: ${formatEvents(this.events())}`} }`;
  }
}
