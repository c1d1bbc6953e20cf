import {
  type Clock,
  ClockEventSet,
  type ClockOptions,
  Disarmed,
  type Duration,
  type DurationLike,
  type Setting,
  settingFromSpec,
  specFromSetting,
  stepSetting,
  type Time,
  type Timer,
} from "@ring3/ktime";
import { clockOf } from "@ring3/ktime/internal";
import {
  Entry,
  ErrnoError,
  EventIn,
  type EventMask,
  EventNVal,
  type WaitOptions,
  WouldBlock,
} from "@ring3/waiter";
import { blockAs } from "@ring3/waiter/internal";
import { checkOptions, isWaitable, toFlag } from "@ring3/waiter/internal/arguments";
import { ClosableSource, Watchers } from "./closable-source.js";
import { runAll } from "./run-all.js";

/**
 * The options of {@link TimerFd.set}.
 *
 * @category Counters and timers
 */
export interface TimerFdSetOptions {
  /** The time between expirations. With the default of zero, the timer expires once. */
  interval?: DurationLike | undefined;
  /** Takes the value as a time on the clock, as TFD_TIMER_ABSTIME does. */
  absolute?: boolean | undefined;
  /** With `absolute`: a step of the clock makes the timer ready, and the next read fails with ECANCELED. */
  cancelOnSet?: boolean | undefined;
}

/**
 * The remaining time and the interval of a {@link TimerFd}.
 *
 * @category Counters and timers
 */
export interface TimerFdSpec {
  /** The time until the next expiration, or zero if there is none. */
  value: Duration;
  /** The time between expirations. */
  interval: Duration;
}

/**
 * A timer that can be read and watched, like timerfd_create(2), on any clock.
 *
 * As in Linux, a periodic timer notifies once and then pauses until it is read. The read counts the expirations in
 * between, so a timer that nobody reads costs nothing. Closing the timer disarms it.
 *
 * @example
 * ```ts
 * import { TimerFd } from "@ring3/epoll";
 * import { SyntheticClock } from "@ring3/ktime";
 *
 * const clock = new SyntheticClock();
 * const timer = new TimerFd({ clock });
 * timer.set("1s", { interval: "1s" });
 * clock.add("3.5s");
 * console.log(await timer.read()); // 3n
 * ```
 *
 * @category Counters and timers
 */
export class TimerFd extends ClosableSource {
  readonly #clock: Clock;
  /** Armed for one expiration at a time. */
  readonly #timer: Timer;
  readonly #watchers: Watchers;
  /** The first expiration that is not in the count. */
  #setting: Setting = Disarmed;
  #count = 0n;
  /** Registered with the clock while `cancelOnSet` is in effect. */
  #stepEntry: Entry | undefined;
  #cancelled = false;

  /** Creates a disarmed timer on `options.clock`. */
  constructor(options?: ClockOptions) {
    const watchers = new Watchers();
    super(watchers, () => runAll([() => this.#timer.destroy(), () => this.#watchSteps(false)]));
    this.#watchers = watchers;
    this.#clock = clockOf(options);
    this.#timer = this.#clock.newTimer(() => {
      this.#countUpTo(this.#setting.next);
      this.#watchers.notify(EventIn);
    });
  }

  /**
   * Arms the timer to expire after `value`, or at that time if `absolute` is set. Zero disarms it. Clears the
   * count, and returns what remained of the previous setting.
   *
   * @throws ErrnoError EBADF if it is closed; EINVAL for a negative time, or `cancelOnSet` without `absolute`.
   */
  set(value: DurationLike, options?: TimerFdSetOptions): TimerFdSpec {
    checkOptions(options);
    const absolute = toFlag("absolute", options?.absolute);
    const cancelOnSet = toFlag("cancelOnSet", options?.cancelOnSet);
    if (cancelOnSet && !absolute) throw new ErrnoError("EINVAL", "cancelOnSet needs absolute");
    const now = this.#now();
    const setting = settingFromSpec(absolute ? 0n : now, value, options?.interval);
    const previous = specFromSetting(now, this.#setting);
    this.#watchSteps(cancelOnSet);
    this.#setting = setting;
    this.#count = 0n;
    this.#cancelled = false;
    this.#arm();
    return previous;
  }

  /**
   * Returns the remaining time and the interval. The time is relative, even if the timer was set with `absolute`.
   *
   * @throws ErrnoError EBADF if it is closed.
   */
  get(): TimerFdSpec {
    const now = this.#now();
    const spec = specFromSetting(now, this.#setting);
    // Linux also restarts a paused periodic timer here, so the next expiration is a new edge.
    if (this.#count > 0n) {
      this.#countUpTo(now);
      this.#arm();
    }
    return spec;
  }

  /**
   * Returns the number of expirations since the last read or `set`, or `WouldBlock` if there are none.
   *
   * @throws ErrnoError ECANCELED, once, if the clock was stepped under `cancelOnSet`; EBADF if it is closed.
   */
  tryRead(): bigint | typeof WouldBlock {
    this.#countUpTo(this.#now());
    const count = this.#count;
    const cancelled = this.#cancelled;
    this.#count = 0n;
    this.#cancelled = false;
    if (count > 0n) this.#arm();
    if (cancelled) throw new ErrnoError("ECANCELED", "the clock was set");
    return count === 0n ? WouldBlock : count;
  }

  /** Waits for an expiration, then acts like {@link tryRead}. */
  read(options?: WaitOptions): Promise<bigint> {
    return blockAs("TimerFd.read", this, EventIn, () => this.tryRead(), options);
  }

  /** Lets the timer keep the process alive until its next expiration on a real clock. This is the default. */
  ref(): void {
    this.#timer.ref();
  }

  /** Lets the process exit while the timer is armed. */
  unref(): void {
    this.#timer.unref();
  }

  /** Returns In while there is a count or a cancellation to read. */
  readiness(mask: EventMask): EventMask {
    if (this.#watchers.closed) return EventNVal;
    return this.#count > 0n || this.#cancelled ? mask & EventIn : 0;
  }

  /**
   * Returns the time. Reading it fires an overdue expiration, whose watchers may close the timer, so that is
   * checked after.
   */
  #now(): Time {
    const { now } = this.#timer.get();
    this.#watchers.checkOpen();
    return now;
  }

  #countUpTo(time: Time): void {
    const { setting, expirations } = stepSetting(time, this.#setting);
    this.#setting = setting;
    this.#count += expirations;
  }

  #arm(): void {
    const { enabled, next } = this.#setting;
    // While the timer is paused, it cannot fire for the setting that is being replaced.
    this.#timer.pause();
    this.#timer.set({ enabled, next, period: 0n });
    this.#timer.resume();
  }

  #watchSteps(wanted: boolean): void {
    const clock = this.#clock;
    if (!isWaitable(clock)) return;
    if (this.#stepEntry !== undefined) clock.eventUnregister(this.#stepEntry);
    this.#stepEntry = undefined;
    if (!wanted) return;
    this.#stepEntry = new Entry(ClockEventSet, () => {
      this.#cancelled = true;
      this.#watchers.notify(EventIn);
    });
    clock.eventRegister(this.#stepEntry);
  }
}
