import { Budget } from "./budget.js";
import { hostClock, type WaitClock } from "./wait-clock.js";

/** What a wait belongs to: the real process, or the simulated one in whose async context the wait began. */
export interface Scope {
  readonly budget: Budget;
  /** The clock that measures timeouts. */
  readonly clock: WaitClock;
  /** Whether the scope's code must not run now, because its simulated host is paused or dead. */
  readonly stopped?: boolean;
  /** Calls `callback` when a stopped scope runs again, which may be never. */
  deliver?(callback: () => void): void;
  /** In a simulation, returns a number from 0 up to 1 that repeats with the seed. */
  random?(): number;
  /**
   * Called on the caller's stack when a wait has to suspend. Returns the function to call when the wait ends.
   *
   * @param timeoutClock The clock that measures the wait's timeout, if it has one.
   */
  waitBegan?(what: string, timeoutClock: object | undefined): () => void;
}

/** The scope of code outside all simulations. */
export const processScope: Scope = { budget: new Budget(), clock: hostClock };

/** How simulations follow the async context. Undefined stands for the code outside them all. */
export interface ScopeTracker {
  current(): Scope | undefined;
  enter(scope: Scope | undefined, action: () => void): void;
}

let tracker: ScopeTracker | undefined;

/** Returns the scope of the running code. */
export function currentScope(): Scope {
  return tracker?.current() ?? processScope;
}

/** Calls `action` in `scope`. */
export function enterScope(scope: Scope, action: () => void): void {
  if (currentScope() === scope) action();
  else tracker?.enter(scope === processScope ? undefined : scope, action);
}

/** Lets waits find their simulation. Until this is called nothing tracks async context, which slows promises. */
export function trackScopes(by: ScopeTracker): void {
  tracker = by;
}
