// The process's own time and timers, taken at load, before a simulation or fake timers can replace them.

import { AsyncResource } from "node:async_hooks";
// Not the globals: under jsdom those are a browser's, which have no `unref`.
import timers from "node:timers";

const loadContext = new AsyncResource("ring3.host");

/** Runs `action` outside every simulation, and outside the async context of whoever happens to call. */
export function outside<T>(action: () => T): T {
  return loadContext.runInAsyncScope(action);
}

/** The real `process.hrtime.bigint`. */
export const hostHrtime: () => bigint = process.hrtime.bigint;
/** The real `setTimeout`. */
export const hostSetTimeout: typeof setTimeout = timers.setTimeout;
/** The real `clearTimeout`. */
export const hostClearTimeout: typeof clearTimeout = timers.clearTimeout;
/** The real `setImmediate`. */
export const hostSetImmediate: typeof setImmediate = timers.setImmediate;
