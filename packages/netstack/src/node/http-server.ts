// `headersTimeout` and `requestTimeout`. Every `connectionsCheckingInterval`, Node asks a native list which requests
// have expired, and that list reads the real clock. Here Node's own check runs on simulated time, and gets its
// answer from simulated start times.

import type { IncomingMessage } from "node:http";
import type { Server, Socket } from "node:net";
import { Millisecond, type Time } from "@ring3/ktime";
import { hostClearTimeout } from "@ring3/ktime/internal";
import type { Boot } from "../boot.js";
import { Alarm } from "../kernel/scheduler.js";
import { need, needSymbol } from "./patch.js";
import { findParsers } from "./protocol-state.js";

interface Parser {
  [callback: number]: unknown;
  socket: Socket | null;
  incoming: IncomingMessage | null;
}

interface ConnectionsList {
  /** Returns the parsers that are waiting for their first request, or are in the middle of one. */
  active(): Parser[];
  expired?(headersMillis: number, requestMillis: number): Parser[];
}

interface HttpServer extends Server {
  [key: symbol]: unknown;
  connectionsCheckingInterval?: number;
  headersTimeout: number;
  requestTimeout: number;
}

type Interval = NodeJS.Timeout & { _onTimeout?: () => void };

let listKey: symbol;
let intervalKey: symbol;
let onMessageBegin: number;

/** Checks that an HTTP server tracks its connections in the way that this file expects. */
export function findHttpServerInternals(): void {
  onMessageBegin = findParsers();
  const probe = process.getBuiltinModule("node:http").createServer() as unknown as HttpServer;
  probe.emit("listening");
  intervalKey = needSymbol(probe, "http.server.connectionsCheckingInterval");
  const interval = probe[intervalKey] as Interval;
  const check = interval._onTimeout;
  hostClearTimeout(interval);
  need(typeof check === "function", "the HTTP server's check of its connections");
  listKey = needSymbol(probe, "http.server.connections");
  const list = probe[listKey] as ConnectionsList;
  need(typeof list.active === "function" && typeof list.expired === "function", "ConnectionsList");
}

/** Moves the timeouts of `server` to simulated time, if it speaks HTTP/1. Call this when it starts to listen. */
export function watchHttpServer(boot: Boot, server: Server): void {
  const httpServer = server as HttpServer;
  if (httpServer.connectionsCheckingInterval === undefined) return;
  // Node's own listener, which starts the real interval, runs before this one.
  server.once("listening", () => {
    const interval = httpServer[intervalKey] as Interval | undefined;
    const check = interval?._onTimeout;
    hostClearTimeout(interval);
    if (check && server.listening && !boot.dead) new RequestTimeouts(boot, httpServer, check);
  });
}

class RequestTimeouts {
  readonly #boot: Boot;
  readonly #server: HttpServer;
  readonly #list: ConnectionsList;
  readonly #alarm: Alarm;
  readonly #listeningSince: Time;
  /** When the present request of each socket began. An entry is removed once it has been reported. */
  readonly #starts = new WeakMap<Socket, Time>();

  constructor(boot: Boot, server: HttpServer, check: () => void) {
    const { scheduler } = boot.machine.wire;
    this.#boot = boot;
    this.#server = server;
    this.#listeningSince = scheduler.now();
    this.#alarm = new Alarm(scheduler, () =>
      boot.soon(() => {
        if (!server.listening) return;
        check();
        const isEnabled = server.headersTimeout > 0 || server.requestTimeout > 0;
        if (
          this.#pending().some((parser) => server.requestTimeout > 0 || (isEnabled && !hasHeaders(parser)))
        ) {
          this.#armCheck();
        }
      }),
    );
    this.#list = server[listKey] as ConnectionsList;
    this.#list.expired = (headersMillis, requestMillis) => this.#expired(headersMillis, requestMillis);

    const event =
      server instanceof process.getBuiltinModule("node:tls").Server ? "secureConnection" : "connection";
    const onConnection = (socket: Socket): void => this.#track(socket);
    const release = (): void => {
      boot.resources.delete(resource);
      server.off(event, onConnection).off("close", release);
      delete this.#list.expired;
      this.#alarm.cancel();
    };
    const resource = { release };
    server.on(event, onConnection).on("close", release);
    boot.resources.add(resource);
  }

  #track(socket: Socket & { parser?: Parser | null }): void {
    if (!socket.parser) return;
    const begin = (): void => {
      this.#starts.set(socket, this.#boot.machine.wire.scheduler.now());
      if (!this.#alarm.armed) this.#armCheck();
    };
    socket.parser[onMessageBegin] = begin;
    begin();
  }

  /** Checks fall on Node's times, but only while a request is incomplete. So an idle server has no timer. */
  #armCheck(): void {
    const now = this.#boot.machine.wire.scheduler.now();
    const period = BigInt(Math.max(1, this.#server.connectionsCheckingInterval ?? 0)) * Millisecond;
    this.#alarm.at(now + period - ((now - this.#listeningSince) % period));
  }

  #pending(): Parser[] {
    return this.#list.active().filter(({ socket }) => socket !== null && this.#starts.has(socket));
  }

  #expired(headersMillis: number, requestMillis: number): Parser[] {
    const now = this.#boot.machine.wire.scheduler.now();
    // As in Node, the shorter of the two limits is the one for the headers.
    const swaps = requestMillis > 0 && headersMillis > requestMillis;
    const [headersLimit, requestLimit] = swaps
      ? [requestMillis, headersMillis]
      : [headersMillis, requestMillis];
    return this.#pending().filter((parser) => {
      const socket = parser.socket as Socket;
      const age = Number(now - (this.#starts.get(socket) as Time)) / 1e6;
      const isOver = (limit: number): boolean => limit > 0 && age > limit;
      return (
        (isOver(requestLimit) || (isOver(headersLimit) && !hasHeaders(parser))) && this.#starts.delete(socket)
      );
    });
  }
}

/** Until the headers of a request are complete, `incoming` is null or the previous request. */
function hasHeaders({ incoming }: Parser): boolean {
  return incoming?.complete === false;
}
