import { hostNextTurn } from "./wait-clock.js";

/** How many waits may end between two turns of the event loop. */
const WaitsPerTurn = 1024;
/** Waits that one event wakes together are not a loop, so only this many of them are counted. */
const FanOut = 64;

type NextTurn = (callback: () => void) => unknown;

/**
 * Keeps loops of waits from starving the event loop. It counts waits, not time, so a program yields at the
 * same points on every run.
 */
export class Budget {
  /** How many waits have ever been counted. */
  spent = 0;
  #limit = WaitsPerTurn;
  #awaitingTurn = false;
  /** Each function delivers one result that is being held back. Undefined when there are none. */
  #held: (() => void)[] | undefined;
  readonly #nextTurn: NextTurn;

  /** @param nextTurn Calls back when the event loop has turned. */
  constructor(nextTurn: NextTurn = (callback) => hostNextTurn(callback)) {
    this.#nextTurn = nextTurn;
  }

  /** Whether results are being held back until the event loop has turned. */
  get paused(): boolean {
    return this.#held !== undefined;
  }

  /**
   * Returns `result`, or a promise of it if the budget is used up.
   *
   * @param since The value of {@link spent} when the wait began.
   */
  spend<T>(result: T, since: number = this.spent): T | Promise<T> {
    return this.#admits(since) ? result : this.holdBack(result);
  }

  /**
   * {@link spend} for a wait that already has a promise: calls `resolve` now, or when the event loop has turned.
   * Resolving it with another promise would take extra microtasks, in which a newer result could pass it.
   */
  settle<T>(resolve: (result: T) => void, result: T, since: number): void {
    if (this.#admits(since)) resolve(result);
    else this.#hold(resolve, result);
  }

  /** Counts one wait. Returns false if the budget is used up, and the result must then go through {@link holdBack}. */
  trySpend(): boolean {
    if (this.#held !== undefined) return false;
    if (!this.#awaitingTurn) {
      this.#awaitingTurn = true;
      this.#nextTurn(this.#onTurn);
    }
    return ++this.spent <= this.#limit;
  }

  /** Resolves with `result` when the event loop has turned. Results keep their order. */
  holdBack<T>(result: T): Promise<T> {
    return new Promise((resolve) => this.#hold(resolve, result));
  }

  /** Starts a new allowance. The caller must know that the event loop has had a turn. */
  refill(): void {
    this.#limit = this.spent + WaitsPerTurn;
  }

  #admits(since: number): boolean {
    return (this.#held === undefined && this.spent - since >= FanOut) || this.trySpend();
  }

  #hold<T>(resolve: (result: T) => void, result: T): void {
    if (this.#held === undefined) {
      const held: (() => void)[] = [];
      this.#held = held;
      this.#nextTurn(() => {
        this.#held = undefined;
        this.refill();
        for (const deliver of held) deliver();
      });
    }
    this.#held.push(() => resolve(result));
  }

  readonly #onTurn = (): void => {
    this.#awaitingTurn = false;
    this.refill();
  };
}
