// `node:timers/promises` on a simulation's clock. Node's own functions make every error, so that class, code
// and message are those of the running version: given a wrong argument or an aborted signal, they arm nothing.

import type { TimerOptions } from "node:timers";
import { Entry, EventIn } from "@ring3/waiter";
import { abortSource } from "@ring3/waiter/internal";
import type { ProcessState } from "../model.js";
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

/** A call of `setTimeout` or `setInterval` from `node:timers/promises`. */
interface PromiseCall {
  readonly delay: unknown;
  readonly value: unknown;
  readonly options: TimerOptions | undefined;
  /** Makes the same call of Node's function, which fails with Node's error once the signal has aborted. */
  readonly original: () => unknown;
}

/** Calls `onAbort` if `signal` aborts before the simulation ends. Returns the function that stops watching. */
function watchAbort(current: ProcessState, signal: AbortSignal | undefined, onAbort: () => void): () => void {
  const entry = new Entry(EventIn, () => current.simulation.ended || current.deliver(onAbort));
  const source = signal && abortSource(signal);
  source?.eventRegister(entry);
  return () => source?.eventUnregister(entry);
}

/** Implements the promise form of `setTimeout`. */
export function promiseTimeout(
  current: ProcessState,
  { delay, value, options, original }: PromiseCall,
): Promise<unknown> {
  return new Promise((resolve) => {
    const callback = (result: unknown): void => {
      timeout.close();
      unwatch();
      waitEnded?.();
      resolve(result);
    };
    const timeout = new Timeout(current, { callback, delay: toDelay(delay), args: [value], repeats: false });
    const unwatch = watchAbort(current, options?.signal, () => callback(original()));
    const waitEnded =
      options?.ref === false ? undefined : current.simulation.waitBegan(current, "setTimeout", true);
  });
}

/** Implements the iterator form of `setInterval`. It starts at the first `next()`, and keeps unread ticks. */
export async function* promiseInterval(
  current: ProcessState,
  { delay, value, options, original }: PromiseCall,
): AsyncGenerator<unknown> {
  const signal = options?.signal;
  let ticks = 0;
  let wake: (() => void) | undefined;
  const tick = (): void => {
    ticks++;
    wake?.();
  };
  const interval = new Timeout(current, { callback: tick, delay: toDelay(delay), args: [], repeats: true });
  const unwatch = watchAbort(current, signal, () => {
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
    yield* original() as AsyncIterable<unknown>;
  } finally {
    interval.close();
    unwatch();
  }
}
