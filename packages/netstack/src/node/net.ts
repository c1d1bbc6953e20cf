// Puts simulated handles under Node's own Socket, TLSSocket and Server.

import type { LookupAddress } from "node:dns";
import net, { isIP, type LookupFunction, Server, Socket } from "node:net";
import { type Boot, checkUser, currentBoot } from "../boot.js";
import { systemError, unsupported } from "./errors.js";
import { watchHttpServer } from "./http-server.js";
import { watchHttp2Server } from "./http2.js";
import { setOwner } from "./js-stream.js";
import { binding, need, needSymbol, patch } from "./patch.js";
import { ServerHandle } from "./server-handle.js";
import { patchSetTimeout } from "./set-timeout.js";
import { StreamHandle } from "./stream-handle.js";
import { TcpHandle } from "./tcp-handle.js";
import { watchUndiciConnect } from "./undici.js";
import { UnixHandle } from "./unix-handle.js";

interface PrivateSocket extends Socket {
  _handle: object | null;
  _parent: Socket | null;
  _peername: object | null;
  _tlsOptions?: { pipe?: boolean };
  _reset(): void;
}

interface PrivateServer extends Server {
  _handle: object | null;
}

interface ConnectOptions {
  host?: string;
  path?: string;
  lookup?: LookupFunction;
  autoSelectFamilyAttemptTimeout?: number;
}

type Binding = Record<string, { prototype: object }> & { constants: Record<string, number | undefined> };

/** Patches `net` and `tls`. */
export function patchNet(): void {
  patchConnect();
  patchTls();
  patchWrite();
  patchReset();
  patchListen();
  refuseRealHandles();
  // A socket with a real handle, such as the pipe to a child process, keeps real time.
  patchSetTimeout<PrivateSocket>(Socket.prototype, (socket) =>
    socket._handle ? StreamHandle.of(socket)?.boot : currentBoot(),
  );
}

function newHandle(boot: Boot, isUnix: boolean): StreamHandle {
  return isUnix ? new UnixHandle(boot) : new TcpHandle(boot);
}

function patchConnect(): void {
  const reinitialize = Reflect.get(Socket.prototype, needSymbol(Socket.prototype, "kReinitializeHandle"));
  const normalize = Reflect.get(net, "_normalizeArgs") as (args: unknown[]) => [ConnectOptions, unknown];
  need(typeof normalize === "function", "net._normalizeArgs");

  patch<PrivateSocket>(Socket.prototype, "connect", (socket, args, next) => {
    if (currentBoot() === undefined && !isLeftOver()) return next();
    // `net.connect` passes the options and the callback as one array.
    const [options, callback] = Array.isArray(args[0]) ? args[0] : normalize(args);
    const boot = currentBoot(options?.host);
    if (boot === undefined || socket._parent?.connecting) return next();

    if (!socket._handle || socket.destroyed) {
      socket._handle = socket._peername = null;
      reinitialize.call(socket, newHandle(boot, Boolean(options.path)));
    }
    watchUndiciConnect(boot, socket, options);
    const handle = StreamHandle.of(socket);
    const lookup = options.lookup ?? process.getBuiltinModule("node:dns").lookup;
    if (!(handle instanceof TcpHandle) || isIP(options.host ?? "") || typeof lookup !== "function")
      return next();
    return next([{ __proto__: options, lookup: withFallback(lookup, handle, options) }, callback]);
  });
}

/** Whether this is the code of a simulation that has ended, which may still name one of its hosts. */
function isLeftOver(): boolean {
  return currentBoot("local") !== undefined;
}

/**
 * Returns a lookup that shows Node only the first address, and leaves the others to the handle. Node's own
 * `autoSelectFamily` would try them with real handles and a real timer.
 */
function withFallback(lookup: LookupFunction, handle: TcpHandle, options: ConnectOptions): LookupFunction {
  const attemptMillis =
    options.autoSelectFamilyAttemptTimeout ?? net.getDefaultAutoSelectFamilyAttemptTimeout();
  return (hostname, lookupOptions, callback) =>
    lookup(hostname, lookupOptions, (error, result, family) => {
      if (error || !Array.isArray(result)) return callback(error, result, family);
      const valid = result.filter(({ address }: LookupAddress) => isIP(address));
      handle.fallback = { addresses: valid.slice(1).map(({ address }) => address), attemptMillis };
      callback(error, (valid.length > 0 ? valid : result).slice(0, 1));
    });
}

function patchTls(): void {
  const { TLSSocket } = process.getBuiltinModule("node:tls");
  patch<PrivateSocket>(TLSSocket.prototype, "_wrapHandle", (socket, [wrapped, given, ...rest], next) => {
    let handle = given;
    const boot = handle ? undefined : currentBoot();
    if (boot !== undefined) {
      handle = newHandle(boot, Boolean(socket._tlsOptions?.pipe));
      setOwner(handle as StreamHandle, socket);
    }
    if (handle instanceof StreamHandle) handle.tlsSocket = socket;
    return next([wrapped, handle, ...rest]);
  });
}

function patchWrite(): void {
  patch<PrivateSocket>(Socket.prototype, "_writeGeneric", (socket, args, next) => {
    const handle = StreamHandle.of(socket);
    if (handle === undefined) return next();
    const { boot } = handle;
    const [isVector, data, encoding, callback] = args as [boolean, unknown, string, (error?: Error) => void];
    if (boot.dead) {
      // Other code can hold such a socket through a pool that is kept in a module.
      const reason = `: the socket belongs to host "${boot.machine.name}", which is down or whose simulation has ended`;
      if (currentBoot() !== boot) callback(systemError("EPIPE", "write", reason));
      return undefined;
    }
    checkUser(boot);
    if (handle === socket._handle) return handle.writeDirectly(next);
    // When the boot dies, TLS reports the cancelled write. That must not run the boot's code.
    return next([isVector, data, encoding, (error?: Error) => boot.dead || callback(error)]);
  });
}

/** Node's `resetAndDestroy` insists on a real TCP handle. */
function patchReset(): void {
  need("_reset" in Socket.prototype, "the method _reset");
  patch<PrivateSocket>(Socket.prototype, "resetAndDestroy", (socket, _, next) => {
    if (!(socket._handle instanceof TcpHandle)) return next();
    if (socket.connecting) socket.once("connect", () => socket._reset());
    else socket._reset();
    return socket;
  });
}

function patchListen(): void {
  const { UV_TCP_IPV6ONLY = 0, UV_TCP_REUSEPORT = 0 } = binding<Binding>("tcp_wrap").constants;
  // A server that is kept in a module can listen again after a restart, or in the next simulation.
  patch<PrivateServer>(Server.prototype, "listen", (server, _, next) => {
    if (server._handle instanceof ServerHandle && server._handle.isDead) server._handle = null;
    return next();
  });
  patch<PrivateServer>(Server.prototype, "_listen2", (server, args, next) => {
    const boot = currentBoot();
    if (boot === undefined) return next();
    const [given, port, type, backlog, fd, flags = 0] = args as [
      string | null,
      number,
      number,
      number,
      number?,
      number?,
    ];
    if (server._handle || typeof fd === "number") throw unsupported("listening on a descriptor or a handle");

    const address = given || "::";
    const isUnix = port === -1 && type === -1;
    const ipv6Only = (flags & UV_TCP_IPV6ONLY) !== 0;
    const shared = (flags & UV_TCP_REUSEPORT) !== 0;
    server._handle = new ServerHandle(boot, isUnix ? address : { address, port, ipv6Only, shared });
    watchHttpServer(boot, server);
    watchHttp2Server(boot, server);
    return next([address, port, given ? type : 6, backlog, fd, flags]);
  });
}

/** The last line of defence: whatever way a host's code gets a real handle, it cannot put it on the network. */
function refuseRealHandles(): void {
  const classes = [
    { prototype: binding<Binding>("tcp_wrap").TCP?.prototype, methods: ["bind6", "connect6", "listen"] },
    { prototype: binding<Binding>("pipe_wrap").Pipe?.prototype, methods: ["listen"] },
    { prototype: binding<Binding>("udp_wrap").UDP?.prototype, methods: ["bind6", "connect6"] },
  ];
  for (const { prototype, methods } of classes) {
    need(prototype, "a class of native handles");
    for (const method of ["bind", "connect", ...methods]) {
      patch(prototype, method, (_self, _args, next) => {
        if (currentBoot() !== undefined) throw unsupported(`${method} on a real handle`);
        return next();
      });
    }
  }
}
