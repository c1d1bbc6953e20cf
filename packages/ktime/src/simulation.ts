import { currentScope, processScope, type Scope } from "@ring3/waiter/internal";
import type { SampledClock } from "./clocks/clock.js";

/** What the rest of ktime knows of a simulation. */
export interface Simulation extends Scope {
  readonly clock: SampledClock;
  readonly realtime: SampledClock;
}

/** Returns the simulation that the running code belongs to, if any. */
export function currentSimulation(): Simulation | undefined {
  const scope = currentScope();
  return scope === processScope ? undefined : (scope as Simulation);
}
