// Waiting in line. Most waits in ring3 are woken and then compete for what they want. Channels and locks hand it
// to the first in line instead, so that nobody can barge in, and so that a sender and a receiver can meet.

import type { EventMask, Queue, Waitable } from "@ring3/waiter";
import type { Linked, List } from "@ring3/waiter/internal";

/** The outcome of sending to a closed channel, or of receiving from one that is closed and empty. */
export const Closed: unique symbol = Symbol("ring3.Closed");

/** One thing that a call can wait to do, such as receiving from a certain channel. It has a line or a source. */
export interface Operation<T> {
  /** The line in which to wait for a hand-over. */
  readonly line?: Line | undefined;
  /** The source whose events cause another attempt. */
  readonly watch?: { readonly source: Waitable; readonly mask: EventMask } | undefined;
  /** Tries the operation. Returns its outcome, or `WouldBlock`. */
  attempt(argument: unknown): unknown;
  /** Turns the outcome of an attempt or of a hand-over into the call's result, or throws. It has no other effect. */
  toResult(outcome: unknown): T;
}

/** A waiting call's place in a line. */
export interface Place extends Linked<Place> {
  /** The value to send, the number of permits to acquire, or the iterator that is receiving. */
  readonly argument: unknown;
  /** Returns whether the call can take a hand-over now. If it cannot, it may leave the line. */
  canBeServed(): boolean;
  /** Takes the call out of all its lines, and ends its wait with `outcome`. */
  serve(outcome: unknown): void;
}

/** How the owner of a line learns that calls have joined or left it. */
export interface LineOptions {
  /** The watchers to notify when a call joins the line, and the event to notify. */
  readonly onJoin?: { readonly watchers: Queue; readonly event: EventMask };
  /** Called after a call has left the line without being served. */
  readonly onGiveUp?: () => void;
}

/** The calls that wait for one thing, in order of arrival. */
export class Line implements List<Place> {
  head: Place | null = null;
  tail: Place | null = null;
  readonly onJoin: LineOptions["onJoin"];
  readonly onGiveUp: LineOptions["onGiveUp"];

  constructor(options?: LineOptions) {
    this.onJoin = options?.onJoin;
    this.onGiveUp = options?.onGiveUp;
  }

  /** Returns the first place that can be served now. */
  first(): Place | null {
    let place = this.head;
    // A place that has left the line has no `next`, so the search then starts again.
    while (place !== null && !place.canBeServed()) {
      place = place.prev === null && place !== this.head ? this.head : place.next;
    }
    return place;
  }

  /** Serves every call in the line with `outcome`. */
  serveAll(outcome: unknown): void {
    for (let place = this.first(); place !== null; place = this.first()) place.serve(outcome);
  }
}
