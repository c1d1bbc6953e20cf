// What @ring3/netstack needs from a simulation. Not API: it pins this package's exact version.

export type { SimulatedProcess, SimulationHandle } from "./handles.js";
