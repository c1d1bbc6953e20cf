// `node:timers/promises` on a simulation's clock. Node's own functions make every error, so that class, code
// and message are those of the running version: given a wrong argument or an aborted signal, they arm nothing.

import type { TimerOptions } from "node:timers";
import { Entry, EventIn } from "@ring3/waiter";
import { abortSource } from "@ring3/waiter/internal";
import type { Run } from "../run.js";
import { Timeout, toDelay } from "./timeout.js";

/** Whether Node would arm a timer for these arguments. */
export function wouldArm(delay: unknown, options: TimerOptions | undefined): boolean {
  if (delay !== undefined && typeof delay !== "number") return false;
  if (options === undefined) return true;
  if (typeof options !== "object" || options === null || Array.isArray(options)) return false;
  const { ref, signal } = options;
  return (
    (ref === undefined || typeof ref === "boolean") && (signal === undefined || signal?.aborted === false)
  );
}

/** Calls `onAbort` if `signal` aborts while `run` lasts. Gives the function that stops watching. */
function watchAbort(run: Run, signal: AbortSignal | undefined, onAbort: () => void): () => void {
  const entry = new Entry(EventIn, () => run.ended || onAbort());
  const source = signal && abortSource(signal);
  source?.eventRegister(entry);
  return () => source?.eventUnregister(entry);
}

/** `setTimeout`. `original` makes the same call of Node's, which rejects once the signal has aborted. */
export function promiseTimeout(
  run: Run,
  delay: unknown,
  value: unknown,
  signal: AbortSignal | undefined,
  original: () => unknown,
): Promise<unknown> {
  return new Promise((resolve) => {
    const finish = (result: unknown): void => {
      timeout.close();
      unwatch();
      resolve(result);
    };
    const timeout = new Timeout(run, finish, toDelay(delay), [value], false);
    const unwatch = watchAbort(run, signal, () => finish(original()));
  });
}

/** `setInterval`. It starts with the first `next()`, and keeps the ticks that are not taken in time. */
export async function* promiseInterval(
  run: Run,
  delay: unknown,
  value: unknown,
  signal: AbortSignal | undefined,
  original: () => AsyncIterable<unknown>,
): AsyncGenerator<unknown> {
  let ticks = 0;
  let wake: (() => void) | undefined;
  const tick = (): void => {
    ticks++;
    wake?.();
  };
  const interval = new Timeout(run, tick, toDelay(delay), [], true);
  const unwatch = watchAbort(run, signal, () => {
    interval.close();
    wake?.();
  });
  try {
    while (!signal?.aborted) {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
      for (; ticks > 0; ticks--) yield value;
    }
    yield* original();
  } finally {
    interval.close();
    unwatch();
  }
}
