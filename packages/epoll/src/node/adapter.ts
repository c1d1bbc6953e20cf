import type { EventMask } from "@ring3/waiter";
import { Endpoint } from "../endpoint.js";

/** A source driven by one of Node's emitters. The emitter may go on after the source has closed, which is ignored. */
export abstract class Adapter extends Endpoint {
  protected notify(events: EventMask): void {
    if (!this.closed) this.watchers.notify(events);
  }
}
