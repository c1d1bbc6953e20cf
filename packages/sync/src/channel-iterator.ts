import { type WaitOptions, WouldBlock } from "@ring3/waiter";
import { limitsOf, withoutWaiting, yieldWithoutWaiting } from "@ring3/waiter/internal";
import { Closed } from "./line.js";
import { type LineOperation, waitInLine } from "./perform.js";

type Result<T> = IteratorResult<T, undefined>;

function toResult<T>(outcome: unknown): Result<T> {
  // With `value` first, V8 recognizes the object as an iterator result, and does not look for a `then` on it.
  return outcome === Closed ? { value: undefined, done: true } : { value: outcome as T, done: false };
}

/**
 * One loop over a channel. As with an async generator, overlapping calls of `next` settle in order: a consumer such
 * as p-map stops at the first `done` that it sees. Unlike a generator, it can be ended while it waits.
 */
export class ChannelIterator<T> implements AsyncIterableIterator<T> {
  readonly #operation: LineOperation<Result<T>>;
  readonly #options: WaitOptions | undefined;
  /** The latest call of `next` that had to wait, until every such call has settled. */
  #latest: Promise<Result<T>> | undefined;
  #unsettled = 0;
  #ended = false;

  constructor(receive: LineOperation<T>, options: WaitOptions | undefined) {
    this.#options = options;
    this.#operation = {
      line: receive.line,
      attempt: () => (this.#ended ? Closed : receive.attempt(undefined)),
      toResult: toResult<T>,
    };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<Result<T>> {
    if (this.#latest === undefined) return this.#receive(true);
    const receive = (): Promise<Result<T>> => this.#receive(false);
    return this.#track(this.#latest.then(receive, receive));
  }

  /** Ends the loop. A pending `next` leaves the line, or it would take a value that nobody reads. */
  async return(): Promise<Result<T>> {
    this.#ended = true;
    let place = this.#latest === undefined ? null : this.#operation.line.head;
    while (place !== null && place.argument !== this) place = place.next;
    place?.serve(Closed);
    return toResult(Closed);
  }

  #receive(shouldTrack: boolean): Promise<Result<T>> {
    try {
      const limits = this.#ended ? undefined : limitsOf(this.#options);
      const outcome = this.#operation.attempt(this);
      // The usual case comes first. `Closed` and `WouldBlock` are symbols, and one `typeof` is faster than two comparisons.
      if (typeof outcome !== "symbol") return yieldWithoutWaiting(outcome as T);
      if (outcome !== WouldBlock) return withoutWaiting(toResult<T>(outcome));
      const waiting = waitInLine("Channel.receive", this.#operation, this, limits);
      return shouldTrack ? this.#track(waiting) : waiting;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  #track(result: Promise<Result<T>>): Promise<Result<T>> {
    this.#latest = result;
    this.#unsettled++;
    result.then(this.#onSettled, this.#onSettled);
    return result;
  }

  readonly #onSettled = (): void => {
    if (--this.#unsettled === 0) this.#latest = undefined;
  };
}
