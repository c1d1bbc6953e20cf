import { EventIn } from "../events.js";
import { type Limits, limitsOf } from "../limits.js";
import { append, type Linked, type List, unlink } from "../list.js";
import { currentScope, type Scope } from "../scope.js";
import { Wait, withoutWaiting, yieldWithoutWaiting } from "../wait.js";
import { type Waitable, type WaitOptions, WouldBlock } from "../waitable.js";

type Attempt<T> = () => T | typeof WouldBlock;

/** A read that is waiting. */
interface Read extends Linked<Read> {
  readonly scope: Scope;
  wait?: Wait<unknown>;
}

/** The reads that wait on one source. Only the oldest may take bytes, so they are served in the order of the calls. */
export class PendingReads implements List<Read> {
  head: Read | null = null;
  tail: Read | null = null;
  readonly #source: Waitable;

  constructor(source: Waitable) {
    this.#source = source;
  }

  /** Acts like `block`, except that it waits behind earlier reads. */
  read<T>(what: string, attempt: Attempt<T>, options: WaitOptions | undefined): Promise<T> {
    try {
      const limits = limitsOf(options);
      const result = this.head === null ? attempt() : WouldBlock;
      if (result !== WouldBlock) return withoutWaiting(result);
      return this.#join(what, attempt, limits, () => true).promise;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /**
   * Yields what `take` returns, until that is undefined. As with an async generator, overlapping calls of `next`
   * settle in order. But a generator would cost several promises for each value, and could not be ended while it waits.
   */
  iterate<T>(what: string, take: Attempt<T | undefined>, options?: WaitOptions): AsyncIterableIterator<T> {
    let checked: Limits | undefined;
    let ended = false;
    let wait: Wait<IteratorResult<T>> | undefined;
    /** The latest call of `next` that had to wait, until it has settled. */
    let latest: Promise<IteratorResult<T>> | undefined;

    const attempt = (): IteratorResult<T> | typeof WouldBlock => {
      const value = ended ? undefined : take();
      if (value === WouldBlock) return WouldBlock;
      return value === undefined ? { value, done: true } : { value, done: false };
    };
    const track = (result: Promise<IteratorResult<T>>): Promise<IteratorResult<T>> => {
      const onSettled = (): void => {
        if (latest === result) latest = wait = undefined;
      };
      latest = result;
      result.then(onSettled, onSettled);
      return result;
    };
    // This is `read`, except that the options are checked once and not for every value.
    const step = (): Promise<IteratorResult<T>> => {
      try {
        if (ended) return Promise.resolve({ value: undefined, done: true });
        checked ??= limitsOf(options);
        if (checked?.signal?.aborted) throw checked.signal.reason;
        const value = this.head === null ? take() : WouldBlock;
        if (value === undefined) return withoutWaiting({ value, done: true });
        if (value !== WouldBlock) return yieldWithoutWaiting(value);
        // A wait stores its deadline in the limits, so each one needs a copy.
        wait = this.#join(what, attempt, checked && { ...checked }, () => !ended);
        return latest === undefined ? track(wait.promise) : wait.promise;
      } catch (error) {
        return Promise.reject(error);
      }
    };
    const iterator: AsyncIterableIterator<T> = {
      [Symbol.asyncIterator]: () => iterator,
      next: () => (latest === undefined ? step() : track(latest.then(step, step))),
      return: async () => {
        ended = true;
        wait?.wake();
        return { value: undefined, done: true };
      },
    };
    return iterator;
  }

  /** Returns the oldest read, passing over those whose simulated host is paused or dead. */
  #first(): Read | null {
    let read = this.head;
    while (read?.scope.stopped) read = read.next;
    return read;
  }

  /** @param needsTurn Returns whether the attempt may take bytes, and so has to wait for the earlier reads. */
  #join<T>(what: string, attempt: Attempt<T>, limits: Limits | undefined, needsTurn: () => boolean): Wait<T> {
    const read: Read = { prev: null, next: null, scope: currentScope() };
    append<Read>(this, read);
    const wait = new Wait<T>({
      what,
      source: this.#source,
      mask: EventIn,
      limits,
      attempt: () => (this.#first() !== read && needsTurn() ? WouldBlock : attempt()),
      onEnd: () => {
        unlink<Read>(this, read);
        this.#first()?.wait?.wake();
      },
    });
    read.wait = wait as Wait<unknown>;
    return wait;
  }
}
