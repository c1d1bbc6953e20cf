// The process's own time and timers, taken at load, so that no simulation or fake timer can replace them.

import { AsyncResource } from "node:async_hooks";
// Not the globals: under jsdom those are a browser's, which have no `unref`.
import timers from "node:timers";
import { unfaked } from "@ring3/waiter/internal";

export { hostClearTimeout, hostHrtime, hostSetTimeout } from "@ring3/waiter/internal";

const loadContext = new AsyncResource("ring3.host");

/** Runs `action` outside every simulation, and outside the async context of whoever happens to call. */
export function outside<T>(action: () => T): T {
  return loadContext.runInAsyncScope(action);
}

/** The real `setImmediate`. */
export const hostSetImmediate: typeof setImmediate = unfaked(timers, "setImmediate");
