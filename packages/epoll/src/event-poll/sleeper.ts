import { type Entry, EventIn, type EventMask, Queue, type Waitable } from "@ring3/waiter";
import { append, holdEpoll, type List, unlink } from "@ring3/waiter/internal";

/** The waits of one epoll that have not been woken, oldest first. */
export interface Sleepers extends List<Sleeper> {
  /** Wakes the oldest wait, if there is anything for it to collect. */
  wakeNext(): void;
}

/** The source that one `EventPoll.wait` waits on. Each wait has its own, so an event wakes one wait and not all. */
export class Sleeper implements Waitable {
  prev: Sleeper | null = null;
  next: Sleeper | null = null;
  readonly #line: Sleepers;
  readonly #wait = new Queue();
  #asleep = false;

  constructor(line: Sleepers) {
    this.#line = line;
  }

  /**
   * Joins the line of sleepers. Call it before looking for events, so that an event arriving in between is not missed.
   */
  sleep(): void {
    if (this.#asleep) return;
    this.#asleep = true;
    append<Sleeper>(this.#line, this);
  }

  /** Leaves the line, and makes the wait look for events. */
  wake(): void {
    this.#leaveLine();
    this.#wait.notify(EventIn);
  }

  readiness(): EventMask {
    return 0;
  }

  eventRegister(entry: Entry): void {
    this.#wait.eventRegister(entry);
    holdEpoll(true);
  }

  /**
   * Ends the wait. It may leave events behind, for example if it was aborted after being woken, so the next wait is
   * woken.
   */
  eventUnregister(entry: Entry): void {
    this.#wait.eventUnregister(entry);
    holdEpoll(false);
    this.#leaveLine();
    this.#line.wakeNext();
  }

  #leaveLine(): void {
    if (!this.#asleep) return;
    this.#asleep = false;
    unlink<Sleeper>(this.#line, this);
  }
}
