// What @ring3/netstack needs from a simulation. Not API: it pins this package's exact version.

import { context, liveProcess } from "./context.js";
import type { SimulatedProcess } from "./handles.js";

export type { SimulatedProcess, SimulationHandle } from "./handles.js";
export { nodeGlobal } from "./node-global.js";
export { captureOrigin } from "./origin.js";
export { warn } from "./warnings.js";

/** Returns the process of the running code, unless it is outside a simulation or its simulation has ended. */
export function currentProcess(): SimulatedProcess | undefined {
  return liveProcess();
}

/** Returns the process of the running code, even if its simulation has ended. */
export function contextProcess(): SimulatedProcess | undefined {
  return context.getStore();
}
