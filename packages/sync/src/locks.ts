import { type WaitOptions, WouldBlock } from "@ring3/waiter";
import { checkInteger } from "@ring3/waiter/internal/arguments";
import { Line } from "./line.js";
import { type LineOperation, perform } from "./perform.js";

/**
 * A hold on a {@link Mutex}, or on permits of a {@link Semaphore}. Disposing it releases it.
 *
 * @category Locks
 */
export interface Permit extends Disposable {
  /** Gives back what was acquired. Releasing again does nothing. */
  release(): void;
}

class HeldPermit implements Permit {
  readonly #pool: PermitPool;
  #count: number;

  constructor(pool: PermitPool, count: number) {
    this.#pool = pool;
    this.#count = count;
  }

  release(): void {
    const count = this.#count;
    this.#count = 0;
    this.#pool.giveBack(count);
  }

  [Symbol.dispose](): void {
    this.release();
  }
}

/** The permits behind a semaphore, a mutex or the limit of a task group, and the operation of acquiring some. */
export class PermitPool implements LineOperation<Permit> {
  // A waiter that gives up may have been holding back smaller requests.
  readonly line: Line = new Line({ onGiveUp: () => this.#serveLine() });
  readonly #size: number;
  #free: number;

  constructor(size: number) {
    this.#size = size;
    this.#free = size;
  }

  attempt(count: number): Permit | typeof WouldBlock {
    checkInteger("count", count, 0, this.#size);
    return count === 0 || (this.#serveLine() && count <= this.#free) ? this.#grant(count) : WouldBlock;
  }

  toResult(outcome: unknown): Permit {
    return outcome as Permit;
  }

  giveBack(count: number): void {
    this.#free += count;
    this.#serveLine();
  }

  #grant(count: number): Permit {
    this.#free -= count;
    return new HeldPermit(this, count);
  }

  /** Hands permits to waiters in order, until one wants more than is free. Returns whether all have been served. */
  #serveLine(): boolean {
    for (let place = this.line.first(); place !== null; place = this.line.first()) {
      const count = place.argument as number;
      if (count > this.#free) return false;
      place.serve(this.#grant(count));
    }
    return true;
  }
}

/**
 * Limits how much of something is in use at once. Waiters are served in order of arrival: a small request does not
 * pass a large one. A call that is aborted or times out has acquired nothing, and lets the next waiter go on.
 *
 * @example
 * ```ts
 * import { sleep } from "@ring3/ktime";
 * import { Semaphore } from "@ring3/sync";
 *
 * const slots = new Semaphore(2);
 * async function download(name: string): Promise<void> {
 *   using _slot = await slots.acquire();
 *   await sleep("1ms");
 *   console.log(name);
 * }
 * await Promise.all(["a", "b", "c"].map(download)); // two at a time
 * ```
 * @category Locks
 */
export class Semaphore {
  readonly #pool: PermitPool;

  /** @throws TypeError or RangeError if `permits` is not an integer of one or more. */
  constructor(permits: number) {
    checkInteger("permits", permits, 1, Number.MAX_SAFE_INTEGER);
    this.#pool = new PermitPool(permits);
  }

  /**
   * Acquires `count` permits if they are free and nobody is waiting. Otherwise returns `WouldBlock`.
   *
   * @throws TypeError or RangeError if `count` is not an integer from 0 to the semaphore's size.
   */
  tryAcquire(count = 1): Permit | typeof WouldBlock {
    return this.#pool.attempt(count);
  }

  /**
   * Waits in line for `count` permits. A count of zero never waits.
   *
   * @throws (rejects with) The signal's reason; ErrnoError ETIMEDOUT; TypeError or RangeError if `count` is not an
   * integer from 0 to the semaphore's size.
   */
  acquire(count = 1, options?: WaitOptions): Promise<Permit> {
    return perform("Semaphore.acquire", this.#pool, count, options);
  }
}

/**
 * Lets one task at a time run a section of code that awaits. Waiters get the lock in order of arrival. It is not
 * reentrant: a task that locks it twice waits for itself.
 *
 * @example
 * ```ts
 * import { sleep } from "@ring3/ktime";
 * import { Mutex } from "@ring3/sync";
 *
 * const mutex = new Mutex();
 * let balance = 0;
 * async function deposit(amount: number): Promise<void> {
 *   using _lock = await mutex.lock();
 *   const before = balance;
 *   await sleep("1ms");
 *   balance = before + amount;
 * }
 * await Promise.all([deposit(1), deposit(2)]);
 * console.log(balance); // 3
 * ```
 * @category Locks
 */
export class Mutex {
  readonly #pool = new PermitPool(1);

  /** Takes the lock if it is free. Otherwise returns `WouldBlock`. */
  tryLock(): Permit | typeof WouldBlock {
    return this.#pool.attempt(1);
  }

  /**
   * Waits in line for the lock.
   *
   * @throws (rejects with) The signal's reason; ErrnoError ETIMEDOUT.
   */
  lock(options?: WaitOptions): Promise<Permit> {
    return perform("Mutex.lock", this.#pool, 1, options);
  }
}
