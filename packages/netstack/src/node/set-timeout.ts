// `setTimeout` on a socket, an HTTP/2 session or an HTTP/2 stream. Node builds the keep-alive timeout, the TLS
// handshake timeout and the `timeout` option of a request on it.

import { AsyncResource } from "node:async_hooks";
import type { EventEmitter } from "node:events";
import { Socket } from "node:net";
import { hostClearTimeout } from "@ring3/ktime/internal";
import type { Boot } from "../boot.js";
import { IdleTimer } from "./idle-timer.js";
import { need, needSymbol, patch } from "./patch.js";

interface TimedObject extends EventEmitter {
  /** Node keeps the timer under a symbol, and calls its `refresh` on each read and write. */
  [key: symbol]: unknown;
  destroyed: boolean;
  timeout: number;
  _onTimeout(): void;
}

/** Makes `setTimeout` of `prototype` use simulated time for the objects for which `bootOf` returns a boot. */
export function patchSetTimeout<Self>(prototype: object, bootOf: (self: Self) => Boot | undefined): void {
  const timerKey = needSymbol(new Socket(), "timeout");
  need("_onTimeout" in prototype, "_onTimeout");

  patch<Self & TimedObject>(prototype, "setTimeout", (self, [millis, callback], next) => {
    const boot = bootOf(self);
    if (boot === undefined || self.destroyed) {
      // Node would try to reuse a timer that it finds here.
      if (self[timerKey] instanceof IdleTimer) clear(self, timerKey);
      return next();
    }
    // Node throws its own error for a wrong argument.
    if (typeof millis !== "number" || !(millis >= 0 && millis < Infinity)) return next();
    clear(self, timerKey);
    // With zero, Node arms nothing. It only checks the callback, and removes it as a listener.
    if (millis === 0 || (callback !== undefined && typeof callback !== "function"))
      return next([0, callback]);

    self.timeout = millis;
    const context = boot.process.run(() => new AsyncResource("SimulatedTimeout"));
    const timer = new IdleTimer(boot, millis, () => context.runInAsyncScope(self._onTimeout, self));
    Reflect.set(self, timerKey, timer);
    if (callback !== undefined) self.once("timeout", callback as () => void);
    return self;
  });
}

function clear(object: TimedObject, timerKey: symbol): void {
  const timer = object[timerKey];
  if (timer instanceof IdleTimer) timer.clear();
  else if (timer) hostClearTimeout(timer as NodeJS.Timeout);
  object[timerKey] = null;
}
