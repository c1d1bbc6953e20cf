import { type Entry, type EventMask, EventNVal, Queue, type Waitable } from "@ring3/waiter";
import { closedError } from "@ring3/waiter/internal/arguments";
import { runAll } from "./run-all.js";

/** The watchers of a source, and whether the source is closed. */
export class Watchers extends Queue {
  closed = false;

  /** Throws EBADF if the source is closed. */
  checkOpen(): void {
    if (this.closed) throw closedError();
  }
}

/**
 * The base class of this package's sources, apart from epolls and shared memory. It has no protected members,
 * because users extend `EventFd` and its siblings, and a subclass's own `closed` or `release` must not replace
 * ours.
 */
export abstract class ClosableSource implements Waitable, Disposable {
  readonly #watchers: Watchers;
  readonly #release: (() => void) | undefined;

  /** @internal `release` frees what the source holds. It is called once, before the watchers hear of the close. */
  constructor(watchers: Watchers, release?: () => void) {
    this.#watchers = watchers;
    this.#release = release;
  }

  /** Returns the events in `mask` that hold now, or NVal once the source is closed. */
  abstract readiness(mask: EventMask): EventMask;

  /** Starts to notify `entry` of the source's events. */
  eventRegister(entry: Entry): void {
    this.#watchers.eventRegister(entry);
  }

  /** Stops notifying `entry`. */
  eventUnregister(entry: Entry): void {
    this.#watchers.eventUnregister(entry);
  }

  /** Closes the source and removes it from every epoll. Pending waits reject with EBADF. Closing again does nothing. */
  close(): void {
    const watchers = this.#watchers;
    if (watchers.closed) return;
    watchers.closed = true;
    runAll([() => this.#release?.(), () => watchers.notify(EventNVal)]);
  }

  /** Calls {@link close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
