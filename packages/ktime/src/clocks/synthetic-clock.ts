import { collect, combine } from "@ring3/waiter/internal";
import { checkOptions } from "@ring3/waiter/internal/arguments";
import { type DurationLike, toDuration, toSpan } from "../time/duration.js";
import { checkTime, type Duration, MaxTime, saturate, type Time } from "../time/time.js";
import { SyntheticQueue } from "../timers/synthetic-queue.js";
import { type Errors, ownQueue } from "../timers/timer-queue.js";
import { ClockEventSet } from "./clock.js";
import { WallRateClock } from "./clock-bases.js";

/**
 * A clock that moves only when you move it. Its timers fire by deadline, then in the order of arming, and a periodic
 * timer counts as armed again each time it fires. Setting and cancelling are O(log n). Its timers never keep the
 * process alive.
 *
 * @example
 * ```ts
 * import { SyntheticClock, sleep } from "@ring3/ktime";
 *
 * const clock = new SyntheticClock();
 * const woken = sleep("1h", { clock });
 * await clock.advance("1h"); // takes no real time
 * await woken;
 * ```
 * @category Clocks
 */
export class SyntheticClock extends WallRateClock {
  readonly #queue: SyntheticQueue;

  /** Creates a clock that reads `start`, or zero, until it is moved. */
  constructor(options?: { start?: Time | undefined }) {
    super();
    checkOptions(options);
    const { start = 0n } = options ?? {};
    checkTime("start", start);
    this.#queue = this.newQueue(start);
  }

  /** @internal Called by the constructor, before the fields of a subclass exist. */
  protected newQueue(start: Time): SyntheticQueue {
    return new SyntheticQueue(this, start);
  }

  /** @internal */
  [ownQueue](): SyntheticQueue {
    return this.#queue;
  }

  /** Returns the time that the clock was last moved to. */
  now(): Time {
    return this.#queue.time;
  }

  /** Returns `MaxTime`, or zero if `time` has come, because real time does not move this clock. */
  override wallTimeUntil(time: Time, now: Time): Duration {
    return time <= now ? 0n : MaxTime;
  }

  /**
   * Sets the clock, forward or back, and notifies {@link ClockEventSet}. Timers that are then due fire before
   * it returns: their listeners see the final time, and a periodic timer fires once, with its count.
   *
   * @throws What a listener threw, after all have run; an AggregateError if several did.
   */
  store(time: Time): void {
    checkTime("time", time);
    this.#queue.time = time;
    let errors: Errors;
    try {
      this.notify(ClockEventSet);
    } catch (error) {
      errors = collect(errors, error);
    }
    this.#catchUp(errors);
  }

  /**
   * Jumps by `duration`, as {@link store} does. A forward jump counts as time that has passed, so only a negative
   * duration notifies {@link ClockEventSet}.
   */
  add(duration: DurationLike): void {
    const time = saturate(this.#queue.time + toDuration("duration", duration));
    if (time < this.#queue.time) {
      this.store(time);
      return;
    }
    this.#queue.time = time;
    this.#catchUp(undefined);
  }

  /**
   * Lets `duration` pass. The clock stops at each deadline, and all promises and ticks settle before it first
   * moves and after each timer. Calls that overlap run one after the other.
   *
   * @throws (rejects with) RangeError if `duration` is negative; what listeners threw, once the time has passed.
   */
  async advance(duration: DurationLike): Promise<void> {
    const span = toSpan("duration", duration);
    await this.#queue.inTurn(() => this.#queue.pass(span));
  }

  /** Fires the timers that are due. Inside a listener, that is left to the loop that called the listener. */
  #catchUp(errors: Errors): void {
    const thrown = this.#queue.firing ? errors : this.#queue.fireDue(errors);
    if (thrown !== undefined) throw combine(thrown);
  }
}
