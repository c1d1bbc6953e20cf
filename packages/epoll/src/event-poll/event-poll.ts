import { type InspectOptionsStylized, inspect } from "node:util";
import type { Clock, ClockOptions } from "@ring3/ktime";
import { clockOf } from "@ring3/ktime/internal";
import {
  type Entry,
  ErrnoError,
  EventIn,
  type EventMask,
  EventNVal,
  EventPri,
  EventRdHUp,
  type Waitable,
  WouldBlock,
} from "@ring3/waiter";
import { holdEpoll, interruptible, KeepAlive, relays } from "@ring3/waiter/internal";
import {
  checkInteger,
  checkOptions,
  checkWaitable,
  closedError,
  toFlag,
  UnaskedEvents,
  wrongType,
} from "@ring3/waiter/internal/arguments";
import { type TimeoutOptions, timedWait } from "../timed-wait.js";
import { describeTable } from "./inspect.js";
import type { Interest, PollEvent } from "./interest.js";
import { InterestTable } from "./interest-table.js";
import { Edge, Exclusive, type Item, OneShot } from "./item.js";
import { checkEvents, checkPositive } from "./limits.js";
import { checkChain, checkPaths } from "./nesting.js";
import { Sleeper } from "./sleeper.js";

/**
 * The options of {@link EventPoll.wait}.
 *
 * @category Polling
 */
export interface EventPollWaitOptions extends TimeoutOptions {
  /** The most events to return. The default is all. */
  max?: number | undefined;
}

/** The default for `max`: more events than can be ready, but still a small integer to V8. */
const All = 2 ** 30 - 1;

/**
 * Watches many sources and reports those that are ready, as epoll(7) does. Collecting events takes time only for
 * the sources that are ready. An epoll is a source itself, and is ready for In while it has events.
 *
 * @typeParam T The data that comes back with events.
 *
 * @example
 * ```ts
 * import { EventFd, EventPoll, TimerFd } from "@ring3/epoll";
 * import { EventIn } from "@ring3/waiter";
 *
 * const [stop, timer] = [new EventFd(), new TimerFd()];
 * const epoll = new EventPoll<string>();
 * epoll.add(stop, EventIn, { data: "stop" });
 * epoll.add(timer, EventIn, { data: "timer" });
 * timer.set("10ms");
 * for (const { data } of await epoll.wait()) console.log(data); // timer
 * ```
 *
 * @category Polling
 */
export class EventPoll<T = unknown> implements Waitable, AsyncIterable<PollEvent<T>>, Disposable {
  readonly #table = new InterestTable(this);
  readonly #clock: Clock;
  /** Tracks the watchers that are not epolls. Each keeps the thread alive just as a pending `wait` does. */
  #keepAlive: KeepAlive | undefined;

  /** Timeouts are measured on `options.clock`. */
  constructor(options?: ClockOptions) {
    this.#clock = clockOf(options);
  }

  static #tableOf(source: Waitable): InterestTable | undefined {
    return #table in source ? source.#table : undefined;
  }

  /** The number of interests. */
  get size(): number {
    return this.#table.size;
  }

  /**
   * Starts to watch `source` for `mask`, Err and HUp, until it is removed or closed. A source that is already ready
   * is reported.
   *
   * @throws ErrnoError EEXIST if the source was added with that id; EBADF if it or the epoll is closed; ELOOP for a
   * cycle of
   * epolls or a chain of more than five; EINVAL for the epoll itself, an unknown bit in `mask`, too many paths
   * through nested epolls, or `exclusive` with `oneShot`, Pri, RdHUp or an epoll. TypeError for a wrong type.
   */
  add(source: Waitable, mask: EventMask, interest?: Interest<T>): void {
    const flags = flagsOf(mask, interest);
    const id = checkedId(interest?.id);
    this.#checkSource(source);
    const table = this.#table;
    const inner = EventPoll.#tableOf(source);
    if (flags & Exclusive && (inner !== undefined || flags & OneShot || mask & (EventPri | EventRdHUp))) {
      throw new ErrnoError(
        "EINVAL",
        "an exclusive interest cannot be one-shot, ask for Pri or RdHUp, or be in an epoll",
      );
    }
    if (inner !== undefined) checkChain(table, inner, EventPoll.#tableOf);
    if (table.find(source, id) !== undefined) {
      throw new ErrnoError(
        "EEXIST",
        `the source is in this epoll already, with id ${id}; modify it, or use another id`,
      );
    }
    checkPaths(table, source, EventPoll.#tableOf);
    table.add(source, id, { mask: mask | UnaskedEvents, flags, data: interest?.data });
  }

  /**
   * Replaces the mask, the flags and the data of the interest that has `interest.id`, and rearms a one-shot. Flags
   * and data that are left out are cleared. A source that is already ready is reported.
   *
   * @throws ErrnoError ENOENT if there is no such interest; EBADF if the source or the epoll is closed; EINVAL for
   * the epoll itself, an
   * unknown bit in `mask`, or an interest that is or would be exclusive. TypeError for a wrong type.
   */
  modify(source: Waitable, mask: EventMask, interest?: Interest<T>): void {
    const flags = flagsOf(mask, interest);
    const id = checkedId(interest?.id);
    this.#checkSource(source);
    const item = flags & Exclusive ? undefined : this.#existing(source, id);
    if (item === undefined || item.flags & Exclusive) {
      throw new ErrnoError("EINVAL", "an exclusive interest can only be added and removed");
    }
    this.#table.modify(item, { mask: mask | UnaskedEvents, flags, data: interest?.data });
  }

  /**
   * Stops watching `source` under `id`, and drops its pending event. A source that closes is removed automatically.
   *
   * @throws ErrnoError ENOENT if there is no such interest; EBADF if the source or the epoll is closed; EINVAL for
   * the epoll itself.
   */
  remove(source: Waitable, id?: number): void {
    const key = checkedId(id);
    // `readiness` is called only to choose the error, so a source whose `readiness` throws can still be removed.
    if (this.#table.find(source, key) === undefined) this.#checkSource(source);
    this.#table.remove(this.#existing(source, key));
  }

  /**
   * Returns up to `max` events without waiting. Interests that stay ready take turns.
   *
   * @throws ErrnoError EBADF if it is closed, and EINVAL if `max` is below 1. An error from a source's
   * `readiness` is thrown by this call if there are no events, and otherwise by the next call.
   */
  readEvents(max: number = All): PollEvent<T>[] {
    const events: PollEvent<T>[] = [];
    this.#collect(events, max);
    return events;
  }

  /**
   * Like {@link readEvents}, but overwrites the objects at the front of `events` and returns how many it wrote. It
   * creates an object only for an empty slot, so reusing an array avoids all allocation.
   *
   * @param max The default is the length of `events`.
   */
  readEventsInto(events: PollEvent<T>[], max?: number): number {
    if (!Array.isArray(events)) throw wrongType("events", "an array", events);
    if (max === undefined) checkPositive("events.length", events.length);
    return this.#collect(events, max === undefined ? events.length : max);
  }

  /**
   * Waits for events, then acts like {@link readEvents}. After a timeout it returns an empty array. If several
   * waits are pending, each notification wakes the oldest, and no wait stays asleep while events remain.
   *
   * @throws (rejects with) The signal's reason; ErrnoError EBADF if it is closed, or closes.
   */
  wait(options?: EventPollWaitOptions): Promise<PollEvent<T>[]> {
    let sleeper: Sleeper | undefined;
    const max = options?.max;
    const attempt = (): PollEvent<T>[] | typeof WouldBlock => {
      sleeper?.sleep();
      const events = this.readEvents(max);
      return events.length === 0 ? WouldBlock : events;
    };
    const suspend = (): Sleeper => {
      sleeper = new Sleeper(this.#table.ready.sleepers);
      return sleeper;
    };
    try {
      return timedWait(
        { what: "EventPoll.wait", clock: this.#clock, attempt, suspend, onTimeout: () => [] },
        options,
      );
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /**
   * Yields events until the epoll is closed. Each is collected only when the loop asks for it, so leaving the loop
   * loses none.
   */
  [Symbol.asyncIterator](): AsyncGenerator<PollEvent<T>, void, undefined> {
    return interruptible((signal) => this.#events(signal));
  }

  async *#events(signal: AbortSignal): AsyncGenerator<PollEvent<T>, void, undefined> {
    if (this.#table.closed) throw closedError();
    while (!this.#table.closed) {
      let events: PollEvent<T>[];
      try {
        events = await this.wait({ max: 1, signal });
      } catch (error) {
        if (this.#table.closed || signal.aborted) return;
        throw error;
      }
      for (const event of events) yield event;
    }
  }

  /** Returns In while the epoll has events to report. */
  readiness(mask: EventMask): EventMask {
    if (this.#table.closed) return EventNVal;
    return this.#table.ready.peek() ? mask & EventIn : 0;
  }

  /** Starts to notify `entry` of In, whenever a source notifies an event that is asked for. */
  eventRegister(entry: Entry): void {
    this.#table.ready.watchers.eventRegister(entry);
    if (relays in entry || this.#table.closed) return;
    this.#keepAlive ??= new KeepAlive(holdEpoll);
    this.#keepAlive.add(entry);
  }

  /** Stops notifying `entry`. */
  eventUnregister(entry: Entry): void {
    this.#table.ready.watchers.eventUnregister(entry);
    this.#keepAlive?.delete(entry);
  }

  /**
   * Removes every interest, and rejects pending waits with EBADF. The sources stay open. Closing again does nothing.
   */
  close(): void {
    this.#keepAlive?.close();
    this.#table.close();
  }

  /** Calls {@link close}. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** @internal */
  [inspect.custom](depth: number | null, options: InspectOptionsStylized): string {
    return describeTable(this.#table, depth, options);
  }

  #collect(events: PollEvent<T>[], max: number): number {
    if (this.#table.closed) throw closedError();
    checkPositive("max", max);
    return this.#table.ready.collect(events, max);
  }

  #checkSource(source: Waitable): void {
    checkWaitable("source", source);
    // An epoll's `readiness` is not called, because that would drop its stale interests.
    const closed = EventPoll.#tableOf(source)?.closed ?? source.readiness(0) & EventNVal;
    if (this.#table.closed) throw new ErrnoError("EBADF", "the epoll is closed");
    if (closed) throw closedError();
    if (source === this) throw new ErrnoError("EINVAL", "an epoll cannot watch itself");
  }

  #existing(source: Waitable, id: number): Item {
    const item = this.#table.find(source, id);
    if (item === undefined) throw new ErrnoError("ENOENT", `the source is not in this epoll with id ${id}`);
    return item;
  }
}

function flagsOf(mask: EventMask, interest: Interest | undefined): number {
  checkEvents("mask", mask);
  checkOptions(interest, "interest");
  return (
    (toFlag("edge", interest?.edge) ? Edge : 0) |
    (toFlag("oneShot", interest?.oneShot) ? OneShot : 0) |
    (toFlag("exclusive", interest?.exclusive) ? Exclusive : 0)
  );
}

function checkedId(id = 0): number {
  checkInteger("id", id, 0, 0x7fff_ffff);
  return id;
}
