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
  #pause: Promise<void> | undefined;
  readonly #nextTurn: NextTurn;

  /** @param nextTurn Calls back when the event loop has turned. */
  constructor(nextTurn: NextTurn = (callback) => hostNextTurn(callback)) {
    this.#nextTurn = nextTurn;
  }

  /** Whether results are being held back until the event loop has turned. */
  get paused(): boolean {
    return this.#pause !== undefined;
  }

  /**
   * Returns `result`, or a promise of it if the budget is used up. Results keep their order.
   *
   * @param since The value of {@link spent} when the wait began.
   */
  spend<T>(result: T, since: number = this.spent): T | Promise<T> {
    if (this.#pause === undefined && this.spent - since >= FanOut) return result;
    return this.trySpend() ? result : this.holdBack(result);
  }

  /** Counts one wait. Returns false if the budget is used up, and the result must then go through {@link holdBack}. */
  trySpend(): boolean {
    if (this.#pause !== undefined) return false;
    if (!this.#awaitingTurn) {
      this.#awaitingTurn = true;
      this.#nextTurn(this.#onTurn);
    }
    return ++this.spent <= this.#limit;
  }

  /** Resolves with `result` when the event loop has turned. */
  holdBack<T>(result: T): Promise<T> {
    this.#pause ??= new Promise((resolve) => {
      this.#nextTurn(() => {
        this.#pause = undefined;
        this.refill();
        resolve();
      });
    });
    return this.#pause.then(() => result);
  }

  /** Starts a new allowance. The caller must know that the event loop has had a turn. */
  refill(): void {
    this.#limit = this.spent + WaitsPerTurn;
  }

  readonly #onTurn = (): void => {
    this.#awaitingTurn = false;
    this.refill();
  };
}
