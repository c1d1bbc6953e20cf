import { EventEmitter } from "eventemitter3";
import { collect, combine } from "../errors.js";
import { checkMask, type EventMask, EventNVal, eventNames, UnaskedEvents } from "../events.js";
import { Entry } from "../queue.js";
import { checkWaitable, type Waitable } from "../waitable.js";

/** What a {@link SourceEmitter} emits: one event for each bit, which gets the whole mask that was notified. */
export type SourceEvents = Record<
  "in" | "pri" | "out" | "err" | "hup" | "nval" | "rdhup",
  [events: EventMask]
>;

/** A waitable as an eventemitter3 emitter. */
export interface SourceEmitter extends EventEmitter<SourceEvents>, Disposable {
  /** Stops watching the source, and leaves it open. It happens by itself after `"nval"`. */
  close(): void;
}

/**
 * Makes `source` an emitter of the events in `mask`, and of Err, HUp and NVal. Events that hold already are
 * emitted in a microtask, so listeners added straight away miss nothing.
 *
 * @throws TypeError or RangeError for a wrong argument.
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
