import { AsyncResource } from "node:async_hooks";
import { withoutWaiting } from "@ring3/waiter/internal";
import { checkFunction, checkOptionNames } from "@ring3/waiter/internal/arguments";
import type { Clock, Timer } from "../clocks/clock.js";
import { type ClockOptions, clockOf } from "../clocks/current-clock.js";
import { type DurationLike, toDuration } from "../time/duration.js";
import { High, halves, Low, scratch } from "../time/halves.js";
import { type Duration, saturate, type Time } from "../time/time.js";
import { Disarmed } from "./setting.js";

/**
 * The timer that {@link afterFunc} returns. Disposing stops it for good: `refresh` and `reset` then do nothing.
 *
 * @category Timers
 */
export interface FuncTimer extends Disposable {
  /** Starts the same duration again from now, also after the timer has fired or has been stopped. */
  refresh(): void;
  /**
   * Starts `duration` from now. Later calls of {@link refresh} use the new duration.
   *
   * @throws TypeError or RangeError if `duration` is not a duration.
   */
  reset(duration: DurationLike): void;
  /** Keeps the callback from being called. Returns whether the timer was still to fire. */
  stop(): boolean;
  /** Lets the timer keep the process alive while it is armed on a real clock. This is the default. */
  ref(): void;
  /** Lets the process exit while the timer is armed. */
  unref(): void;
}

/** State: the callback is not going to be called. */
const Stopped = 0;
/** State: the underlying timer is set for the deadline. */
const Armed = 1;
/** State: the start has changed since the underlying timer was set. */
const Refreshed = 2;

/**
 * A timer that `refresh` does not move. It expires at its old deadline, and is then set for the new one.
 *
 * Among many timers, the time of `refresh` goes to cache misses. So it touches only the first four fields, and the
 * class has no `#` methods, which would put a brand field in front of them.
 */
class LazyTimer implements FuncTimer {
  readonly #clock: Clock;
  #state: typeof Stopped | typeof Armed | typeof Refreshed = Stopped;
  // When the duration began, as two 32-bit halves. A stored bigint would be work for the garbage collector.
  #startHigh = 0;
  #startLow = 0;
  #duration: Duration;
  /** True while a call from the user is setting the underlying timer, which fires at once if it is due. */
  #starting = false;
  #disposed = false;
  readonly #timer: Timer;
  readonly #callback: () => void;
  readonly #context = new AsyncResource("ring3.afterFunc");

  constructor(clock: Clock, duration: Duration, callback: () => void) {
    this.#clock = clock;
    this.#duration = duration;
    this.#callback = callback;
    this.#timer = clock.newTimer(() => this.onExpiry());
    this.start();
  }

  refresh(): void {
    if (this.#state !== Stopped && this.noteStart()) this.#state = Refreshed;
    else this.start();
  }

  reset(duration: DurationLike): void {
    this.#duration = toDuration("duration", duration);
    this.start();
  }

  stop(): boolean {
    if (this.#state === Stopped) return false;
    this.#state = Stopped;
    this.#timer.set(Disarmed);
    return true;
  }

  ref(): void {
    this.#timer.ref();
  }

  unref(): void {
    this.#timer.unref();
  }

  [Symbol.dispose](): void {
    this.#disposed = true;
    this.#state = Stopped;
    this.#timer.destroy();
  }

  /** Stores the time as the start. Returns false if the clock has gone back, which makes the old deadline too late. */
  private noteStart(): boolean {
    // Reading a real clock waits for all earlier loads. Doing these two first lets their cache misses overlap.
    const oldHigh = this.#startHigh;
    const oldLow = this.#startLow;
    scratch[0] = this.#clock.now();
    const high = halves[High] as number;
    const low = halves[Low] as number;
    this.#startHigh = high;
    this.#startLow = low;
    return high === oldHigh ? low >>> 0 >= oldLow >>> 0 : high > oldHigh;
  }

  private deadline(): Time {
    halves[High] = this.#startHigh;
    halves[Low] = this.#startLow;
    return saturate((scratch[0] as bigint) + this.#duration);
  }

  private start(): void {
    if (this.#disposed) return;
    this.noteStart();
    this.#starting = true;
    try {
      this.arm();
    } finally {
      this.#starting = false;
    }
  }

  private arm(): void {
    this.#state = Armed;
    this.#timer.set({ enabled: true, next: this.deadline(), period: 0n });
  }

  private onExpiry(): void {
    if (this.#state === Stopped) return;
    if (this.#starting) {
      // The caller may not even have the timer yet. Going through the budget keeps a callback that always restarts
      // its timer from starving the event loop.
      void withoutWaiting(undefined).then(() => this.onExpiry());
    } else if (this.#state === Refreshed || this.#clock.now() < this.deadline()) {
      this.arm();
    } else {
      this.#state = Stopped;
      this.#context.runInAsyncScope(this.#callback);
    }
  }
}

/**
 * Calls `callback` once, when `duration` has passed on the clock, and never earlier. The callback runs in the
 * caller's async context. It is never called from inside `afterFunc`, `refresh` or `reset`, even for a duration of
 * zero or less.
 *
 * Refreshing only reads the clock, so this is the timer to use for an idle timeout.
 *
 * @throws TypeError or RangeError for a wrong argument.
 * @example
 * ```ts
 * import { afterFunc, SyntheticClock } from "@ring3/ktime";
 *
 * const clock = new SyntheticClock();
 * using idle = afterFunc("30s", () => console.log("idle"), { clock });
 * await clock.advance("20s");
 * idle.refresh();
 * await clock.advance("30s"); // prints "idle", 50 s after the start
 * ```
 * @category Timers
 */
export function afterFunc(duration: DurationLike, callback: () => void, options?: ClockOptions): FuncTimer {
  const span = toDuration("duration", duration);
  checkFunction("callback", callback);
  const clock = clockOf(options);
  checkOptionNames(options, ["clock"]);
  return new LazyTimer(clock, span, callback);
}
