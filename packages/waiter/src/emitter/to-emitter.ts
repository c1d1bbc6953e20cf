import { EventEmitter } from "eventemitter3";
import { collect, combine } from "../errors.js";
import { checkMask, type EventMask, EventNVal, eventNames, UnaskedEvents } from "../events.js";
import { Entry } from "../queue.js";
import { checkWaitable, type Waitable } from "../waitable.js";

/**
 * The events of a {@link SourceEmitter}, one for each bit. A listener receives the whole mask that was notified.
 *
 * @category To an emitter
 */
export type SourceEvents = Record<
  "in" | "pri" | "out" | "err" | "hup" | "nval" | "rdhup",
  [events: EventMask]
>;

/**
 * An eventemitter3 emitter that follows a waitable.
 *
 * @category To an emitter
 */
export interface SourceEmitter extends EventEmitter<SourceEvents>, Disposable {
  /** Stops watching the source, and leaves it open. This happens automatically after `"nval"`. */
  close(): void;
}

/**
 * Returns an emitter of the events of `source` that are in `mask`, and of Err, HUp and NVal. Events that already
 * hold are emitted in a microtask, so listeners that are added straight away miss nothing.
 *
 * @throws TypeError or RangeError for a wrong argument.
 *
 * @example
 * ```ts
 * import { EventFd } from "@ring3/epoll";
 * import { EventIn } from "@ring3/waiter";
 * import { toEmitter } from "@ring3/waiter/emitter";
 *
 * const counter = new EventFd();
 * toEmitter(counter, EventIn).on("in", () => console.log(counter.tryRead()));
 * counter.tryWrite(2n); // prints 2n
 * ```
 *
 * @category To an emitter
 */
export function toEmitter(source: Waitable, mask: EventMask): SourceEmitter {
  checkWaitable("source", source);
  checkMask(mask);
  const wanted = mask | UnaskedEvents;
  let closed = false;
  let emitted = 0;
  const close = (): void => {
    if (closed) return;
    closed = true;
    source.eventUnregister(entry);
  };
  const emitter = Object.assign(new EventEmitter<SourceEvents>(), { close, [Symbol.dispose]: close });

  const emit = (events: EventMask): void => {
    emitted |= events;
    let errors: unknown[] | undefined;
    for (const [bit, name] of eventNames) {
      try {
        if (events & bit && !closed) emitter.emit(name, events);
      } catch (error) {
        errors = collect(errors, error);
      }
    }
    if (events & EventNVal) close();
    if (errors !== undefined) throw combine(errors);
  };
  const entry = new Entry(wanted, emit);
  source.eventRegister(entry);
  queueMicrotask(() => {
    if (!closed) emit(source.readiness(wanted) & wanted & ~emitted);
  });
  return emitter;
}
