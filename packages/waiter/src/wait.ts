import { abortSource } from "./abort.js";
import { ErrnoError } from "./errors.js";
import { EventIn, type EventMask, EventNVal, UnaskedEvents } from "./events.js";
import { Entry } from "./queue.js";
import { currentScope, enterScope, type Scope } from "./scope.js";
import { type Waitable, WouldBlock } from "./waitable.js";

const soon = Promise.resolve();

/** The error of a wait on a closed source. */
export function closedError(): ErrnoError {
  return new ErrnoError("EBADF", "the source is closed");
}

/** A promise of the result of a call that did not have to wait, charged to the budget. */
export function withoutWaiting<T>(result: T): Promise<T> {
  return Promise.resolve(currentScope().budget.spend(result));
}

/**
 * A call whose first attempt would have blocked: the register, try again and wait of every `x()` method.
 * Arguments are checked by the caller.
 */
export class Wait<T> {
  readonly promise: Promise<T>;
  readonly #source: Waitable;
  readonly #attempt: () => T | typeof WouldBlock;
  readonly #signal: AbortSignal | undefined;
  readonly #scope: Scope;
  readonly #since: number;
  readonly #entry: Entry;
  #resolve!: (result: T | Promise<T>) => void;
  #reject!: (error: unknown) => void;
  #abortEntry: Entry | undefined;
  #tellScope: (() => void) | undefined;
  readonly #onEnd: (() => void) | undefined;
  #woken = false;
  #attempting = false;
  #ended = false;

  /**
   * @param what Names the call in a deadlock report.
   * @param onEnd Called once, just before the promise settles.
   * @param timeoutClock The clock on which it times out, if it does.
   */
  constructor(
    what: string,
    source: Waitable,
    mask: EventMask,
    attempt: () => T | typeof WouldBlock,
    signal: AbortSignal | undefined,
    onEnd?: () => void,
    timeoutClock?: object,
  ) {
    const scope = currentScope();
    this.#source = source;
    this.#attempt = attempt;
    this.#signal = signal;
    this.#scope = scope;
    this.#since = scope.budget.spent;
    this.#onEnd = onEnd;
    this.#entry = new Entry(mask | UnaskedEvents, () => this.wake());
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    try {
      source.eventRegister(this.#entry);
    } catch (error) {
      this.#end(true, error);
      return;
    }
    if (signal !== undefined) {
      this.#abortEntry = new Entry(EventIn, () => this.#onAbort());
      abortSource(signal).eventRegister(this.#abortEntry);
    }
    // The source may have become ready between the first attempt and the registration.
    this.#retry();
    if (!this.#ended) this.#tellScope = scope.waitBegan?.(what, timeoutClock);
  }

  /**
   * Has the attempt made again, in a microtask: a notifier is never re-entered, and many notifications
   * cost one attempt.
   */
  wake(): void {
    if (this.#woken || this.#ended) return;
    this.#woken = true;
    void soon.then(() => {
      this.#woken = false;
      if (this.#ended) return;
      // This runs in the notifier's async context, which may have another time than the caller's.
      if (currentScope() === this.#scope) this.#retry();
      else enterScope(this.#scope, () => this.#retry());
    });
  }

  #onAbort(): void {
    // An attempt that aborts its own signal may still take something, which must not be lost.
    if (this.#attempting) this.wake();
    else this.#end(true, this.#signal?.reason);
  }

  #retry(): void {
    const attempt = this.#attempt;
    let result: T | typeof WouldBlock;
    this.#attempting = true;
    try {
      if (this.#signal?.aborted) throw this.#signal.reason;
      result = attempt();
      if (result === WouldBlock && this.#source.readiness(0) & EventNVal) throw closedError();
    } catch (error) {
      this.#end(true, error);
      return;
    } finally {
      this.#attempting = false;
    }
    if (result !== WouldBlock) this.#end(false, result);
  }

  #end(failed: boolean, outcome: unknown): void {
    this.#ended = true;
    this.#tellScope?.();
    this.#onEnd?.();
    if (this.#signal && this.#abortEntry) abortSource(this.#signal).eventUnregister(this.#abortEntry);
    try {
      this.#source.eventUnregister(this.#entry);
    } catch (error) {
      if (!failed) this.#reject(error);
    }
    if (failed) this.#reject(outcome);
    else this.#resolve(this.#scope.budget.spend(outcome as T, this.#since));
  }
}
