import { AsyncLocalStorage } from "node:async_hooks";
import type { Run } from "./run.js";

/** The simulation that the running code belongs to. It costs nothing until the first one is entered. */
export const context: AsyncLocalStorage<Run | undefined> = new AsyncLocalStorage();

/** The simulations that have not ended. */
export const running: Set<Run> = new Set();
