// An error that nothing catches inside a simulation fails that simulation, and not the process or the test runner.

import { context } from "../context.js";
import { nodeGlobal } from "../node-global.js";
import type { Call, Callable, Route } from "./route.js";

/** Node announces such errors in the async context where they happened. */
function emit(_: unknown, { args: [event, error], original }: Call): unknown {
  if (event !== "uncaughtException" && event !== "unhandledRejection") return original();
  const current = context.getStore();
  if (!current?.simulation.acceptsFailure) return original();
  // Promises cannot be stopped, so those of a dead host may still reject. A real dead process would not.
  if (current.state !== "dead") current.simulation.failIn(current, error);
  return true;
}

/** Returns the routes that catch a simulation's uncaught errors. */
export function failureRoutes(): Route[] {
  return [
    { name: "process.emit", owners: [nodeGlobal().process], key: "emit", always: emit },
    {
      // Node leaves the async context of a microtask before it announces the error.
      name: "queueMicrotask",
      owners: [globalThis],
      key: "queueMicrotask",
      inside(current, { args, original }): unknown {
        const callback = args[0] as Callable;
        if (typeof callback !== "function") return original();
        args[0] = (): void => {
          try {
            callback();
          } catch (error) {
            if (!current.simulation.acceptsFailure) throw error;
            current.simulation.failIn(current, error);
          }
        };
        return original();
      },
    },
  ];
}
