import type { EventMask } from "@ring3/waiter";
import { Endpoint } from "../endpoint.js";

/** A source that follows one of Node's emitters, which goes on emitting after the source has closed. */
export abstract class Adapter extends Endpoint {
  protected notify(events: EventMask): void {
    if (!this.closed) this.watchers.notify(events);
  }
}
