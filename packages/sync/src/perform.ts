import { type WaitOptions, WouldBlock } from "@ring3/waiter";
import {
  append,
  currentScope,
  type Limits,
  limitsOf,
  processScope,
  unlink,
  withoutWaiting,
} from "@ring3/waiter/internal";
import type { Line, Operation, Place } from "./line.js";
import { Waiter, WaiterPlace } from "./waiter.js";

/** An operation that waits in a line. */
export interface LineOperation<T> extends Operation<T> {
  readonly line: Line;
}

/**
 * The place of a call that only a hand-over can end. It needs nothing of the wait loop, and a bare promise makes a
 * busy channel or lock several times faster.
 */
class PlainPlace<T> implements Place {
  prev: Place | null = null;
  next: Place | null = null;
  readonly argument: unknown;
  readonly #operation: LineOperation<T>;
  readonly #resolve: (result: T | Promise<T>) => void;
  readonly #spentAtStart = processScope.budget.spent;

  constructor(operation: LineOperation<T>, argument: unknown, resolve: (result: T | Promise<T>) => void) {
    this.argument = argument;
    this.#operation = operation;
    this.#resolve = resolve;
  }

  canBeServed(): boolean {
    return true;
  }

  serve(outcome: unknown): void {
    unlink<Place>(this.#operation.line, this);
    try {
      processScope.budget.settle(this.#resolve, this.#operation.toResult(outcome), this.#spentAtStart);
    } catch {
      this.#resolve(this.#failInCaller(outcome));
    }
  }

  /** Throws the error again once the caller is in the promise chain, so that its stack shows the caller. */
  async #failInCaller(outcome: unknown): Promise<T> {
    await processScope.budget.spend(undefined, this.#spentAtStart);
    await undefined;
    return this.#operation.toResult(outcome);
  }
}

/** Waits in the line of an operation whose first attempt has failed. */
export function waitInLine<T>(
  what: string,
  operation: LineOperation<T>,
  argument: unknown,
  limits: Limits | undefined,
): Promise<T> {
  const { line } = operation;
  const isWatched = line.onJoin !== undefined && !line.onJoin.watchers.isEmpty();
  if (limits !== undefined || isWatched || currentScope() !== processScope) {
    return new Waiter(what, [new WaiterPlace(operation, argument)], limits).promise;
  }
  return new Promise((resolve) => append<Place>(line, new PlainPlace(operation, argument, resolve)));
}

/** Does `operation` now if it can, and otherwise waits in its line. */
export function perform<T>(
  what: string,
  operation: LineOperation<T>,
  argument: unknown,
  options: WaitOptions | undefined,
): Promise<T> {
  try {
    const limits = limitsOf(options);
    const outcome = operation.attempt(argument);
    if (outcome !== WouldBlock) return withoutWaiting(operation.toResult(outcome));
    return waitInLine(what, operation, argument, limits);
  } catch (error) {
    return Promise.reject(error);
  }
}
