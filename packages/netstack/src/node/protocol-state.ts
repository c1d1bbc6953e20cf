// HTTP parsers, HTTP/2 streams and pending writes are native objects, which only a close frees. The sockets of a dead
// host are never closed, and each of these objects would keep the whole simulation in memory.

import { executionAsyncResource } from "node:async_hooks";
import type { Http2Session, Http2Stream } from "node:http2";
import type { Socket } from "node:net";
import { currentBoot } from "../boot.js";
import { findSymbol, need, needSymbol, patch } from "./patch.js";

interface HttpCommon {
  freeParser(parser: object, request: null, socket: Socket): void;
  HTTPParser: { kOnMessageBegin: number; prototype: object };
}

const SettingsAck = [0, 0, 0, 4, 1, 0, 0, 0, 0];

let common: HttpCommon;

/** The sockets of undici pools that belong to one boot, and that no code can reach once the boot is dead. */
export const pooledByUndici: WeakSet<Socket> = new WeakSet();

/** Finds Node's HTTP parser, and returns the index under which a parser keeps its callback for a new message. */
export function findParsers(): number {
  common = process.getBuiltinModule("_http_common") as HttpCommon;
  need(typeof common?.freeParser === "function", "freeParser");
  need(typeof common.HTTPParser?.kOnMessageBegin === "number", "HTTPParser.kOnMessageBegin");
  return common.HTTPParser.kOnMessageBegin;
}

/**
 * Keeps `upgrade` and `connect` listeners on their host. A server frees the parser just before it emits these events,
 * from inside the parser's own callback. Before Node 24 that also drops the async context, so the listeners would run
 * on real time and on the real network.
 */
export function patchParserFree(): void {
  patch<Record<symbol, unknown>>(common.HTTPParser.prototype, "free", (parser, _, next) => {
    const boot = currentBoot();
    if (boot === undefined) return next();
    const resource = executionAsyncResource();
    next();
    if (currentBoot() === boot) return undefined;
    const key = needSymbol(parser, "resource_symbol");
    parser[key] = resource;
    // The parser is now in Node's pool, where the resource would keep the simulation in memory.
    process.nextTick(() => {
      if (parser[key] === resource) parser[key] = parser;
    });
    return undefined;
  });
}

function http2SessionOf(socket: Socket): Http2Session | undefined {
  // Node means to use this symbol, but its module does not export it, so the key ends up as the text "undefined".
  return Reflect.get(socket, findSymbol(socket, "kBoundSession") ?? "undefined") ?? undefined;
}

/** Whether an HTTP/2 session runs on `socket`. */
export function hasHttp2Session(socket: Socket): boolean {
  return http2SessionOf(socket) !== undefined;
}

/** Frees what the protocols on `socket` hold, without emitting any event. */
export function freeProtocolState(socket: Socket): void {
  const { parser } = socket as { parser?: object | null };
  if (parser) common.freeParser(parser, null, socket);

  const parserKey = pooledByUndici.has(socket) ? findSymbol(socket, "parser") : undefined;
  if (parserKey !== undefined) {
    (Reflect.get(socket, parserKey) as { destroy?(): void } | null)?.destroy?.();
    Reflect.set(socket, parserKey, null);
  }

  const session = http2SessionOf(socket);
  if (session === undefined) return;
  const state = Reflect.get(session, findSymbol(session, "state") ?? "");
  const streams: Http2Stream[] = [...(state?.streams?.values() ?? []), ...(state?.pendingStreams ?? [])];
  for (const emitter of [socket, session, ...streams]) emitter.emit = () => false;
  // Node frees a SETTINGS frame only when it is acknowledged, even if the session is destroyed.
  const handle = Reflect.get(session, findSymbol(session, "kHandle") ?? "");
  for (let left = state?.pendingAck ?? 0; left > 0; left--) handle?.receive?.(Buffer.from(SettingsAck));
  session.destroy();
}
