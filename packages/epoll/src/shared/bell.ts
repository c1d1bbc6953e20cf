// The indexes of the four words of a bell.
/** The number of rings. Spinning threads watch it, and listeners compare it to detect new events. */
const Rings = 0;
/** The word that threads sleep on. It changes before every wake-up. */
const Futex = 1;
/** How many times a thread has prepared to sleep. Each time takes one ticket. */
const Tickets = 2;
/** Everyone who held a ticket up to this one has been woken. */
const Served = 3;

/**
 * Tells other threads that something happened: a count of events, and a futex that is only touched when
 * somebody may be asleep on it.
 *
 *     ringer                        sleeper
 *     change the state              read Futex
 *     Rings += 1                    Tickets += 1
 *     if Tickets != Served:         if Rings is as it was before the last look at the state:
 *       Futex += 1, wake all          sleep while Futex is as read
 *       Served = Tickets as read
 *
 * Each side writes before it reads, so the ringer sees the ticket or the sleeper sees the ring. A thread may
 * be terminated after any step, so no step may need undoing: a dead sleeper's ticket costs one needless
 * wake-up, and a dead ringer leaves its tickets for the next ring to serve.
 */
export class Bell {
  readonly #words: Int32Array;

  constructor(buffer: SharedArrayBuffer, byteOffset: number) {
    this.#words = new Int32Array(buffer, byteOffset, 4);
  }

  /** Returns the number of rings, modulo 2^32. */
  rings(): number {
    return Atomics.load(this.#words, Rings);
  }

  /** Rings, and returns the previous value of {@link rings}. Change the state before calling it. */
  ring(): number {
    const words = this.#words;
    const before = Atomics.add(words, Rings, 1);
    const tickets = Atomics.load(words, Tickets);
    if (tickets !== Atomics.load(words, Served)) {
      this.wakeAll();
      Atomics.store(words, Served, tickets);
    }
    return before;
  }

  /** Wakes every sleeper in every thread. If there was no ring, those that are still waiting go back to sleep. */
  wakeAll(): void {
    Atomics.add(this.#words, Futex, 1);
    Atomics.notify(this.#words, Futex);
  }

  /** Blocks the thread while {@link rings} is `heard`, for at most `milliseconds`. It may return early. */
  sleep(heard: number, milliseconds: number): void {
    const futex = this.#takeTicket();
    if (this.rings() === heard) Atomics.wait(this.#words, Futex, futex, milliseconds);
  }

  /** Returns a promise that resolves at the next ring or sooner, or undefined if a wake-up has just happened. */
  park(): Promise<unknown> | undefined {
    const result = Atomics.waitAsync(this.#words, Futex, this.#takeTicket());
    return result.async ? result.value : undefined;
  }

  #takeTicket(): number {
    const futex = Atomics.load(this.#words, Futex);
    Atomics.add(this.#words, Tickets, 1);
    return futex;
  }
}
