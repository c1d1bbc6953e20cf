import { AsyncLocalStorage } from "node:async_hooks";
import type { ProcessState, RunState } from "./model.js";

/**
 * Returns the value that all copies of this package in the thread share under `name`. Jest loads a new copy for each
 * test file, but shares Node's own modules. Without this, each copy would add its own layer of patches and its own
 * AsyncLocalStorage, and none could be collected.
 */
export function sharedByCopies<T>(name: string, create: () => T): T {
  const key = Symbol.for(`ring3.simulation.1.${name}`);
  if (!(key in AsyncLocalStorage)) Reflect.defineProperty(AsyncLocalStorage, key, { value: create() });
  return (Reflect.get(AsyncLocalStorage, key) as T | undefined) ?? create();
}

/** The simulated process that the running code belongs to. It costs nothing until the first one is entered. */
export const context: AsyncLocalStorage<ProcessState | undefined> = sharedByCopies(
  "context",
  () => new AsyncLocalStorage(),
);

/** The simulations that have not ended. */
export const running: Set<RunState> = sharedByCopies("running", () => new Set());

/** Returns the process of the running code, unless its simulation has ended. */
export function liveProcess(): ProcessState | undefined {
  const current = context.getStore();
  return current?.simulation.ended ? undefined : current;
}
