// The Date header. Node takes it from a private cache of the real date.

import type { ServerResponse } from "node:http";
import { realtimeClock, Second } from "@ring3/ktime";
import type { Boot } from "../boot.js";
import { patch } from "./patch.js";
import { StreamHandle } from "./stream-handle.js";

let cachedSecond: bigint | undefined;
let cachedText = "";

/** Returns the date on the host of `boot`, in the format of HTTP. */
export function httpDate(boot: Boot): string {
  const second = boot.process.run(() => realtimeClock.now()) / Second;
  if (second !== cachedSecond) {
    cachedSecond = second;
    cachedText = new Date(Number(second) * 1000).toUTCString();
  }
  return cachedText;
}

/** Patches the responses of HTTP/1. */
export function patchHttpDate(): void {
  const { prototype } = process.getBuiltinModule("node:http").OutgoingMessage;
  patch<ServerResponse & { _header: string }>(prototype, "_storeHeader", (response, _, next) => {
    const boot = response.sendDate ? StreamHandle.of(response.req?.socket)?.boot : undefined;
    if (boot === undefined) return next();
    response.sendDate = false;
    try {
      next();
    } finally {
      response.sendDate = true;
    }
    const header = response._header;
    if (/\r\ndate:/i.test(header)) return undefined;
    // Node puts the date after the user's headers, and before its own.
    const connection = header.indexOf("\r\nConnection: ");
    const at = connection >= 0 ? connection : header.length - "\r\n\r\n".length;
    response._header = `${header.slice(0, at)}\r\nDate: ${httpDate(boot)}${header.slice(at)}`;
    return undefined;
  });
}
