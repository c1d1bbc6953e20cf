import { EventNVal, Queue } from "@ring3/waiter";

/** A source whose events a test raises and lowers. */
export class Flag extends Queue {
  state = 0;

  readiness(mask) {
    return this.state & (mask | 0x38);
  }

  raise(events) {
    this.state |= events;
    this.notify(events);
  }

  close() {
    this.state = EventNVal;
    this.notify(EventNVal);
  }
}
