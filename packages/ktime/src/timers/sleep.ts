import { NeverReady, type WaitOptions, WouldBlock } from "@ring3/waiter";
import { liveSignal } from "@ring3/waiter/internal";
import { type ClockOptions, clockOf } from "../clocks/current-clock.js";
import { type DurationLike, toDuration } from "../time/duration.js";
import { waitWithin } from "./deadline.js";

const never = (): typeof WouldBlock => WouldBlock;
const onTimeout = (): void => {};

/**
 * Waits until `duration` has passed on the clock, and never less. Zero or less does not wait.
 *
 * @throws (rejects with) The signal's reason; TypeError or RangeError for a wrong argument.
 */
export function sleep(duration: DurationLike, options?: ClockOptions & WaitOptions): Promise<void> {
  try {
    const timeout = { duration: toDuration("duration", duration), clock: clockOf(options), onTimeout };
    return waitWithin<void>("sleep", NeverReady, 0, never, liveSignal(options), timeout);
  } catch (error) {
    return Promise.reject(error);
  }
}
