// undici is the client behind `fetch` and `WebSocket`, and also an npm package. Each copy of it has two kinds of
// process-wide state. Its agents pool connections by origin, so each boot gets a twin of every agent that it uses.
// Its timeouts all run on one shared timer, so a boot's timeouts become simulated timers instead.

import type { EventEmitter } from "node:events";
import Module from "node:module";
import type { Socket } from "node:net";
import { Duplex } from "node:stream";
import { nodeGlobal } from "@ring3/ktime/internal/simulation";
import { type Boot, currentBoot } from "../boot.js";
import { IdleTimer } from "./idle-timer.js";
import { findSymbol, type Layer, need, needSymbol, patch } from "./patch.js";
import { pooledByUndici } from "./protocol-state.js";

interface Agent extends EventEmitter {
  [key: symbol]: unknown;
  dispatch(options: object, handler: object): boolean;
  close(): Promise<void>;
  destroy(error?: unknown): Promise<void>;
}

type AgentClass = (new (options?: object) => Agent) & { prototype: Agent };

interface AgentOptions {
  connect?: { timeout?: number | null } | (() => void) | null;
  connectTimeout?: number | null;
}

/** A timeout on undici's ticker. */
interface FastTimer {
  _state: number;
  _idleTimeout: number;
  _timerArg: unknown;
  _onTimeout(argument: unknown): void;
  clear(): void;
}

const NotOnTicker = -2;
const DefaultConnectMillis = 10_000;
/** Carries the connect timeout from a twin's options to `Socket.prototype.connect`. */
const connectTimeoutKey = Symbol("ring3.connectTimeout");

/** The classes and prototypes that have been patched. */
const patched = new WeakSet<object>();
const twinsByBoot = new WeakMap<Boot, WeakMap<Agent, Agent>>();
const allTwins = new WeakSet<Agent>();
const warmUps = new Set<Promise<void>>();

/**
 * Patches the copies of undici that have been loaded since the last call. Returns a promise if one of them is still
 * getting ready. Simulated time must stand still until it resolves.
 */
export function patchUndici(): Promise<unknown> | undefined {
  // Under Jest this code has a global object of its own, and the built-in fetch uses the outer one.
  const outerGlobal = nodeGlobal();
  // Reading one of its classes makes Node load its undici, which sets the global dispatcher.
  void outerGlobal.Headers;
  for (const scope of [outerGlobal, globalThis]) {
    for (const version of [1, 2]) {
      const dispatcher = Reflect.get(scope, Symbol.for(`undici.globalDispatcher.${version}`));
      if (dispatcher?.constructor?.name === "Agent") patchAgentClass(dispatcher.constructor);
    }
  }
  const cache: Record<string, { exports: Record<string, unknown> }> = Reflect.get(Module, "_cache") ?? {};
  for (const path in cache) {
    if (!path.includes("undici")) continue;
    const exports = cache[path]?.exports;
    if (/undici.lib.dispatcher.agent\.js$/.test(path) && typeof exports === "function")
      patchAgentClass(exports);
    if (/undici.lib.util.timers\.js$/.test(path) && typeof exports?.setFastTimeout === "function") {
      if (!patched.has(exports)) patchFastTimers(exports.setFastTimeout(() => {}, DefaultConnectMillis));
      patched.add(exports);
    }
  }
  return warmUps.size > 0 ? Promise.all(warmUps) : undefined;
}

function patchAgentClass(Agent: AgentClass): void {
  const { prototype } = Agent;
  // A subclass of the same name is patched through its base.
  const dispatchKey = findSymbol(prototype, "dispatch");
  if (patched.has(Agent) || dispatchKey === undefined) return;
  const sample = new Agent();
  const [optionsKey, factoryKey, clientsKey] = ["options", "factory", "clients"].map((name) =>
    needSymbol(sample, name),
  ) as [symbol, symbol, symbol];
  need(typeof sample[factoryKey] === "function", "the factory of undici's Agent");

  const dispatch: Layer<Agent> = (agent, args, next) => {
    const boot = currentBoot();
    // undici rejects the requests of a closed agent itself.
    if (
      boot === undefined ||
      allTwins.has(agent) ||
      Reflect.get(agent, "closed") ||
      Reflect.get(agent, "destroyed")
    ) {
      return next();
    }
    const twins = twinsByBoot.get(boot) ?? new WeakMap();
    let twin = twins.get(agent);
    if (twin === undefined) {
      if (isMocked(agent[clientsKey] as Map<string, object>)) return next();
      twin = new Agent({ ...twinOptions(agent[optionsKey] as AgentOptions), factory: agent[factoryKey] });
      twin.emit = agent.emit.bind(agent);
      allTwins.add(twin);
      twinsByBoot.set(boot, twins.set(agent, twin));
    }
    return twin.dispatch(...(args as [object, object]));
  };
  // An agent may have bound either method before it was patched.
  patch(prototype, "dispatch", dispatch);
  patch(prototype, dispatchKey, dispatch);
  for (const method of ["close", "destroy"] as const) {
    patch<Agent>(prototype, needSymbol(prototype, method), (agent, [error], next) => {
      const boot = currentBoot();
      const twin = boot && twinsByBoot.get(boot)?.get(agent);
      if (twin === undefined || Reflect.get(twin, "destroyed")) return next();
      return Promise.all([next(), method === "close" ? twin.close() : twin.destroy(error)]);
    });
  }
  patched.add(Agent);

  const warmUp = warmUpParser(Agent).finally(() => warmUps.delete(warmUp));
  warmUps.add(warmUp);
}

/** A MockAgent keeps its mock pools among the clients of an inner agent, where a twin would not find them. */
function isMocked(clients: Map<string, object>): boolean {
  return [...clients.values()].some((entry) =>
    (Reflect.get(entry, "dispatcher") ?? entry).constructor.name.startsWith("Mock"),
  );
}

function twinOptions(options: AgentOptions): object {
  const { connect, connectTimeout } = options;
  if (typeof connect === "function") return options;
  return {
    ...options,
    connect: {
      // undici holds TLS sessions weakly, so whether one is resumed would depend on the garbage collector.
      maxCachedSessions: 0,
      ...connect,
      // The first connection can start before the warm-up has found the ticker, so its timeout is handled here.
      timeout: 0,
      [connectTimeoutKey]: connect?.timeout ?? connectTimeout ?? DefaultConnectMillis,
    },
  };
}

/** Starts the connect timeout of `socket`, if `options` come from the twin of an undici agent. */
export function watchUndiciConnect(
  boot: Boot,
  socket: Socket,
  options: { host?: string; port?: number },
): void {
  const millis: number | undefined = Reflect.get(options, connectTimeoutKey);
  if (millis === undefined) return;
  pooledByUndici.add(socket);
  if (millis === 0) return;
  const timer = new IdleTimer(boot, millis, () => {
    const code = "UND_ERR_CONNECT_TIMEOUT";
    const message = `Connect Timeout Error (attempted address: ${options.host}:${options.port}, timeout: ${millis}ms)`;
    // undici's `instanceof` looks for these symbols.
    const brands = { [Symbol.for("undici.error.UND_ERR")]: true, [Symbol.for(`undici.error.${code}`)]: true };
    socket.destroy(Object.assign(new Error(message), { name: "ConnectTimeoutError", code }, brands));
  });
  const clear = (): void => timer.clear();
  socket.once("encrypted" in socket ? "secureConnect" : "connect", clear).once("close", clear);
}

/**
 * Sends one request into a stream in memory. Some versions compile their parser in the background, which this waits
 * for. The request also leaves a headers timeout on the parser, which is the only way to reach that class.
 */
function warmUpParser(Agent: AgentClass): Promise<void> {
  return new Promise((resolve) => {
    const ignore = (): void => {};
    const finish = (): void => {
      const timer = Reflect.get(socket, findSymbol(socket, "parser") ?? "")?.timeout;
      if (timer) patchFastTimers(timer);
      agent.destroy().catch(ignore);
      resolve();
    };
    const socket = new Duplex({ read: ignore, write: () => process.nextTick(finish) });
    const connect = (_: unknown, callback: (error: null, socket: Duplex) => void): void =>
      queueMicrotask(() => callback(null, socket));
    const agent = new Agent({ connect });
    const onError = (): void => resolve();
    const handler = { onError, onConnect: ignore, onHeaders: ignore, onData: ignore, onComplete: ignore };
    const newHandler = { onResponseError: onError, onRequestStart: ignore, onResponseStart: ignore };
    const request = { origin: "http://probe.invalid", path: "/", method: "GET" };
    agent.dispatch(request, { ...handler, ...newHandler, onResponseData: ignore, onResponseEnd: ignore });
  });
}

/** Patches the class of `sample`, so that a timeout that a boot starts is never put on the ticker. */
function patchFastTimers(sample: FastTimer): void {
  const prototype: object = Object.getPrototypeOf(sample);
  if (typeof sample._state !== "number") return;
  sample.clear();
  if (patched.has(prototype)) return;
  patched.add(prototype);

  const timers = new WeakMap<FastTimer, IdleTimer>();
  // The constructor calls `refresh` too.
  patch<FastTimer>(prototype, "refresh", (self, _, next) => {
    const timer = timers.get(self);
    if (timer !== undefined) return timer.refresh();
    const boot = self._state === NotOnTicker ? currentBoot() : undefined;
    if (boot === undefined) return next();
    timers.set(self, new IdleTimer(boot, self._idleTimeout, () => self._onTimeout(self._timerArg)));
    return undefined;
  });
  patch<FastTimer>(prototype, "clear", (self, _, next) => {
    timers.get(self)?.clear();
    return timers.delete(self) ? undefined : next();
  });
}
