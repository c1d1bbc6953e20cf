import { ErrnoError } from "@ring3/waiter";
import { collect, combine } from "@ring3/waiter/internal";
import { checkFunction } from "@ring3/waiter/internal/arguments";
import type { SampledClock, Timer, TimerListener, TimerState } from "../clocks/clock.js";
import { High, halves, Low, scratch } from "../time/halves.js";
import type { Duration, Time } from "../time/time.js";
import { queueOf } from "./sampled-queue.js";
import { checkSetting, Disarmed, expire, type Setting } from "./setting.js";
import {
  Destroyed,
  Enabled,
  type Errors,
  isArmed,
  Paused,
  type TimerQueue,
  Unreferenced,
} from "./timer-queue.js";

/**
 * A timer on any {@link SampledClock}. It fires only after the clock has been read at or past the deadline,
 * so it is never early, and a period counts from the deadline, so it never drifts. All timers of a clock
 * share one Node timer.
 *
 * @example
 * ```ts
 * import { monotonicClock, SampledTimer, settingFromSpec } from "@ring3/ktime";
 *
 * const timer = new SampledTimer(monotonicClock, () => console.log("expired"));
 * timer.set(settingFromSpec(monotonicClock.now(), "2ms"));
 * ```
 * @category Timers
 */
export class SampledTimer implements Timer, Disposable {
  /** @internal */ queue: TimerQueue;
  /** @internal */ readonly listener: TimerListener;
  // The deadline, as two 32-bit halves. A stored bigint would be a second object for the garbage collector to move,
  // and a second cache miss.
  /** @internal */ nextHigh = 0;
  /** @internal */ nextLow = 0;
  /** @internal */ period: Duration = 0n;
  /** @internal */ flags = 0;
  /** @internal */ order = 0;
  /** @internal */ index = -1;

  /**
   * Creates a disarmed timer. The `newTimer` of a clock of your own can return one.
   *
   * @throws TypeError for a wrong argument.
   */
  constructor(clock: SampledClock, listener: TimerListener) {
    checkFunction("listener", listener);
    this.queue = queueOf(clock);
    this.listener = listener;
  }

  /** @internal */
  get next(): Time {
    halves[High] = this.nextHigh;
    halves[Low] = this.nextLow;
    return scratch[0] as bigint;
  }

  /** @internal */
  set next(time: Time) {
    scratch[0] = time;
    this.nextHigh = halves[High] as number;
    this.nextLow = halves[Low] as number;
  }

  /** The clock that the timer runs on. */
  get clock(): SampledClock {
    return this.queue.clock;
  }

  /** {@inheritDoc Timer.get} */
  get(): TimerState {
    const queue = this.queue;
    const now = queue.now();
    if (queue.lags && isDue(this, now)) finish(queue, queue.fire(this, now, undefined));
    return { now, setting: settingAt(this, now) };
  }

  /** {@inheritDoc Timer.set} */
  set(setting: Setting, onSet?: () => void): TimerState {
    return replace(this, undefined, setting, onSet);
  }

  /**
   * Moves the timer to another clock, with a setting on that clock. Otherwise it acts like {@link set}, and returns
   * the previous setting with the time on the previous clock.
   */
  setClock(clock: SampledClock, setting: Setting = Disarmed): TimerState {
    return replace(this, queueOf(clock), setting, undefined);
  }

  /** {@inheritDoc Timer.pause} */
  pause(): void {
    this.flags |= Paused;
    this.queue.remove(this);
    finish(this.queue, undefined);
  }

  /** {@inheritDoc Timer.resume} */
  resume(): void {
    if ((this.flags & Paused) === 0) return;
    const now = this.queue.now();
    this.flags &= ~Paused;
    start(this, now, undefined);
  }

  /** {@inheritDoc Timer.destroy} */
  destroy(): void {
    this.flags = (this.flags & ~Enabled) | Destroyed;
    if (this.index < 0) return;
    this.queue.remove(this);
    finish(this.queue, undefined);
  }

  /** The same as {@link destroy}. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  /** {@inheritDoc Timer.ref} */
  ref(): void {
    if ((this.flags & Unreferenced) !== 0) toggleReference(this, 1);
  }

  /** {@inheritDoc Timer.unref} */
  unref(): void {
    if ((this.flags & Unreferenced) === 0) toggleReference(this, -1);
  }
}

// These are functions because private methods would add a brand field to every timer.

/** Returns whether `timer` should fire now. It must not while another listener is running. */
function isDue(timer: SampledTimer, now: Time): boolean {
  return isArmed(timer) && timer.next <= now && !timer.queue.firing;
}

function settingAt(timer: SampledTimer, now: Time): Setting {
  const { next, period } = timer;
  if (isArmed(timer) && next <= now) return expire(now, next, period).setting;
  return { enabled: (timer.flags & Enabled) !== 0, next, period };
}

function replace(
  timer: SampledTimer,
  newQueue: TimerQueue | undefined,
  setting: Setting,
  onSet: (() => void) | undefined,
): TimerState {
  checkSetting(setting);
  if (onSet !== undefined) checkFunction("onSet", onSet);
  const { enabled, next, period } = setting;
  if (enabled && timer.flags & Destroyed) throw new ErrnoError("EBADF", "the timer is destroyed");

  const queue = timer.queue;
  let now = queue.now();
  const previous = { now, setting: settingAt(timer, now) };
  let errors = queue.lags && isDue(timer, now) ? queue.fire(timer, now, undefined) : undefined;
  try {
    onSet?.();
  } catch (error) {
    errors = collect(errors, error);
  }

  // Those callbacks may have destroyed the timer, or moved it.
  if (newQueue !== undefined || timer.queue !== queue) {
    const left = timer.queue;
    timer.flags &= ~Enabled;
    left.remove(timer);
    timer.queue = newQueue ?? queue;
    if (!left.firing) errors = left.changed(errors);
    now = timer.queue.now();
  }
  timer.next = next;
  timer.period = period;
  timer.flags = enabled && (timer.flags & Destroyed) === 0 ? timer.flags | Enabled : timer.flags & ~Enabled;
  start(timer, now, errors);
  return previous;
}

/** Puts `timer` in its queue, or fires it if it is already due. */
function start(timer: SampledTimer, now: Time, errors: Errors): void {
  const queue = timer.queue;
  if (isDue(timer, now)) {
    finish(queue, queue.fire(timer, now, errors));
  } else {
    queue.update(timer);
    finish(queue, errors);
  }
}

function toggleReference(timer: SampledTimer, change: number): void {
  timer.flags ^= Unreferenced;
  if (timer.index < 0) return;
  timer.queue.references += change;
  finish(timer.queue, undefined);
}

/**
 * Tells the queue of a change, and throws what listeners threw. Inside a listener, the listener's caller tells the
 * queue.
 */
function finish(queue: TimerQueue, errors: Errors): void {
  const thrown = queue.firing ? errors : queue.changed(errors);
  if (thrown !== undefined) throw combine(thrown);
}
