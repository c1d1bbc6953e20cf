import { Entry, EventIn, type WaitOptions, WouldBlock } from "@ring3/waiter";
import { abortSource, blockAs, limitsOf } from "@ring3/waiter/internal";
import { outOfRange } from "@ring3/waiter/internal/arguments";
import type { Timer } from "../clocks/clock.js";
import { type ClockOptions, clockOf } from "../clocks/current-clock.js";
import { type DurationLike, toDuration } from "../time/duration.js";
import type { Time } from "../time/time.js";
import { ChannelNotifier } from "./channel-notifier.js";
import { settingFromSpec } from "./setting.js";

/**
 * One turn of a {@link Ticker}'s loop.
 *
 * @category Waiting
 */
export interface Tick {
  /** The time on the clock when the tick was taken. */
  readonly time: Time;
  /** How many ticks were skipped since the last one, because the loop was too slow to take them. */
  readonly missed: bigint;
}

/**
 * A source of regular ticks for `for await`. The ticks count from its creation, so they do not drift. Leaving the
 * loop closes the ticker.
 *
 * @example
 * ```ts
 * import { Ticker } from "@ring3/ktime";
 *
 * let periods = 0n;
 * for await (const { missed } of new Ticker("2ms")) {
 *   periods += 1n + missed;
 *   if (periods >= 3n) break;
 * }
 * ```
 * @category Waiting
 */
export class Ticker implements AsyncIterable<Tick>, Disposable {
  readonly #notifier = new ChannelNotifier();
  readonly #timer: Timer;
  readonly #signal: AbortSignal | undefined;
  readonly #timeout: bigint | undefined;
  readonly #onAbort = new Entry(EventIn, () => this.close());
  #closed = false;

  /**
   * When `options.signal` aborts, the ticker closes and its loop throws the reason. `options.timeout` limits the
   * wait for each tick.
   *
   * @throws RangeError if `period` is not more than zero; the reason of a signal that has aborted already.
   */
  constructor(period: DurationLike, options?: ClockOptions & WaitOptions) {
    const interval = toDuration("period", period);
    if (interval <= 0n) throw outOfRange("period", "more than zero", period);
    const clock = clockOf(options);
    const limits = limitsOf(options);
    this.#signal = limits?.signal;
    this.#timeout = limits?.timeout;
    this.#timer = clock.newTimer(this.#notifier.listener);
    this.#timer.set(settingFromSpec(clock.now(), interval, interval));
    if (this.#signal !== undefined) abortSource(this.#signal).follow(this.#onAbort);
  }

  /** Yields the ticks until the ticker is closed. */
  [Symbol.asyncIterator](): AsyncIterableIterator<Tick> {
    const done = { done: true, value: undefined } as const;
    const attempt = (): IteratorResult<Tick> | typeof WouldBlock => {
      if (this.#closed) return done;
      const count = this.#notifier.tryWait();
      if (count === WouldBlock) return WouldBlock;
      return { done: false, value: { time: this.#timer.clock.now(), missed: count - 1n } };
    };
    const iterator: AsyncIterableIterator<Tick> = {
      next: () =>
        blockAs("Ticker", this.#notifier, EventIn, attempt, { signal: this.#signal, timeout: this.#timeout }),
      return: async () => {
        this.close();
        return done;
      },
      [Symbol.asyncIterator]: () => iterator,
    };
    return iterator;
  }

  /** Lets the ticker keep the process alive. This is the default. */
  ref(): void {
    this.#timer.ref();
  }

  /** Lets the process exit while the ticker runs. */
  unref(): void {
    this.#timer.unref();
  }

  /** Stops the ticker, and ends its loop. Closing again does nothing. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#timer.destroy();
    if (this.#signal !== undefined) abortSource(this.#signal).unfollow(this.#onAbort);
    this.#notifier.listener(0n);
  }

  /** The same as {@link close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
