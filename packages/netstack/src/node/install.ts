// This folder holds everything that depends on Node's private interfaces. `install` checks them all before a network
// is made.

import { syncBuiltinESMExports } from "node:module";
import { outside } from "@ring3/ktime/internal";
import { hold } from "@ring3/ktime/testing";
import { unfaked } from "@ring3/waiter/internal";
import { patchDgram } from "./dgram.js";
import { patchDns } from "./dns.js";
import { patchHttpAgent } from "./http-agent.js";
import { patchHttpDate } from "./http-date.js";
import { findHttpServerInternals } from "./http-server.js";
import { patchHttp2 } from "./http2.js";
import { findJSStream } from "./js-stream.js";
import { patchNet } from "./net.js";
import { patchOs } from "./os.js";
import { transaction } from "./patch.js";
import { patchParserFree } from "./protocol-state.js";
import { patchUndici } from "./undici.js";

let installed = false;

/**
 * Patches Node for good. Each patch passes the calls of code outside a simulated network on to the original.
 *
 * @throws Error if this Node is not as expected, or fake timers hold back its callbacks. Nothing has been patched then.
 */
export function install(): void {
  if (Reflect.get(process.getBuiltinModule("node:cluster"), "isWorker")) {
    throw new Error(
      "a Network cannot run in a cluster worker, whose servers listen through the primary process",
    );
  }
  // A fake `nextTick` or `queueMicrotask` holds callbacks back. That would stop this network, and also the warm-up of
  // undici, which every later network waits for.
  if (
    unfaked(process, "nextTick") !== process.nextTick ||
    unfaked(globalThis, "queueMicrotask") !== queueMicrotask
  ) {
    throw new Error(
      "a Network cannot run under fake timers; call jest.useRealTimers() or vi.useRealTimers() first. " +
        "If they are on globally, do that at the top of the file, before any library is loaded.",
    );
  }
  let ready: Promise<unknown> | undefined;
  try {
    outside(() =>
      transaction(() => {
        if (!installed) patchCoreModules();
        // The npm package may have been loaded since the last network was made.
        ready = patchUndici();
      }),
    );
  } catch (cause) {
    const { message } = cause as Error;
    throw new Error(
      `@ring3/netstack cannot run on this runtime (Node ${process.version}): ${message}. ` +
        "It relies on private interfaces of Node 20 to 26; use one of those, or a newer @ring3/netstack.",
      { cause },
    );
  }
  // Named imports of `node:os` see the patches only after this.
  if (!installed) syncBuiltinESMExports();
  installed = true;
  if (ready !== undefined) void hold(ready);
}

function patchCoreModules(): void {
  findJSStream();
  findHttpServerInternals();
  patchNet();
  patchDns();
  patchDgram();
  patchHttpAgent();
  patchHttpDate();
  patchHttp2();
  patchParserFree();
  patchOs();
}
