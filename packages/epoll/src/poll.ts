import type { ClockOptions } from "@ring3/ktime";
import { clockOf } from "@ring3/ktime/internal";
import { Entry, EventIn, type EventMask, Queue, type Waitable, WouldBlock } from "@ring3/waiter";
import { checkWaitable, UnaskedEvents, wrongType } from "@ring3/waiter/internal";
import { checkEvents } from "./event-poll/limits.js";
import { runAll } from "./run-all.js";
import { type TimeoutOptions, timedWait } from "./timed-wait.js";

/** One source for {@link poll} to watch: C's `struct pollfd`. */
export interface PollRequest {
  /** What to watch. */
  readonly source: Waitable;
  /** The events to wait for, besides Err, HUp and NVal. */
  readonly mask: EventMask;
}

/** The options of {@link poll}. */
export interface PollOptions extends TimeoutOptions, ClockOptions {}

/** The requests of one call as one source, which notifies In when any of them notifies. */
class AnyOf implements Waitable {
  readonly #requests: readonly PollRequest[];
  readonly #wait = new Queue();
  readonly #undo: (() => void)[] = [];

  constructor(requests: readonly PollRequest[]) {
    this.#requests = requests;
  }

  readiness(): EventMask {
    return 0;
  }

  // If a source throws, the wait ends and unregisters, which undoes those before it.
  eventRegister(entry: Entry): void {
    this.#wait.eventRegister(entry);
    const wake = (): void => this.#wait.notify(EventIn);
    for (const { source, mask } of this.#requests) {
      const relay = new Entry(mask, wake);
      source.eventRegister(relay);
      this.#undo.push(() => source.eventUnregister(relay));
    }
  }

  eventUnregister(entry: Entry): void {
    this.#wait.eventUnregister(entry);
    runAll(this.#undo);
  }
}

/** A copy, so that the caller may change the list during the wait. */
function checkedRequests(requests: readonly PollRequest[]): PollRequest[] {
  if (!Array.isArray(requests)) throw wrongType("requests", "an array of { source, mask }", requests);
  return Array.from(requests, (request: PollRequest, index) => {
    checkWaitable(`requests[${index}].source`, request?.source);
    checkEvents(`requests[${index}].mask`, request.mask);
    return { source: request.source, mask: request.mask | UnaskedEvents };
  });
}

/**
 * Waits until any of `requests` is ready, as poll(2) does, and gives the events of each in the same order: all zero
 * on a time-out. A closed source has NVal. It takes time for every request; to watch many, use an {@link EventPoll}.
 *
 * @throws (rejects with) The signal's reason; ErrnoError EINVAL for an unknown bit in a mask; TypeError for a wrong type.
 */
export function poll(requests: readonly PollRequest[], options?: PollOptions): Promise<EventMask[]> {
  try {
    const list = checkedRequests(requests);
    return timedWait<EventMask[]>(
      {
        what: "poll",
        clock: clockOf(options),
        attempt() {
          const events = list.map(({ source, mask }) => source.readiness(mask) & mask);
          return events.some((found) => found !== 0) ? events : WouldBlock;
        },
        suspend: () => new AnyOf(list),
        onTimeout: () => list.map(() => 0),
      },
      options,
    );
  } catch (error) {
    return Promise.reject(error);
  }
}
