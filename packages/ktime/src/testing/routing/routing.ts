// Each of Node's timer and clock functions is replaced by a proxy of itself, which keeps its name, length and
// properties. Called outside a simulation, the proxy calls the original.

import { syncBuiltinESMExports } from "node:module";
import timers, { type TimerOptions } from "node:timers";
import promises from "node:timers/promises";
import { toTimespec } from "../../time/convert.js";
import { Millisecond, Second } from "../../time/time.js";
import { context } from "../context.js";
import type { Run } from "../run.js";
import { Timeout, toDelay } from "./timeout.js";
import { promiseInterval, promiseTimeout, wouldArm } from "./timer-promises.js";

type Callable = (...args: unknown[]) => unknown;

/** What a function does inside a simulation. It leaves wrong arguments to `original`, which makes Node's error. */
type Simulated = (run: Run, args: unknown[], original: () => unknown) => unknown;

function routed(simulated: Simulated): ProxyHandler<Callable> {
  return {
    apply(target, self, args): unknown {
      const run = context.getStore();
      if (run === undefined) return Reflect.apply(target, self, args);
      return simulated(run, args, () => Reflect.apply(target, self, args));
    },
  };
}

function setTimer(repeats: boolean): ProxyHandler<Callable> {
  return routed((run, [callback, delay, ...args], original) =>
    typeof callback === "function"
      ? new Timeout(run, callback as Callable, toDelay(delay), args, repeats)
      : original(),
  );
}

const setOnce = setTimer(false);
const setRepeating = setTimer(true);

const clearTimer: ProxyHandler<Callable> = {
  apply(target, self, args): void {
    if (Timeout.find(args[0])?.close() === undefined) Reflect.apply(target, self, args);
  },
};

const timeoutPromise: Simulated = (run, [delay, value, given], original) => {
  const options = given as TimerOptions | undefined;
  return wouldArm(delay, options) ? promiseTimeout(run, delay, value, options?.signal, original) : original();
};

const intervalPromise: Simulated = (run, [delay, value, given], original) => {
  const options = given as TimerOptions | undefined;
  if (!wouldArm(delay, options)) return original();
  return promiseInterval(run, delay, value, options?.signal, original as () => AsyncIterable<unknown>);
};

const abortTimeout: Simulated = (run, [delay], original) => {
  if (typeof delay !== "number" || delay !== delay >>> 0) return original();
  const controller = new AbortController();
  const abort = (): void =>
    controller.abort(new DOMException("The operation was aborted due to timeout", "TimeoutError"));
  new Timeout(run, abort, toDelay(delay), [], false);
  return controller.signal;
};

const hrtime: Simulated = (run, [since], original) => {
  const { sec, nsec } = toTimespec(run.clock.now());
  if (since === undefined) return [Number(sec), Number(nsec)];
  if (!Array.isArray(since) || since.length !== 2) return original();
  const nanoseconds = Number(nsec) - since[1];
  const borrow = nanoseconds < 0 ? 1 : 0;
  return [Number(sec) - since[0] - borrow, nanoseconds + borrow * Number(Second)];
};

function dateNow(run: Run): number {
  const { sec, nsec } = toTimespec(run.realtime.now());
  return Number(sec) * 1000 + Number(nsec / Millisecond);
}

const OriginalDate = Date;

const date: ProxyHandler<Callable> = {
  ...routed((run) => String(new OriginalDate(dateNow(run)))),
  construct(target, args, newTarget): object {
    const run = args.length === 0 ? context.getStore() : undefined;
    return Reflect.construct(target, run === undefined ? args : [dateNow(run)], newTarget);
  },
};

const performancePrototype: object = Object.getPrototypeOf(performance);

/** A function's place: a property, or the getter of one. */
type Route = readonly [owner: object, key: string, handler: ProxyHandler<Callable>];

const routes: readonly Route[] = [
  ...[globalThis, timers].flatMap((owner): Route[] => [
    [owner, "setTimeout", setOnce],
    [owner, "setInterval", setRepeating],
    [owner, "clearTimeout", clearTimer],
    [owner, "clearInterval", clearTimer],
  ]),
  [promises, "setTimeout", routed(timeoutPromise)],
  [promises, "setInterval", routed(intervalPromise)],
  [
    Object.getPrototypeOf(promises.scheduler),
    "wait",
    routed((run, [delay, options], original) => timeoutPromise(run, [delay, undefined, options], original)),
  ],
  [AbortSignal, "timeout", routed(abortTimeout)],
  [Date, "now", routed(dateNow)],
  [globalThis, "Date", date],
  [Date.prototype, "constructor", date],
  [performancePrototype, "now", routed((run) => Number(run.clock.now()) / 1e6)],
  [performancePrototype, "timeOrigin", routed((run) => Number(run.date / Millisecond))],
  [process.hrtime, "bigint", routed((run) => run.clock.now())],
  [process, "hrtime", routed(hrtime)],
];

/** These take `setTimeout` or `hrtime` when they load. Loaded first, they keep real time whatever the order of imports. */
const KeptReal = ["node:child_process", "node:http", "node:net", "node:readline", "node:test"];

/** The proxy of each original, so that a function with two places is still one function. */
const proxies = new Map<Callable, Callable>();

function occupant([owner, key]: Route): Callable | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key);
  return descriptor?.get ?? descriptor?.value;
}

const atLoad = routes.map(occupant);
let installed = false;

/**
 * Routes Node's timers and clocks, for good. A later call routes again what has been put back to its original,
 * as fake timers do when they leave; a spy or a fake that lies on top of the routing stays there.
 */
export function installRouting(): void {
  if (!installed) for (const name of KeptReal) process.getBuiltinModule(name);
  let changed = false;
  for (const [index, route] of routes.entries()) {
    const current = occupant(route);
    if (current === undefined || (installed && current !== atLoad[index] && !proxies.has(current))) continue;
    const [owner, key, handler] = route;
    const proxy = proxies.get(current) ?? new Proxy(current, handler);
    proxies.set(current, proxy);
    const isGetter = Object.getOwnPropertyDescriptor(owner, key)?.get !== undefined;
    Object.defineProperty(owner, key, isGetter ? { get: proxy } : { value: proxy });
    changed = true;
  }
  installed = true;
  if (changed) syncBuiltinESMExports();
}
