// Watches the async resources that simulations make. docs/real-work.md has the decision for every type.

import { AsyncResource, createHook } from "node:async_hooks";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { Worker } from "node:worker_threads";
import { context, liveProcess } from "../context.js";
import type { ProcessState } from "../model.js";
import { holdBackCallback } from "./file-results.js";
import { trackBlobReader, trackCompression, trackCryptoJob, trackPorts } from "./native-work.js";
import { askWorker, trackServer } from "./peers.js";
import { forgetRequests, trackCallbackRequest, trackRequest } from "./requests.js";
import type { Callable } from "./route.js";

function trackImmediate(
  current: ProcessState,
  immediate: { _onImmediate?: Callable; _destroyed?: boolean },
): void {
  const { simulation } = current;
  const callback = immediate._onImmediate;
  simulation.work.addImmediate(immediate);
  if (callback === undefined) return;
  immediate._onImmediate = (...args): void => {
    const call = (): unknown => callback.apply(immediate, args);
    // A runner may go on to its next test from here, as Mocha does when the body calls `done`. But code that was on
    // a simulated network must not find itself on the real one.
    if (simulation.ended && !simulation.hasHosts) current.deliver(() => context.run(undefined, call));
    else current.deliver(current.stopped ? AsyncResource.bind(call) : call);
  };
}

function track(current: ProcessState, id: number, type: string, resource: object): void {
  switch (type) {
    case "Immediate":
      trackImmediate(current, resource);
      break;
    case "FSREQCALLBACK":
      trackCallbackRequest(current, id, resource);
      if (current.simulation.hasHosts) holdBackCallback(current, resource);
      break;
    case "FSREQPROMISE":
    case "FILEHANDLECLOSEREQ":
    case "GETADDRINFOREQWRAP":
    case "GETNAMEINFOREQWRAP":
    case "QUERYWRAP":
      trackRequest(current, id);
      break;
    case "ZLIB":
      trackCompression(resource);
      break;
    case "BLOBREADER":
      trackBlobReader(resource);
      break;
    case "MESSAGEPORT":
      trackPorts(current);
      break;
    case "TCPSERVERWRAP":
    case "PIPESERVERWRAP":
      trackServer(current, resource);
      break;
    default:
      // Every crypto job has a type like SCRYPTREQUEST, and a `run` method.
      if (type.endsWith("REQUEST")) trackCryptoJob(current, resource);
  }
}

const callbacks = {
  init(id: number, type: string, _trigger: number, resource: object): void {
    if (type === "PROMISE" || type === "TickObject") return;
    const current = liveProcess();
    if (current !== undefined) track(current, id, type, resource);
  },
  // The versions of Node that know this option leave promises alone, which is much faster.
  trackPromises: false,
};
const hook = createHook(callbacks);

function onWorker(message: unknown): void {
  askWorker((message as { worker: Worker }).worker);
}

/** Starts to watch. */
export function watchResources(): void {
  hook.enable();
  subscribe("worker_threads", onWorker);
}

/** Stops watching, when no simulation is left. */
export function unwatchResources(): void {
  hook.disable();
  unsubscribe("worker_threads", onWorker);
  forgetRequests();
}
