// File and DNS requests. Each ends with one callback, which the `before` hook sees.

import { createHook } from "node:async_hooks";
import { hostClearTimeout, hostSetImmediate, hostSetTimeout, outside } from "../../host.js";
import type { ProcessState } from "../model.js";

/** The function that ends each pending request, by async id. */
const pending = new Map<number, () => void>();

const callbacks = { before: (id: number): void => pending.get(id)?.(), trackPromises: false };
/** Some versions of Node call a hook for every promise, so this one is enabled only once there is a request. */
const hook = createHook(callbacks);

const FirstCheckMillis = 100;

/** Makes time wait for the request with this async id. Returns the function that ends the wait early. */
export function trackRequest(current: ProcessState, id: number, onEnd?: () => void): () => void {
  const release = current.simulation.work.begin();
  const end = (): void => {
    pending.delete(id);
    onEnd?.();
    release();
  };
  pending.set(id, end);
  hook.enable();
  return end;
}

/**
 * Makes time wait for a file request with a callback.
 *
 * Node makes such a request before it has checked all arguments, so a call that throws, such as `fs.close(-1, f)`,
 * leaves a request that never ends. It differs from a slow request only in that nothing refers to it. So a request
 * that is still pending after a while is tested with a garbage collection.
 */
export function trackCallbackRequest(current: ProcessState, id: number, request: object): void {
  const weak = new WeakRef(request);
  let timer: NodeJS.Timeout | undefined;
  const end = trackRequest(current, id, () => hostClearTimeout(timer));
  const checkAfter = (millis: number): void => {
    const check = async (): Promise<void> => {
      await collectGarbage();
      if (weak.deref() === undefined) end();
      else if (pending.has(id)) checkAfter(millis * 2);
    };
    timer = hostSetTimeout(check, millis);
  };
  outside(() =>
    hostSetImmediate(() => {
      if (!pending.has(id)) return;
      // The reads of a file that Node streams natively have this type too, but are bare: no callback ends them.
      if (Object.keys(weak.deref() ?? {}).length > 0) checkAfter(FirstCheckMillis);
      else end();
    }),
  );
}

/** Stops tracking, when no simulation is left. */
export function forgetRequests(): void {
  for (const end of pending.values()) end();
  hook.disable();
}

let collection: Promise<void> | undefined;

/** Collects garbage through the inspector, which needs no V8 flag. Callers that overlap share one collection. */
function collectGarbage(): Promise<void> {
  collection ??= (async () => {
    const session = new (process.getBuiltinModule("node:inspector/promises").Session)();
    session.connect();
    await session.post("HeapProfiler.collectGarbage");
    // Disconnecting from within the inspector's own callback can deadlock.
    await new Promise((resolve) => hostSetImmediate(resolve));
    session.disconnect();
  })()
    // Without an inspector, as under the permission model, an ordinary collection has to find the request.
    .catch(() => globalThis.gc?.())
    .finally(() => {
      collection = undefined;
    });
  return collection;
}
