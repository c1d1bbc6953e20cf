import type { ClockOptions } from "@ring3/ktime";
import { clockOf } from "@ring3/ktime/internal";
import { Entry, EventIn, type EventMask, Queue, type Waitable, WouldBlock } from "@ring3/waiter";
import { checkWaitable, UnaskedEvents, wrongType } from "@ring3/waiter/internal/arguments";
import { checkEvents } from "./event-poll/limits.js";
import { runAll } from "./run-all.js";
import { type TimeoutOptions, timedWait } from "./timed-wait.js";

/**
 * One source for {@link poll} to watch: C's `struct pollfd`.
 *
 * @category Polling
 */
export interface PollRequest {
  /** What to watch. */
  readonly source: Waitable;
  /** The events to wait for, besides Err, HUp and NVal. */
  readonly mask: EventMask;
}

/**
 * The options of {@link poll}.
 *
 * @category Polling
 */
export interface PollOptions extends TimeoutOptions, ClockOptions {}

/** Combines the requests of one call into one source, which notifies In when any of them notifies. */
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

  // If a source throws, the wait ends and unregisters, which also undoes the earlier registrations.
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

/** Checks and copies the requests, so that the caller may change the list during the wait. */
function checkedRequests(requests: readonly PollRequest[]): PollRequest[] {
  if (!Array.isArray(requests)) throw wrongType("requests", "an array of { source, mask }", requests);
  return Array.from(requests, (request: PollRequest, index) => {
    checkWaitable(`requests[${index}].source`, request?.source);
    checkEvents(`requests[${index}].mask`, request.mask);
    return { source: request.source, mask: request.mask | UnaskedEvents };
  });
}

/**
 * Waits until any of `requests` is ready, as poll(2) does, and returns the events of each in the same order.
 *
 * After a timeout they are all zero. A closed source reports NVal. Each call takes time for every request, so use
 * an {@link EventPoll} to watch many sources.
 *
 * @throws (rejects with) The signal's reason; ErrnoError EINVAL for an unknown bit in a mask; TypeError for a wrong
 * type.
 *
 * @example
 * ```ts
 * import { EventFd, poll } from "@ring3/epoll";
 * import { EventIn } from "@ring3/waiter";
 *
 * const sources = [new EventFd(), new EventFd({ initial: 1n })];
 * const requests = sources.map((source) => ({ source, mask: EventIn }));
 * console.log(await poll(requests, { timeout: "1s" })); // [0, EventIn]
 * ```
 *
 * @category Polling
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
