import { holdEpoll } from "@ring3/ktime/internal";
import { type Entry, EventIn, type EventMask, Queue, type Waitable } from "@ring3/waiter";
import { append, type List, unlink } from "@ring3/waiter/internal";

/** The waits of one epoll that have not been woken, oldest first. */
export interface Sleepers extends List<Sleeper> {
  /** Wakes the oldest, if there is anything for it to collect. */
  passOn(): void;
}

/** What one `EventPoll.wait` waits on. Each has its own, so that an event wakes one wait and not all. */
export class Sleeper implements Waitable {
  prev: Sleeper | null = null;
  next: Sleeper | null = null;
  readonly #line: Sleepers;
  readonly #wait = new Queue();
  #asleep = false;

  constructor(line: Sleepers) {
    this.#line = line;
  }

  /** Joins the line. Done before looking for events, so that none falls in between. */
  lieDown(): void {
    if (this.#asleep) return;
    this.#asleep = true;
    append<Sleeper>(this.#line, this);
  }

  /** Leaves the line, and has the wait look for events. */
  wake(): void {
    this.#getUp();
    this.#wait.notify(EventIn);
  }

  readiness(): EventMask {
    return 0;
  }

  eventRegister(entry: Entry): void {
    this.#wait.eventRegister(entry);
    holdEpoll(true);
  }

  /** The wait is over. If it was woken and then aborted, the events that it leaves are the next one's. */
  eventUnregister(entry: Entry): void {
    this.#wait.eventUnregister(entry);
    holdEpoll(false);
    this.#getUp();
    this.#line.passOn();
  }

  #getUp(): void {
    if (!this.#asleep) return;
    this.#asleep = false;
    unlink<Sleeper>(this.#line, this);
  }
}
