import { ErrnoError, type WaitOptions, WouldBlock } from "@ring3/waiter";
import {
  append,
  currentScope,
  type Limits,
  type Linked,
  type List,
  limitsOf,
  processScope,
  type Scope,
  unlink,
  Wait,
  withoutWaiting,
} from "@ring3/waiter/internal";
import { checkInteger, outOfRange, wrongType } from "@ring3/waiter/internal/arguments";
import type { Clock, Timer } from "../clocks/clock.js";
import { type ClockOptions, clockOf } from "../clocks/current-clock.js";
import { type DurationLike, toSpan } from "../time/duration.js";
import { MaxTime, saturate, type Time } from "../time/time.js";
import { Disarmed } from "../timers/setting.js";
import { type HeapNode, TimerHeap } from "../timers/timer-heap.js";
import { TokenMeter } from "./token-meter.js";

/**
 * The options of a {@link TokenBucket}.
 *
 * @category Rate limiting
 */
export interface TokenBucketOptions extends ClockOptions {
  /** Tokens a second: any finite number above zero, such as `1 / 60`. */
  rate: number;
  /** The most tokens that the bucket holds, an integer. The default is `rate`, rounded up. */
  burst?: number | undefined;
}

/**
 * The options of {@link TokenBucket.take}.
 *
 * @category Rate limiting
 */
export interface TakeOptions extends WaitOptions {
  /** The longest wait to accept. A call that is known to need longer is refused at once. */
  maxWait?: DurationLike | undefined;
}

/** The end of a taker's `maxWait`. */
interface Deadline extends HeapNode {
  readonly taker: Taker;
}

/** A call of `take` that is waiting. */
interface Taker extends Linked<Taker> {
  readonly count: number;
  readonly scope: Scope;
  /** False after it has lost its place, because its simulated host was paused or dead at its turn. */
  inLine: boolean;
  wait: Wait<void> | undefined;
  deadline: Deadline | undefined;
  /** The error with which the call is about to be rejected. */
  refusal: Error | undefined;
}

function checkLimits(rate: number, burst: number): void {
  if (!(Number.isFinite(rate) && rate > 0)) {
    throw (typeof rate === "number" ? outOfRange : wrongType)("rate", "a finite number above zero", rate);
  }
  checkInteger("burst", burst, 1, Number.MAX_SAFE_INTEGER);
}

function wrongCount(n: number, burst: number): Error {
  return (typeof n === "number" ? outOfRange : wrongType)("n", `an integer from 0 to the burst, ${burst}`, n);
}

function timedOut(): ErrnoError {
  return new ErrnoError("ETIMEDOUT", "the tokens cannot be had within maxWait");
}

/**
 * A rate limiter on any clock. It starts full. While its limits stay the same, it never hands out more than
 * `burst + rate × time` tokens in any interval, whatever the clock does. Waiters are served in order, on one timer.
 *
 * @example
 * ```ts
 * import { TokenBucket } from "@ring3/ktime";
 *
 * const bucket = new TokenBucket({ rate: 100, burst: 2 });
 * for (const request of ["a", "b", "c"]) {
 *   await bucket.take(); // The third waits for 10 ms.
 *   console.log(request);
 * }
 * ```
 * @category Rate limiting
 */
export class TokenBucket {
  readonly #clock: Clock;
  readonly #timer: Timer;
  #meter: TokenMeter;
  /** Only the first in line looks at the tokens, and only the first is woken by the timer. */
  readonly #line: List<Taker> = { head: null, tail: null };
  /** The total of the tokens that the waiters want. */
  #wanted = 0n;
  #deadlines: TimerHeap<Deadline> | undefined;

  /** @throws TypeError or RangeError for a wrong option. */
  constructor(options: TokenBucketOptions) {
    if (typeof options !== "object" || options === null) throw wrongType("options", "{ rate }", options);
    const { rate, burst } = options;
    checkLimits(rate, burst === undefined ? 1 : burst);
    this.#clock = clockOf(options);
    this.#timer = this.#clock.newTimer(() => this.#wakeFirst());
    const size = burst ?? Math.min(Math.ceil(rate), Number.MAX_SAFE_INTEGER);
    this.#meter = new TokenMeter(rate, size, this.#clock.now());
  }

  /**
   * The tokens earned each second. Assigning it keeps the tokens at hand, and waiters go on at the new rate.
   *
   * @throws TypeError or RangeError if it is assigned anything but a finite number above zero.
   */
  get rate(): number {
    return this.#meter.rate;
  }

  /** Changes the rate, and keeps the tokens at hand. */
  set rate(rate: number) {
    this.#change(rate, this.burst, "keep");
  }

  /**
   * The most tokens that the bucket holds. Assigning it keeps the tokens at hand, up to the new burst. Waiters that
   * want more than the new burst are rejected with a RangeError.
   *
   * @throws TypeError or RangeError if it is assigned anything but an integer of one or more.
   */
  get burst(): number {
    return this.#meter.burst;
  }

  /** Changes the burst, and keeps the tokens at hand, up to the new burst. */
  set burst(burst: number) {
    this.#change(this.rate, burst, "keep");
  }

  /**
   * Returns whether {@link tryTake} would succeed.
   *
   * @throws TypeError or RangeError if `n` is not an integer from 0 to the burst.
   */
  canTake(n = 1): boolean {
    const meter = this.#meter;
    if (!(Number.isInteger(n) && n >= 0 && n <= meter.burst)) throw wrongCount(n, meter.burst);
    return n <= (this.#line.head === null ? meter.available(this.#clock.now()) : 0);
  }

  /**
   * Takes `n` tokens if they are at hand and nobody is waiting, and returns whether it did.
   *
   * @throws TypeError or RangeError if `n` is not an integer from 0 to the burst.
   */
  tryTake(n = 1): boolean {
    if (!this.canTake(n)) return false;
    this.#meter.take(n);
    return true;
  }

  /** Takes all the tokens at hand, and returns their number. It returns 0 while anybody is waiting. */
  takeBurst(): number {
    if (this.#line.head !== null) return 0;
    const count = this.#meter.available(this.#clock.now());
    this.#meter.take(count);
    return count;
  }

  /**
   * Waits in line for `n` tokens, and takes them. A call that is rejected takes none.
   *
   * @throws (rejects with) The signal's reason; ErrnoError ETIMEDOUT for `maxWait` or `timeout`; RangeError if `n` is more
   * than the burst, or becomes so; TypeError or RangeError for another wrong argument.
   */
  take(n = 1, options?: TakeOptions): Promise<void> {
    try {
      const limits = limitsOf(options);
      const maxWait = options?.maxWait === undefined ? undefined : toSpan("maxWait", options.maxWait);
      if (this.tryTake(n)) return withoutWaiting(undefined);
      const taker: Taker = {
        count: n,
        scope: currentScope(),
        inLine: false,
        prev: null,
        next: null,
        wait: undefined,
        deadline: undefined,
        refusal: undefined,
      };
      if (maxWait !== undefined) this.#limitWait(taker, maxWait);
      return this.#join(taker, limits);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /**
   * Changes the rate, the burst or both, and **refills the bucket**. To change a limit without giving away tokens,
   * assign {@link rate} or {@link burst} instead. A limit that is left out stays, and passing the current values
   * does nothing.
   *
   * @throws TypeError or RangeError for a wrong option.
   */
  set(options: { rate?: number | undefined; burst?: number | undefined }): void {
    if (typeof options !== "object" || options === null)
      throw wrongType("options", "{ rate, burst }", options);
    const { rate = this.rate, burst = this.burst } = options;
    this.#change(rate, burst, "refill");
  }

  #change(rate: number, burst: number, tokens: "keep" | "refill"): void {
    checkLimits(rate, burst);
    if (rate === this.rate && burst === this.burst) return;
    const now = this.#clock.now();
    this.#meter =
      tokens === "keep" ? this.#meter.withLimits(rate, burst, now) : new TokenMeter(rate, burst, now);
    for (let taker = this.#line.head; taker !== null; taker = taker.next) {
      if (taker.count > burst) refuse(taker, wrongCount(taker.count, burst));
    }
    this.#wakeFirst();
  }

  #limitWait(taker: Taker, maxWait: bigint): void {
    const now = this.#clock.now();
    this.#meter.available(now);
    if (this.#meter.timeOf(this.#wanted + BigInt(taker.count)) > now + maxWait) throw timedOut();
    taker.deadline = { taker, next: saturate(now + maxWait), order: 0, index: -1 };
    this.#deadlines ??= new TimerHeap();
    this.#deadlines.put(taker.deadline);
  }

  #join(taker: Taker, limits: Limits | undefined): Promise<void> {
    this.#enterLine(taker);
    const attempt = (): undefined | typeof WouldBlock => this.#attempt(taker);
    taker.wait = new Wait<void>({
      what: "TokenBucket.take",
      attempt,
      limits,
      onEnd: () => this.#leave(taker),
    });
    if (this.#line.head === taker || taker.deadline?.index === 0) this.#arm();
    return taker.wait.promise;
  }

  // The tokens are taken by the attempt that ends the wait, so no abort can come between the two.
  #attempt(taker: Taker): undefined | typeof WouldBlock {
    if (taker.refusal !== undefined) throw taker.refusal;
    if (!taker.inLine) {
      // Its host has resumed.
      if (taker.count > this.burst) throw wrongCount(taker.count, this.burst);
      this.#enterLine(taker);
      this.#wakeFirst();
    }
    if (taker !== this.#line.head || taker.wait === undefined) return WouldBlock;
    const now = this.#clock.now();
    if (taker.count <= this.#meter.available(now)) {
      this.#meter.take(taker.count);
      return undefined;
    }
    // Deadlines are checked only once the first in line is stuck, so that a waiter whose tokens are ready gets them.
    this.#expire(now);
    if (now < MaxTime) this.#arm();
    return WouldBlock;
  }

  #expire(now: Time): void {
    const deadlines = this.#deadlines;
    for (
      let first = deadlines?.first();
      first !== undefined && first.next <= now;
      first = deadlines?.first()
    ) {
      deadlines?.remove(first);
      refuse(first.taker, timedOut());
    }
  }

  #leave(taker: Taker): void {
    const wasFirst = this.#line.head === taker;
    if (taker.inLine) this.#leaveLine(taker);
    if (taker.deadline !== undefined && taker.deadline.index >= 0) this.#deadlines?.remove(taker.deadline);
    if (this.#line.head === null) this.#timer.set(Disarmed);
    else if (wasFirst) this.#wakeFirst();
  }

  #enterLine(taker: Taker): void {
    taker.inLine = true;
    append(this.#line, taker);
    this.#wanted += BigInt(taker.count);
  }

  #leaveLine(taker: Taker): void {
    taker.inLine = false;
    unlink(this.#line, taker);
    this.#wanted -= BigInt(taker.count);
  }

  #wakeFirst(): void {
    const first = this.#line.head;
    first?.wait?.wake();
    // The check follows the attempt's microtask, because a host can be stopped at any time until then.
    if (first !== null && first.scope !== processScope)
      void Promise.resolve().then(() => this.#skipStopped());
  }

  /** Takes the first waiter out of the line if its simulated host is paused or dead, so that the others go on. */
  #skipStopped(): void {
    const first = this.#line.head;
    if (!first?.scope.stopped) return;
    this.#leaveLine(first);
    // The wait makes this attempt when its host resumes, and then joins at the back.
    first.wait?.wake();
    this.#wakeFirst();
  }

  /** Sets the timer for when the first in line can be served, or for the first deadline. */
  #arm(): void {
    const ready = this.#meter.timeOf(BigInt(this.#line.head?.count ?? 0));
    const deadline = this.#deadlines?.first()?.next ?? MaxTime;
    this.#timer.set({ enabled: true, next: saturate(ready < deadline ? ready : deadline), period: 0n });
  }
}

function refuse(taker: Taker, refusal: Error): void {
  taker.refusal ??= refusal;
  taker.wait?.wake();
}
