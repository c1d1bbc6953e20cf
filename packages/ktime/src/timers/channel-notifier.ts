import {
  type Entry,
  EventIn,
  type EventMask,
  Queue,
  type Waitable,
  type WaitOptions,
  WouldBlock,
} from "@ring3/waiter";
import { blockAs } from "@ring3/waiter/internal";
import type { TimerListener } from "../clocks/clock.js";

/**
 * Turns a timer's expirations into something to await or watch: pass its {@link listener} to `newTimer`.
 *
 * @example
 * ```ts
 * import { ChannelNotifier, monotonicClock, SampledTimer, settingFromSpec } from "@ring3/ktime";
 *
 * const notifier = new ChannelNotifier();
 * using timer = new SampledTimer(monotonicClock, notifier.listener);
 * timer.set(settingFromSpec(monotonicClock.now(), "2ms"));
 * console.log(await notifier.wait()); // 1n
 * ```
 * @category Timers
 */
export class ChannelNotifier implements Waitable {
  #expirations = 0n;
  readonly #waiters = new Queue();

  /** The listener to give to a timer. It adds to the count of expirations, and wakes the waiters. */
  readonly listener: TimerListener = (expirations: bigint): void => {
    this.#expirations += expirations;
    this.#waiters.notify(EventIn);
  };

  /** Returns the count of expirations and resets it, or returns `WouldBlock` if it is zero. */
  tryWait(): bigint | typeof WouldBlock {
    const expirations = this.#expirations;
    this.#expirations = 0n;
    return expirations === 0n ? WouldBlock : expirations;
  }

  /** Waits for an expiration, then acts like {@link tryWait}. An abort or a timeout leaves the count unchanged. */
  wait(options?: WaitOptions): Promise<bigint> {
    return blockAs("ChannelNotifier.wait", this, EventIn, () => this.tryWait(), options);
  }

  /** Reports In while there is a count to take. */
  readiness(mask: EventMask): EventMask {
    return this.#expirations === 0n ? 0 : mask & EventIn;
  }

  /** Starts to notify `entry` of expirations. */
  eventRegister(entry: Entry): void {
    this.#waiters.eventRegister(entry);
  }

  /** Stops notifying `entry`. */
  eventUnregister(entry: Entry): void {
    this.#waiters.eventUnregister(entry);
  }
}
