// Node's timers. They stay routed after a simulation has ended, so that its leftover code never wakes up.

import timers, { type TimerOptions } from "node:timers";
import promises from "node:timers/promises";
import { outside } from "../../host.js";
import { running } from "../context.js";
import type { ProcessState } from "../model.js";
import { captureOrigin } from "../origin.js";
import type { Call, Callable, Route } from "./route.js";
import { Timeout, toDelay } from "./timeout.js";
import { promiseInterval, promiseTimeout, wouldArm } from "./timer-promises.js";

/**
 * Whether this call of `setTimeout` starts undici's ticker. undici, which is also Node's `fetch`, runs the timeouts of
 * all requests in the process on that one timer, so no simulation may own it.
 */
function isUndiciTicker(callback: Callable, delay: unknown): boolean {
  if ((delay !== 499 && delay !== 1000) || !/^on(Tick|Timeout)\d*$/.test(callback.name)) return false;
  return /at refreshTimeout\d* /.test(String(captureOrigin().stack));
}

function setTimer(
  current: ProcessState,
  { args: [callback, delay, ...args], original }: Call,
  repeats: boolean,
): unknown {
  if (typeof callback !== "function") return original();
  if (isUndiciTicker(callback as Callable, delay)) return outside(original);
  return new Timeout(current, { callback: callback as Callable, delay: toDelay(delay), args, repeats });
}

function clearTimer(_: unknown, { args: [handle], original }: Call): void {
  if (handle instanceof Timeout) {
    handle.close();
    return;
  }
  if (typeof handle === "number" || typeof handle === "string") {
    for (const { timeouts } of running) if (timeouts.get(String(handle))?.close()) return;
  }
  original();
}

function timeoutPromise(current: ProcessState, { args: [delay, value, given], original }: Call): unknown {
  const options = given as TimerOptions | undefined;
  return wouldArm(delay, options) ? promiseTimeout(current, { delay, value, options, original }) : original();
}

function intervalPromise(current: ProcessState, { args: [delay, value, given], original }: Call): unknown {
  const options = given as TimerOptions | undefined;
  return wouldArm(delay, options)
    ? promiseInterval(current, { delay, value, options, original })
    : original();
}

function abortTimeout(current: ProcessState, { args: [delay], original }: Call): unknown {
  if (typeof delay !== "number" || delay !== delay >>> 0) return original();
  const controller = new AbortController();
  const callback = (): void =>
    controller.abort(new DOMException("The operation was aborted due to timeout", "TimeoutError"));
  new Timeout(current, { callback, delay: toDelay(delay), args: [], repeats: false });
  return controller.signal;
}

function timerRoute(
  name: string,
  owners: object[],
  arm: (current: ProcessState, call: Call) => unknown,
): Route {
  const key = name.slice(name.lastIndexOf(".") + 1);
  return {
    name,
    owners,
    key,
    always: (current, call) => (current === undefined ? call.original() : arm(current, call)),
  };
}

/** Returns the routes of Node's timer functions. */
export function timerRoutes(): Route[] {
  const owners = [globalThis, timers];
  return [
    timerRoute("setTimeout", owners, (current, call) => setTimer(current, call, false)),
    timerRoute("setInterval", owners, (current, call) => setTimer(current, call, true)),
    { name: "clearTimeout", owners, key: "clearTimeout", always: clearTimer },
    { name: "clearInterval", owners, key: "clearInterval", always: clearTimer },
    timerRoute("timers.promises.setTimeout", [promises], timeoutPromise),
    timerRoute("timers.promises.setInterval", [promises], intervalPromise),
    timerRoute("scheduler.wait", [Object.getPrototypeOf(promises.scheduler)], (current, call) =>
      timeoutPromise(current, { ...call, args: [call.args[0], undefined, call.args[1]] }),
    ),
    timerRoute("AbortSignal.timeout", [AbortSignal], abortTimeout),
  ];
}
