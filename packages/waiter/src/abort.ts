import { wrongType } from "./arguments.js";
import { EventIn, type EventMask } from "./events.js";
import { type Entry, Queue } from "./queue.js";
import type { Waitable } from "./waitable.js";

/** Throws unless `signal` is an AbortSignal. It may come from another realm, or from jsdom. */
export function checkSignal(signal: AbortSignal): void {
  if (typeof signal?.aborted !== "boolean" || typeof signal.addEventListener !== "function") {
    throw wrongType("signal", "an AbortSignal", signal);
  }
}

/**
 * Calls `listener` when `signal` aborts, even if an earlier listener calls `stopImmediatePropagation`. Returns the
 * function that removes the listener.
 */
function listenForAbort(signal: AbortSignal, listener: () => void): () => void {
  const kind = signal.constructor as typeof AbortSignal | undefined;
  const isNodes = kind !== undefined && Symbol.for("nodejs.event_target") in kind;
  const addAbortListener = isNodes && globalThis.process?.getBuiltinModule?.("node:events").addAbortListener;
  // In a browser or in jsdom, a dependent signal gets an event of its own, which nobody else can stop.
  const target = addAbortListener || isNodes ? signal : (kind?.any?.([signal]) ?? signal);
  if (addAbortListener && !signal.aborted) addAbortListener(signal, listener);
  else target.addEventListener("abort", listener);
  return () => target.removeEventListener("abort", listener);
}

/**
 * Presents a signal as a source that is ready for In once it has aborted. All its watchers share one listener,
 * because Node's listener list is O(n) and warns at the eleventh.
 */
export class AbortSource implements Waitable {
  /** Called with true when the first wait for the abort begins, and with false when the last one ends. */
  onAwaited: ((awaited: boolean) => void) | undefined;
  #waits = 0;
  readonly #signal: AbortSignal;
  readonly #queue = new Queue();
  #stopListening: (() => void) | undefined;

  constructor(signal: AbortSignal) {
    this.#signal = signal;
  }

  readiness(mask: EventMask): EventMask {
    return this.#signal.aborted ? mask & EventIn : 0;
  }

  eventRegister(entry: Entry): void {
    this.follow(entry);
    this.countWait(true);
  }

  eventUnregister(entry: Entry): void {
    const registered = entry?.queue === this.#queue;
    this.unfollow(entry);
    if (registered) this.countWait(false);
  }

  /** Registers an entry that only cleans up after an abort, and so is no reason to keep the process alive. */
  follow(entry: Entry): void {
    const first = this.#queue.isEmpty();
    this.#queue.eventRegister(entry);
    if (first) this.#stopListening = listenForAbort(this.#signal, () => this.#queue.notify(EventIn));
  }

  /** Undoes {@link follow}. */
  unfollow(entry: Entry): void {
    this.#queue.eventUnregister(entry);
    if (this.#queue.isEmpty()) this.#stopListening?.();
  }

  /** Counts a wait for the abort that has begun, or has ended. */
  countWait(begun: boolean): void {
    this.#waits += begun ? 1 : -1;
    if (this.#waits === (begun ? 1 : 0)) this.onAwaited?.(begun);
  }
}

const sources = new WeakMap<AbortSignal, AbortSource>();

/** Returns the source of `signal`. Each signal has only one. */
export function abortSource(signal: AbortSignal): AbortSource {
  let source = sources.get(signal);
  if (source === undefined) {
    source = new AbortSource(signal);
    sources.set(signal, source);
  }
  return source;
}
