// Real sockets, servers, child processes and workers that a simulation uses.

import type { ChildProcess } from "node:child_process";
import type { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import type { Worker } from "node:worker_threads";
import { context, liveProcess } from "../context.js";
import type { ProcessState } from "../model.js";
import { captureOrigin } from "../origin.js";
import { type Call, type Route, wrapMethod } from "./route.js";

/** The native object under a socket or a server. */
interface Handle {
  /** The handle under a TLS handle. */
  readonly _parent?: Handle;
  hasRef?(): boolean;
  /** Makes the handle's callbacks run in the caller's async context. Node's HTTP agent uses it for reused sockets. */
  asyncReset?(resource: object): void;
}

type NodeSocket = Socket & { _handle?: Handle | null; _isStdio?: boolean; server?: unknown };

/** Returns the handle of `socket` if it is the kernel's, and not that of a simulated network. */
function realHandle(socket: NodeSocket): Handle | undefined {
  const handle = socket._handle?._parent ?? socket._handle;
  return /^(TCP|Pipe)$/.test(handle?.constructor?.name ?? "") ? (handle ?? undefined) : undefined;
}

/** A client that connects or writes expects an answer. A server's reply and a write to stdout do not. */
function useSocket({ simulation }: ProcessState, { self, original }: Call): unknown {
  const result = original();
  const socket = self as NodeSocket;
  if (socket.server || socket._isStdio || realHandle(socket) === undefined) return result;
  const { bytesRead } = socket;
  simulation.peers.ask(socket, {
    peer: "a real socket",
    answered: () =>
      socket.destroyed || socket.bytesRead > bytesRead || (!socket.connecting && !socket.bytesWritten),
    awaited: () => realHandle(socket)?.hasRef?.() !== false && (socket.connecting || socket.readable),
  });
  return result;
}

function noteFetch({ simulation }: ProcessState, { original }: Call): unknown {
  if (!simulation.hasHosts) simulation.peers.lastFetch = captureOrigin();
  return original();
}

function hasListeners(emitter: EventEmitter | null | undefined, ...events: string[]): boolean {
  return events.some((event) => (emitter?.listenerCount(event) ?? 0) > 0);
}

function spawn({ simulation }: ProcessState, { self, original }: Call): unknown {
  const child = self as ChildProcess & { _handle?: Handle | null };
  simulation.peers.ask(child, {
    peer: "a child process",
    answered: () =>
      !child._handle && [child.stdout, child.stderr].every((stream) => stream?.closed !== false),
    awaited: () =>
      hasListeners(child, "exit", "close", "message") || hasListeners(child.stdout, "data", "readable"),
  });
  return original();
}

/** Notes that the running code has started `worker` or sent it a message. */
export function askWorker(worker: Worker): void {
  const simulation = liveProcess()?.simulation;
  if (simulation === undefined) return;
  if (!messageCounts.has(worker)) {
    messageCounts.set(worker, 0);
    // A listener would start the flow of messages, so they are counted where they are emitted.
    wrapMethod(worker, "emit", (emit) => (...args) => {
      if (args[0] === "message") messageCounts.set(worker, (messageCounts.get(worker) ?? 0) + 1);
      return emit(...args);
    });
  }
  const before = messageCounts.get(worker);
  simulation.peers.ask(worker, {
    peer: "a worker",
    answered: () => worker.threadId === -1 || messageCounts.get(worker) !== before,
    awaited: () => hasListeners(worker, "message", "exit", "online"),
  });
}

const messageCounts = new WeakMap<Worker, number>();

/** Makes the listeners of `emitter` run on real time once the simulation has ended. */
function releaseAtEnd({ simulation }: ProcessState, emitter: object): void {
  wrapMethod(
    emitter,
    "emit",
    (emit) =>
      (...args) =>
        simulation.ended && context.getStore()?.simulation === simulation
          ? context.run(undefined, emit, ...args)
          : emit(...args),
  );
}

/**
 * Keeps the sockets that a real server accepts in the simulation that made the server. If the server outlives the
 * simulation, it goes on with real time.
 */
export function trackServer(current: ProcessState, handle: object): void {
  // Node links the handle to its server only after making it.
  process.nextTick(() => {
    const link = Object.getOwnPropertySymbols(handle).find(
      ({ description }) => description === "owner_symbol",
    );
    const server: unknown = link && Reflect.get(handle, link);
    if (typeof server !== "object" || server === null) return;
    wrapMethod(server, "emit", (emit) => (...args) => {
      const accepted = args[0] === "connection" ? realHandle(args[1] as NodeSocket) : undefined;
      accepted?.asyncReset?.(accepted);
      if (accepted !== undefined || args[0] === "request") releaseAtEnd(current, args[1] as object);
      return emit(...args);
    });
    releaseAtEnd(current, server);
  });
}

/** Returns the routes of the methods that ask something of a real peer. */
export function peerRoutes(): Route[] {
  const socket = [process.getBuiltinModule("node:net").Socket.prototype];
  const child = [process.getBuiltinModule("node:child_process").ChildProcess.prototype];
  const worker = [process.getBuiltinModule("node:worker_threads").Worker.prototype];
  const post = (_: ProcessState, { self, original }: Call): unknown => {
    askWorker(self as Worker);
    return original();
  };
  return [
    { name: "fetch", owners: [globalThis], key: "fetch", inside: noteFetch },
    { name: "Socket.connect", owners: socket, key: "connect", inside: useSocket },
    { name: "Socket.write", owners: socket, key: "_writeGeneric", inside: useSocket },
    { name: "ChildProcess.spawn", owners: child, key: "spawn", inside: spawn },
    { name: "Worker.postMessage", owners: worker, key: "postMessage", inside: post },
  ];
}
