import { checkFunction, checkOptions, wrongType } from "../arguments.js";
import { closedError } from "../errors.js";
import { checkMask, type EventMask, EventNVal, KnownEvents, UnaskedEvents } from "../events.js";
import { Queue } from "../queue.js";
import type { Waitable } from "../waitable.js";

/**
 * The methods that {@link fromEmitter} needs. The emitters of eventemitter3 and `node:events` have them.
 *
 * @category From an emitter
 */
export interface Emitter {
  /** Adds a listener. */
  on(event: string | symbol, listener: () => void): unknown;
  /** Removes a listener. */
  off(event: string | symbol, listener: () => void): unknown;
}

/**
 * The options of {@link fromEmitter}.
 *
 * @category From an emitter
 */
export interface FromEmitterOptions {
  /** Returns the events that hold now. By default, an event holds from when it is emitted until it is taken. */
  readiness?: (() => EventMask) | undefined;
}

/**
 * A waitable that follows an emitter.
 *
 * @category From an emitter
 */
export interface EmitterSource extends Waitable, Disposable {
  /**
   * Returns and clears the events in `mask` that have been emitted since they were last taken. The default is all
   * events.
   *
   * @throws ErrnoError EBADF if it is closed.
   */
  take(mask?: EventMask): EventMask;
  /** Removes its listeners from the emitter. Pending waits reject with EBADF. Closing again does nothing. */
  close(): void;
}

/**
 * Returns a waitable that follows `emitter`. `events` maps each event name to the mask to notify, as in `{ data:
 * EventIn, end: EventHUp }`. The arguments of the events are not kept.
 *
 * @throws TypeError or RangeError for a wrong argument.
 *
 * @example
 * ```ts
 * import { EventEmitter } from "node:events";
 * import { EventIn, waitFor } from "@ring3/waiter";
 * import { fromEmitter } from "@ring3/waiter/emitter";
 *
 * const jobs = new EventEmitter();
 * const source = fromEmitter(jobs, { job: EventIn });
 * setTimeout(() => jobs.emit("job"), 10);
 * await waitFor(source, EventIn, { timeout: "1m" });
 * source.close();
 * ```
 *
 * @category From an emitter
 */
export function fromEmitter(
  emitter: Emitter,
  events: Readonly<Record<string | symbol, EventMask>>,
  options?: FromEmitterOptions,
): EmitterSource {
  if (typeof emitter?.on !== "function" || typeof emitter.off !== "function") {
    throw wrongType("emitter", "an emitter, with on and off", emitter);
  }
  if (typeof events !== "object" || events === null || Array.isArray(events)) {
    throw wrongType("events", "an object of event names and masks", events);
  }
  checkOptions(options);
  let emitted = 0;
  let closed = false;
  const holding = options?.readiness ?? ((): EventMask => emitted);
  checkFunction("readiness", holding);

  const queue = new Queue();
  const listeners = Reflect.ownKeys(events).map((name) => {
    const mask = events[name] as EventMask;
    checkMask(mask);
    const listener = (): void => {
      emitted |= mask;
      queue.notify(mask);
    };
    return { name, listener };
  });
  for (const { name, listener } of listeners) emitter.on(name, listener);

  const close = (): void => {
    if (closed) return;
    closed = true;
    for (const { name, listener } of listeners) emitter.off(name, listener);
    queue.notify(EventNVal);
  };
  return {
    readiness: (mask) => (closed ? EventNVal : holding() & (mask | UnaskedEvents)),
    eventRegister: (entry) => queue.eventRegister(entry),
    eventUnregister: (entry) => queue.eventUnregister(entry),
    take(mask = KnownEvents): EventMask {
      checkMask(mask);
      if (closed) throw closedError();
      const taken = emitted & mask;
      emitted &= ~mask;
      return taken;
    },
    close,
    [Symbol.dispose]: close,
  };
}
