import { abortSource } from "./abort.js";
import { closedError, ErrnoError, throwToCaller } from "./errors.js";
import { EventIn, type EventMask, EventNVal, UnaskedEvents } from "./events.js";
import type { Limits } from "./limits.js";
import { Entry } from "./queue.js";
import { currentScope, enterScope, type Scope } from "./scope.js";
import type { WaitTimer } from "./wait-clock.js";
import { type Waitable, WouldBlock } from "./waitable.js";

const soon = Promise.resolve();
const MaxTime = 2n ** 63n - 1n;

/** Returns a promise of the result of a call that did not have to wait, and charges it to the budget. */
export function withoutWaiting<T>(result: T): Promise<T> {
  return Promise.resolve(currentScope().budget.spend(result));
}

/**
 * {@link withoutWaiting} for an iterator's value. The object is made right where the promise is, so that V8 knows that
 * it has no `then`, and builds the fulfilled promise inline.
 */
export function yieldWithoutWaiting<T>(value: T): Promise<IteratorYieldResult<T>> {
  const { budget } = currentScope();
  return budget.trySpend()
    ? Promise.resolve({ value, done: false })
    : budget.holdBack({ value, done: false });
}

/** A call that has to wait. */
export interface WaitCall<T> {
  /** Names the call in a deadlock report and in the error of a timeout. */
  readonly what: string;
  /** The source whose notifications cause another attempt. Without one, only `wake` does. */
  readonly source?: Waitable;
  /** The events to watch `source` for, besides Err, HUp and NVal. */
  readonly mask?: EventMask;
  /** Tries to finish the call. Without it, only the limits end the wait. */
  readonly attempt?: () => T | typeof WouldBlock;
  readonly limits: Limits | undefined;
  /** Returns the result of a timeout, or throws. By default a timeout rejects with ETIMEDOUT. */
  readonly onTimeout?: () => T;
  /** Called once, just before the promise settles. */
  readonly onEnd?: () => void;
}

/**
 * The loop behind every method that waits: register, try again, and suspend until notified. The caller has checked
 * the arguments and made the first attempt. One last attempt is made when the timeout expires, so a result that is
 * ready wins.
 */
export class Wait<T> {
  readonly promise: Promise<T>;
  readonly #call: WaitCall<T>;
  readonly #scope: Scope;
  readonly #spentAtStart: number;
  #resolve!: (result: T | Promise<T>) => void;
  #reject!: (error: unknown) => void;
  #entry: Entry | undefined;
  #abortEntry: Entry | undefined;
  #timer: WaitTimer | undefined;
  #tellScope: (() => void) | undefined;
  #woken = false;
  /** True while a timer or an abort must not end the wait on the spot: during the constructor and an attempt. */
  #busy = true;
  #expired = false;
  #ended = false;

  constructor(call: WaitCall<T>) {
    const scope = currentScope();
    this.#call = call;
    this.#scope = scope;
    this.#spentAtStart = scope.budget.spent;
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    const { source, limits } = call;
    try {
      if (source !== undefined) {
        this.#entry = new Entry((call.mask ?? 0) | UnaskedEvents, () => this.wake());
        source.eventRegister(this.#entry);
      }
      if (limits?.signal !== undefined) {
        this.#abortEntry = new Entry(EventIn, () => this.#onAbort());
        abortSource(limits.signal).eventRegister(this.#abortEntry);
      }
      if (limits?.timeout !== undefined) this.#armTimer(limits, limits.timeout);
    } catch (error) {
      this.#fail(error);
      return;
    }
    // The source may have become ready between the first attempt and the registration.
    this.#attempt();
    if (!this.#ended) this.#tellScope = scope.waitBegan?.(call.what, this.#timer && limits?.clock);
  }

  /**
   * Schedules another attempt. It is made in a microtask, so a notifier is never re-entered, and many
   * notifications cost one attempt.
   */
  wake(): void {
    if (this.#woken || this.#ended) return;
    this.#woken = true;
    void soon.then(() => this.#resume());
  }

  #resume(): void {
    const scope = this.#scope;
    if (scope.stopped) {
      scope.deliver?.(() => this.#resume());
      return;
    }
    this.#woken = false;
    if (this.#ended) return;
    // This runs in the notifier's async context, which may have another clock than the caller's.
    if (currentScope() === scope) this.#attempt();
    else enterScope(scope, () => this.#attempt());
  }

  #armTimer(limits: Limits, timeout: bigint): void {
    limits.clock ??= this.#scope.clock;
    limits.deadline ??= limits.clock.now() + timeout;
    this.#timer = limits.clock.newTimer(() => this.#onExpiry());
    this.#timer.set({
      enabled: true,
      next: limits.deadline < MaxTime ? limits.deadline : MaxTime,
      period: 0n,
    });
  }

  #onExpiry(): void {
    this.#expired = true;
    if (this.#busy) return;
    // A plain sleep has no attempt that could re-enter the clock, so it saves the microtask.
    if (this.#call.attempt === undefined && !this.#scope.stopped) this.#attempt();
    else this.wake();
  }

  #onAbort(): void {
    // An attempt that aborts its own signal may still take something, which must not be lost.
    if (this.#busy || this.#scope.stopped) this.wake();
    else this.#fail(this.#call.limits?.signal?.reason);
  }

  #attempt(): void {
    const { attempt, source, limits, onTimeout } = this.#call;
    let result: T | typeof WouldBlock = WouldBlock;
    this.#busy = true;
    try {
      if (limits?.signal?.aborted) throw limits.signal.reason;
      if (attempt !== undefined) result = attempt();
      if (result === WouldBlock) {
        if (source !== undefined && source.readiness(0) & EventNVal) throw closedError();
        if (!this.#expired) return;
        if (onTimeout === undefined) throw new ErrnoError("ETIMEDOUT", `${this.#call.what} timed out`);
        result = onTimeout();
      }
    } catch (error) {
      this.#fail(error);
      return;
    } finally {
      this.#busy = false;
    }
    this.#end();
    this.#scope.budget.settle(this.#resolve, result as T, this.#spentAtStart);
  }

  #fail(error: unknown): void {
    // A signal's reason is shared with other code, so its stack is left alone.
    if (error instanceof ErrnoError && error !== this.#call.limits?.signal?.reason) {
      // Charged to the budget, or a loop of waits that time out at once would starve the event loop.
      this.#resolve(throwToCaller(error, this.#scope.budget.spend(undefined, this.#spentAtStart)));
    } else {
      this.#reject(error);
    }
    this.#end();
  }

  #end(): void {
    const { source, limits, onEnd } = this.#call;
    this.#ended = true;
    this.#tellScope?.();
    this.#timer?.destroy();
    onEnd?.();
    if (limits?.signal && this.#abortEntry) abortSource(limits.signal).eventUnregister(this.#abortEntry);
    try {
      if (this.#entry !== undefined) source?.eventUnregister(this.#entry);
    } catch (error) {
      this.#reject(error);
    }
  }
}
