import type { Socket } from "node:net";
import { findSymbol, need } from "./patch.js";

interface HttpCommon {
  freeParser(parser: object, request: null, socket: Socket): void;
  HTTPParser: { kOnMessageBegin: number };
}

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

/** Frees the HTTP parsers of a socket that will never be closed. They live outside the JavaScript heap. */
export function freeParsers(socket: Socket): void {
  const { parser } = socket as { parser?: object | null };
  if (parser) common.freeParser(parser, null, socket);
  const key = pooledByUndici.has(socket) ? findSymbol(socket, "parser") : undefined;
  if (key === undefined) return;
  (Reflect.get(socket, key) as { destroy?(): void } | null)?.destroy?.();
  Reflect.set(socket, key, null);
}
