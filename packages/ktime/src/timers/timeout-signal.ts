import { Entry, EventIn, type WaitOptions } from "@ring3/waiter";
import { abortSource } from "@ring3/waiter/internal";
import { checkSignal } from "@ring3/waiter/internal/arguments";
import { type ClockOptions, clockOf } from "../clocks/current-clock.js";
import { type DurationLike, formatDuration, toDuration } from "../time/duration.js";
import { armAfter } from "./deadline.js";

/**
 * Returns a signal that aborts with a `TimeoutError` after `duration`, like `AbortSignal.timeout` on any clock. It
 * keeps the process alive only while a ring3 wait depends on it.
 *
 * If `options.signal` aborts first, this one follows with the same reason, and its timer is released.
 *
 * @throws TypeError or RangeError for a wrong argument.
 * @example
 * ```ts
 * import { sleep, timeoutSignal } from "@ring3/ktime";
 *
 * const signal = timeoutSignal("2ms");
 * await sleep("1h", { signal }).catch((error) => console.log(error.name)); // "TimeoutError"
 * ```
 * @category Waiting
 */
export function timeoutSignal(
  duration: DurationLike,
  options?: ClockOptions & Pick<WaitOptions, "signal">,
): AbortSignal {
  const span = toDuration("duration", duration);
  const clock = clockOf(options);
  const parent = options?.signal;
  if (parent !== undefined) checkSignal(parent);
  if (parent?.aborted) return AbortSignal.abort(parent.reason);

  const parentSource = parent && abortSource(parent);
  const controller = new AbortController();
  const abort = (reason: unknown): void => {
    timer.destroy();
    parentSource?.unfollow(onParent);
    controller.abort(reason);
  };
  const timer = clock.newTimer(() => {
    abort(new DOMException(`timed out after ${formatDuration(span)}`, "TimeoutError"));
  });
  const onParent = new Entry(EventIn, () => abort(parent?.reason));
  parentSource?.follow(onParent);
  timer.unref();
  abortSource(controller.signal).onAwaited = (awaited) => {
    if (awaited) timer.ref();
    else timer.unref();
    parentSource?.countWait(awaited);
  };
  armAfter(timer, span);
  return controller.signal;
}
