import { checkFunction, checkOptions, wrongType } from "../arguments.js";
import { closedError } from "../errors.js";
import { checkMask, type EventMask, EventNVal, KnownEvents, UnaskedEvents } from "../events.js";
import { Queue } from "../queue.js";
import type { Waitable } from "../waitable.js";

/** What the bridge needs of an emitter. Those of eventemitter3 and node:events have it. */
export interface Emitter {
  /** Adds a listener. */
  on(event: string | symbol, listener: () => void): unknown;
  /** Removes a listener. */
  off(event: string | symbol, listener: () => void): unknown;
}

/** The options of {@link fromEmitter}. */
export interface FromEmitterOptions {
  /** Says which events hold now. Without it, an event holds from when it is emitted until it is taken. */
  readiness?: (() => EventMask) | undefined;
}

/** An emitter as a waitable. */
export interface EmitterSource extends Waitable, Disposable {
  /**
   * Gives the events of `mask`, or all, that have been emitted since they were last taken, and clears them.
   *
   * @throws ErrnoError EBADF if it is closed.
   */
  take(mask?: EventMask): EventMask;
  /** Removes its listeners from the emitter. Its waiters get EBADF. Closing again does nothing. */
  close(): void;
}

/**
 * Makes `emitter` a waitable. `events` gives, for each event name, the mask to notify, as in
 * `{ data: EventIn, end: EventHUp }`. The arguments of the events are not kept.
 *
 * @throws TypeError or RangeError for a wrong argument.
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
