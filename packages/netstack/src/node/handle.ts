// What the stream, server and datagram handles have in common.

import { AsyncResource } from "node:async_hooks";
import type { Boot } from "../boot.js";
import { isV6 } from "../kernel/address.js";

/** Fills `out` as `getsockname` does. An IPv6 socket shows an IPv4 address in its mapped form. */
export function fillAddress(
  out: object,
  { address, port }: { address: string; port: number },
  ipv6: boolean,
): 0 {
  const text = ipv6 && !isV6(address) ? `::ffff:${address}` : address;
  Object.assign(out, { address: text, family: ipv6 ? "IPv6" : "IPv4", port });
  return 0;
}

/**
 * Returns a function that asks for one call of `callback` in a later step, as the code of `boot`. Requests are
 * merged until that call. The callback runs in the async context of whoever called this function.
 */
export function newWakeUp(boot: Boot, callback: () => void): () => void {
  const context = new AsyncResource("SimulatedSocket");
  let requested = false;
  const wake = (): void => {
    requested = false;
    context.runInAsyncScope(callback);
  };
  return () => {
    if (requested) return;
    requested = true;
    boot.soon(wake);
  };
}
