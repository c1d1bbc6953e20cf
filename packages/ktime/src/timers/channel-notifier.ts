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

/** Turns a timer's expirations into something to await or watch: pass its {@link listener} to `newTimer`. */
export class ChannelNotifier implements Waitable {
  #expirations = 0n;
  readonly #waiters = new Queue();

  /** Adds to the count, and wakes whoever waits. */
  readonly listener: TimerListener = (expirations: bigint): void => {
    this.#expirations += expirations;
    this.#waiters.notify(EventIn);
  };

  /** Takes the count of expirations since it was last taken. */
  tryWait(): bigint | typeof WouldBlock {
    const expirations = this.#expirations;
    this.#expirations = 0n;
    return expirations === 0n ? WouldBlock : expirations;
  }

  /** Waits for an expiration, then does as {@link tryWait}. An abort leaves the count as it is. */
  wait(options?: WaitOptions): Promise<bigint> {
    return blockAs("ChannelNotifier.wait", this, EventIn, () => this.tryWait(), options);
  }

  /** In, while there is a count to take. */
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
