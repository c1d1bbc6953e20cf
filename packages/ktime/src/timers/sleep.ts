import type { WaitOptions } from "@ring3/waiter";
import { limitsOf, Wait } from "@ring3/waiter/internal";
import { type ClockOptions, clockOf } from "../clocks/current-clock.js";
import { type DurationLike, toDuration } from "../time/duration.js";

const onTimeout = (): void => {};

/**
 * Waits until `duration` has passed on the clock, and never less. Zero or less does not wait.
 *
 * @throws (rejects with) The signal's reason; ErrnoError ETIMEDOUT if `options.timeout` is shorter than `duration`
 * on the same clock; TypeError or RangeError for a wrong argument.
 * @example
 * ```ts
 * import { sleep } from "@ring3/ktime";
 *
 * await sleep("2ms");
 * ```
 * @category Waiting
 */
export function sleep(duration: DurationLike, options?: ClockOptions & WaitOptions): Promise<void> {
  try {
    const span = toDuration("duration", duration);
    const clock = clockOf(options);
    const given = limitsOf(options, clock);
    if (given?.timeout !== undefined && given.timeout < span)
      return new Wait<void>({ what: "sleep", limits: given }).promise;
    const limits = { signal: given?.signal, timeout: span, clock, deadline: undefined };
    return new Wait<void>({ what: "sleep", limits, onTimeout }).promise;
  } catch (error) {
    return Promise.reject(error);
  }
}
