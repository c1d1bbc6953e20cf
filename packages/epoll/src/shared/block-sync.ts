import type { Duration, DurationLike } from "@ring3/ktime";
import { hostHrtime } from "@ring3/ktime/internal";
import { ErrnoError, WouldBlock } from "@ring3/waiter";
import { checkOptions, toSpan } from "@ring3/waiter/internal/arguments";
import type { Bell } from "./bell.js";
import type { Spinner } from "./spinner.js";

/**
 * The options of every call that blocks its thread.
 *
 * @category Workers
 */
export interface SyncOptions {
  /** How long to wait before ETIMEDOUT, in real time even inside a simulation. By default there is no limit. */
  timeout?: DurationLike | undefined;
}

/** Checks `options`, and returns the timeout if there is one. */
export function timeoutOf(options: SyncOptions | undefined): Duration | undefined {
  checkOptions(options);
  return options?.timeout === undefined ? undefined : toSpan("timeout", options.timeout);
}

/** The synchronous form of `block`. It calls `attempt` at once, and again after each ring of `bell`. */
export function blockSync<T>(
  bell: Bell,
  spinner: Spinner,
  attempt: () => T | typeof WouldBlock,
  timeout: Duration | undefined,
): T {
  let result = attempt();
  if (result !== WouldBlock) return result;
  const deadline = timeout === undefined ? undefined : hostHrtime() + timeout;
  for (;;) {
    const heard = bell.rings();
    result = attempt();
    if (result !== WouldBlock) return result;
    const milliseconds = deadline === undefined ? Infinity : Number(deadline - hostHrtime()) / 1e6;
    if (milliseconds <= 0) throw new ErrnoError("ETIMEDOUT", "the source was not ready in time");
    if (!spinner.spin(bell, heard)) bell.sleep(heard, milliseconds);
  }
}
