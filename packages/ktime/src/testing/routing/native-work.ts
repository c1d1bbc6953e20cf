// Work that Node does natively and that is sure to end: crypto, zlib, blobs, WebAssembly and messages.
//
// Node's handles for the first three are also used for synchronous calls, so their creation says nothing. Instead the
// method that starts the work is wrapped, on the one handle that a simulation has made.

import { AsyncResource } from "node:async_hooks";
import { liveProcess, running } from "../context.js";
import type { ProcessState } from "../model.js";
import { nodeGlobal } from "../node-global.js";
import { type Call, type Callable, type Route, wrapMethod } from "./route.js";

/**
 * Reserves a step for the result of a job in the thread pool. Results reach the simulation in the order in which the
 * jobs began, so a run does not depend on which thread is faster.
 */
function reserveResult(current: ProcessState): (callback: () => void) => void {
  const finish = current.simulation.work.reserveStep();
  return (callback) => {
    const bound = AsyncResource.bind(callback);
    finish(() => current.deliver(bound));
  };
}

/** Makes time wait for a crypto job, if it turns out to be asynchronous. */
export function trackCryptoJob(current: ProcessState, job: { ondone?: Callable }): void {
  wrapMethod(job, "run", (run) => () => {
    const result = run();
    const { ondone } = job;
    if (typeof ondone === "function") {
      const deliver = reserveResult(current);
      job.ondone = (...args) => deliver(() => ondone.apply(job, args));
    } else if (typeof (result as Promise<unknown> | undefined)?.then === "function") {
      // From Node 24 on, the jobs of Web Crypto return a promise.
      const deliver = reserveResult(current);
      const promise = result as Promise<unknown>;
      return new (promise.constructor as PromiseConstructor)((resolve, reject) => {
        promise.then(
          (value) => deliver(() => resolve(value)),
          (error) => deliver(() => reject(error)),
        );
      });
    }
    return result;
  });
}

/** Makes time wait for each asynchronous write to a zlib, Brotli or Zstandard handle. */
export function trackCompression(handle: { onerror?: Callable }): void {
  let deliver: ((callback: () => void) => void) | undefined;
  const inOrder = (callback: Callable): Callable =>
    function (this: unknown, ...args): void {
      const reserved = deliver;
      deliver = undefined;
      if (reserved === undefined) callback.apply(this, args);
      else reserved(() => callback.apply(this, args));
    };
  // The one function among the arguments of `init` is the callback of all writes.
  wrapMethod(
    handle,
    "init",
    (init) =>
      (...args) =>
        init(...args.map((arg) => (typeof arg === "function" ? inOrder(arg as Callable) : arg))),
  );
  let watchesErrors = false;
  wrapMethod(handle, "write", (write) => (...args) => {
    const result = write(...args);
    const current = liveProcess();
    deliver = current && reserveResult(current);
    if (!watchesErrors && handle.onerror !== undefined) handle.onerror = inOrder(handle.onerror);
    watchesErrors = true;
    return result;
  });
}

/** Makes time wait for each read of a blob, which may be backed by a file. */
export function trackBlobReader(reader: object): void {
  wrapMethod(reader, "pull", (pull) => (callback) => {
    const release = liveProcess()?.simulation.work.begin();
    return pull((...args: unknown[]) => {
      release?.();
      (callback as Callable)(...args);
    });
  });
}

/** A message takes one turn of the event loop, and the `close` event of the other port takes up to three. */
const TurnsForPorts = 3;
/** Node hands a port this many messages in one turn. */
const MessagesPerTurn = 1000;
const ports = { posted: 0 };

/** Lets the event loop turn before each of the simulation's steps, since a port may have a message to deliver. */
export function trackPorts({ simulation }: ProcessState): void {
  simulation.work.oweTurnsAlways(ports, TurnsForPorts);
}

function postMessage(current: ProcessState | undefined, { original }: Call): unknown {
  if (current !== undefined) trackPorts(current);
  // A reply may come from a listener outside the simulation, so every simulation that uses ports waits.
  if (ports.posted++ === 0) process.nextTick(() => (ports.posted = 0));
  const turns = TurnsForPorts + Math.floor(ports.posted / MessagesPerTurn);
  for (const { work } of running) if (work.owesTurnsTo(ports)) work.oweTurns(turns);
  return original();
}

function compile({ simulation }: ProcessState, { original }: Call): Promise<unknown> {
  const compiled = original() as Promise<unknown>;
  return compiled.finally(simulation.work.begin());
}

/** The response may itself need simulated time, so it is read first, and only the compilation is waited for. */
async function compileResponse(current: ProcessState, call: Call): Promise<unknown> {
  const response = (await call.args[0]) as Partial<Response> | undefined;
  if (response?.bodyUsed === false) await response.clone?.().arrayBuffer();
  return await compile(current, call);
}

/** Returns the routes of the functions that start native work without an async resource. */
export function nativeWorkRoutes(): Route[] {
  const { MessagePort, BroadcastChannel } = process.getBuiltinModule("node:worker_threads");
  // Under Jest, Node's `fetch` compiles its HTTP parser with the outer global's WebAssembly.
  const assemblers = [globalThis, nodeGlobal()].map(
    (global) => Reflect.get(global, "WebAssembly") as object | undefined,
  );
  return [
    {
      name: "postMessage",
      owners: [MessagePort.prototype, BroadcastChannel.prototype],
      key: "postMessage",
      always: postMessage,
    },
    ...["compile", "instantiate", "compileStreaming", "instantiateStreaming"].map((key) => ({
      name: `WebAssembly.${key}`,
      owners: assemblers,
      key,
      inside: key.endsWith("Streaming") ? compileResponse : compile,
    })),
  ];
}
