// File requests are real, and finish whatever happens to the host that made them. Their results are passed through
// that host here, so that it gets none while it is paused or dead.

import { AsyncResource } from "node:async_hooks";
import type { FileHandle } from "node:fs/promises";
import { liveProcess } from "../context.js";
import type { ProcessState } from "../model.js";
import { type Call, type Callable, type Route, wrapMethod } from "./route.js";

function whenRunning(current: ProcessState, callback: () => void): void {
  // After the end the result may belong to a shared object, such as a logger, which must not be left waiting.
  if (current.stopped && !current.simulation.ended) current.deliver(AsyncResource.bind(callback));
  else callback();
}

/** Holds back the callback of a file request. Node assigns the callback after it has made the request. */
export function holdBackCallback(current: ProcessState, request: object): void {
  for (const key of ["oncomplete", "ondone"]) {
    const set = (callback: Callable): void => {
      const value: Callable = (...args) => whenRunning(current, () => callback.apply(request, args));
      Reflect.defineProperty(request, key, { value, writable: true, enumerable: true, configurable: true });
    };
    Reflect.defineProperty(request, key, { set, configurable: true });
  }
}

function holdBackPromise(current: ProcessState | undefined, result: unknown): unknown {
  const promise = result as Promise<unknown> | undefined;
  if (!current?.simulation.hasHosts || typeof promise?.then !== "function") return result;
  const running = (): Promise<void> => new Promise((resolve) => whenRunning(current, resolve));
  return promise.finally(running);
}

/** Holds back the results of a file handle's methods. */
function adoptHandle(handle: FileHandle): FileHandle {
  const properties = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(handle));
  for (const key of [...Object.keys(properties).filter((name) => properties[name]?.value), "close"]) {
    if (key === "constructor") continue;
    wrapMethod(
      handle,
      key,
      (method) =>
        (...args) =>
          holdBackPromise(liveProcess(), method(...args)),
    );
  }
  return handle;
}

function open(current: ProcessState, { original }: Call): unknown {
  const opened = original() as Promise<FileHandle>;
  if (!current.simulation.hasHosts) return opened;
  return holdBackPromise(current, opened.then(adoptHandle));
}

/** Returns the routes of the functions of `node:fs/promises`. */
export function fileRoutes(): Route[] {
  const promises = process.getBuiltinModule("node:fs/promises");
  const inside: Route["inside"] = (current, { original }) => holdBackPromise(current, original());
  return Object.keys(promises).map((key) => ({
    name: `fs.promises.${key}`,
    owners: [promises],
    key,
    inside: key === "open" ? open : inside,
  }));
}
