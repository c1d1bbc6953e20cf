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

let findSimulation: (() => Scope | undefined) | undefined;

/** The scope of the running code. */
export function currentScope(): Scope {
  return findSimulation?.() ?? processScope;
}

/** Lets simulations be found. Until this is called nothing tracks async context, which slows promises. */
export function setScopeFinder(find: (() => Scope | undefined) | undefined): void {
  findSimulation = find;
}
