import { Budget } from "./budget.js";

/** What waits answer to: the process, or the simulation in whose async context they begin. */
export interface Scope {
  readonly budget: Budget;
  /**
   * Hears that a wait has to suspend, on the stack of its caller. Gives what to call when it ends.
   *
   * @param timeoutClock The clock on which it times out, if it does.
   */
  waitBegan?(what: string, timeoutClock: object | undefined): () => void;
}

const processScope: Scope = { budget: new Budget() };

/** How simulations follow the async context. Undefined stands for the code outside them all. */
export interface ScopeTracker {
  getStore(): Scope | undefined;
  run(scope: Scope | undefined, action: () => void): void;
}

let tracker: ScopeTracker | undefined;

/** The scope of the running code. */
export function currentScope(): Scope {
  return tracker?.getStore() ?? processScope;
}

/** Calls `action` in `scope`, which is not the current one. */
export function enterScope(scope: Scope, action: () => void): void {
  tracker?.run(scope === processScope ? undefined : scope, action);
}

/** Lets simulations be found. Until this is called nothing tracks async context, which slows promises. */
export function trackScopes(by: ScopeTracker): void {
  tracker = by;
}
