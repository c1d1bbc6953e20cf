// HTTP/2's timeouts, round-trip times and Date header. Node does not export the classes, so they are found through
// instances.

import type { Http2Session, Http2Stream, ServerHttp2Stream } from "node:http2";
import { type Server, Socket } from "node:net";
import type { TLSSocket } from "node:tls";
import { type Boot, checkUser } from "../boot.js";
import { httpDate } from "./http-date.js";
import { withSimulatedSend } from "./http2-files.js";
import { IdleTimer } from "./idle-timer.js";
import { findSymbol, need, patch } from "./patch.js";
import { patchSetTimeout } from "./set-timeout.js";
import { StreamHandle } from "./stream-handle.js";

let hasPatchedResponses = false;

function bootOf(session: Http2Session | undefined): Boot | undefined {
  return session === undefined || session.destroyed ? undefined : StreamHandle.of(session.socket)?.boot;
}

/** Returns the object in the prototype chain of `instance` that defines `setTimeout`. */
function definerOfSetTimeout(instance: object): object {
  let prototype: object | null = instance;
  while (prototype !== null && !Object.hasOwn(prototype, "setTimeout"))
    prototype = Object.getPrototypeOf(prototype);
  need(prototype, "setTimeout of HTTP/2");
  return prototype;
}

/** Patches the classes of sessions and streams. */
export function patchHttp2(): void {
  const ignore = (): void => {};
  // A socket that claims to be connecting keeps the session from doing any work.
  const socket = Object.assign(new Socket(), { connecting: true });
  const http2 = process.getBuiltinModule("node:http2");
  const session = http2
    .connect("http://probe.invalid", { createConnection: () => socket })
    .on("error", ignore);
  const stream = session.request().on("error", ignore);
  session.destroy();
  patchSetTimeout<Http2Session>(definerOfSetTimeout(session), bootOf);
  patchSetTimeout<Http2Stream>(definerOfSetTimeout(stream), ({ session }) => bootOf(session));
  patchRoundTrip(definerOfSetTimeout(session), "ping", 1);
  patchRoundTrip(definerOfSetTimeout(session), "settings", 2);
  patch<Http2Session>(Object.getPrototypeOf(session), "request", (self, _, next) => {
    const boot = bootOf(self);
    if (boot !== undefined) checkUser(boot);
    return next();
  });
}

/** Makes `method` report simulated milliseconds to its callback, as the argument at `index`. */
function patchRoundTrip(prototype: object, method: string, index: number): void {
  patch<Http2Session>(prototype, method, (session, args, next) => {
    const callback = args.at(-1);
    const scheduler = typeof callback === "function" ? bootOf(session)?.machine.wire.scheduler : undefined;
    if (scheduler === undefined) return next();
    const start = scheduler.now();
    const report = (...results: unknown[]): unknown => {
      if (typeof results[index] === "number") results[index] = Number(scheduler.now() - start) / 1e6;
      return (callback as (...results: unknown[]) => unknown)(...results);
    };
    return next([...args.slice(0, -1), report]);
  });
}

/** Prepares `server` for simulated time, if it speaks HTTP/2. Call this when it starts to listen. */
export function watchHttp2Server(boot: Boot, server: Server): void {
  if (!("updateSettings" in server)) return;
  const options = Reflect.get(server, findSymbol(server, "options") ?? "") ?? {};
  // nghttp2 limits the rate of stream resets by the real clock, so resets spread over a simulated minute look like a
  // flood. A huge burst lifts the limit. Node reads the burst only if there is a rate too, and 33 is nghttp2's default.
  const { streamResetBurst, streamResetRate } = options;
  options.streamResetBurst ??= 2 ** 31 - 1;
  options.streamResetRate ??= 33;
  const onSession = (session: Http2Session): void => {
    if (!hasPatchedResponses) session.prependOnceListener("stream", patchResponses);
  };
  // Node gives a client that did not ask for HTTP/2 some time to leave, on a real timer.
  const onSecureConnection = (socket: TLSSocket): void => {
    if (socket.alpnProtocol === "h2" || options.allowHTTP1 || server.listenerCount("unknownProtocol") > 0)
      return;
    const timer = new IdleTimer(boot, options.unknownProtocolTimeout ?? 10_000, () => socket.destroy());
    socket.once("close", () => timer.clear());
  };
  const release = (): void => {
    boot.resources.delete(resource);
    Object.assign(options, { streamResetBurst, streamResetRate });
    server.off("session", onSession).off("secureConnection", onSecureConnection).off("close", release);
  };
  const resource = { release };
  server
    .prependListener("session", onSession)
    .on("secureConnection", onSecureConnection)
    .on("close", release);
  boot.resources.add(resource);
}

function patchResponses(stream: ServerHttp2Stream): void {
  if (hasPatchedResponses) return;
  hasPatchedResponses = true;
  for (const [method, index] of Object.entries({ respond: 0, respondWithFD: 1, respondWithFile: 1 })) {
    patch<ServerHttp2Stream>(Object.getPrototypeOf(stream), method, ({ session }, args, next) => {
      const boot = bootOf(session);
      const { [index]: headers = {}, [index + 1]: options } = args;
      const sendsDate = (options as { sendDate?: boolean } | undefined)?.sendDate ?? true;
      if (boot === undefined) return next();
      const changed = [...args];
      if (sendsDate && typeof headers === "object") changed[index] = withDate(headers ?? {}, httpDate(boot));
      if (method !== "respond") changed[index + 1] = withSimulatedSend(boot, args[0], options);
      return next(changed);
    });
  }
}

/** `headers` is an object, or a flat array of names and values. */
function withDate(headers: object, date: string): object {
  const isDate = (name: unknown): boolean => String(name).toLowerCase() === "date";
  if (Array.isArray(headers)) {
    if (headers.some((name, index) => index % 2 === 0 && isDate(name))) return headers;
    // The copy keeps the symbol that lists the sensitive headers.
    return Object.assign([], headers, { [headers.length]: "date", [headers.length + 1]: date });
  }
  const hasDate = Object.entries(headers).some(([name, value]) => isDate(name) && value != null);
  return hasDate ? headers : { ...headers, date };
}
