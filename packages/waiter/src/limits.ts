import { checkSignal } from "./abort.js";
import { checkOptions, wrongType } from "./arguments.js";
import { toSpan } from "./duration.js";
import type { WaitClock } from "./wait-clock.js";
import type { WaitOptions } from "./waitable.js";

/** The checked options of one call. A call that waits in several stages passes the same limits to each. */
export interface Limits {
  readonly signal: AbortSignal | undefined;
  /** In nanoseconds. */
  readonly timeout: bigint | undefined;
  /** The clock that measures the timeout. Unless it is given, the first wait takes the current clock. */
  clock: WaitClock | undefined;
  /** When the timeout expires. The first wait sets it, so a call that never waits never reads the clock. */
  deadline: bigint | undefined;
}

/** Checks the options of a call that may wait. Throws the signal's reason if it has already aborted. */
export function limitsOf(options: WaitOptions | undefined, clock?: WaitClock): Limits | undefined {
  if (options === undefined) return undefined;
  checkOptions(options);
  const { signal } = options;
  if (signal !== undefined) checkSignal(signal);
  else if ("aborted" in options) throw wrongType("options", "{ signal }", options);
  if (signal?.aborted) throw signal.reason;
  const timeout = options.timeout === undefined ? undefined : toSpan("timeout", options.timeout);
  return { signal, timeout, clock, deadline: undefined };
}
