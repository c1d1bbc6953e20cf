// Puts a simulated handle under Node's own dgram.Socket.

import type { Socket } from "node:dgram";
import { type Boot, currentBoot, type Resource } from "../boot.js";
import { type Flow, isV6 } from "../kernel/address.js";
import type { Errno } from "../kernel/socket.js";
import { DefaultBufferSize, UdpSocket } from "../kernel/udp-socket.js";
import { status, unsupported } from "./errors.js";
import { fillAddress, newWakeUp } from "./handle.js";
import { setOwner } from "./js-stream.js";
import { binding, need, needSymbol, patch } from "./patch.js";

interface State {
  handle: { lookup?: unknown; close(): void } | null;
  bindState: number;
}

const Unbound = 0;
const MulticastMethods = [
  "addMembership",
  "dropMembership",
  "addSourceSpecificMembership",
  "dropSourceSpecificMembership",
];

let flags: Record<string, number | undefined>;

/** Patches `dgram`. A socket gets its simulated handle when it is bound: until then it has no descriptor. */
export function patchDgram(): void {
  const dgram = process.getBuiltinModule("node:dgram");
  const { prototype } = dgram.Socket;
  const probe = dgram.createSocket("udp4");
  const stateKey = needSymbol(probe, "state symbol");
  const stateOf = (socket: Socket): State => Reflect.get(socket, stateKey);
  const isAsExpected =
    stateOf(probe).bindState === Unbound && typeof stateOf(probe).handle?.lookup === "function";
  probe.close();
  need(isAsExpected, "the state of a dgram socket");
  const { UV_UDP_REUSEADDR } = process.getBuiltinModule("node:os").constants;
  flags = { UV_UDP_REUSEADDR, ...binding<{ constants: object }>("udp_wrap").constants };

  // `send` and `connect` call `bind` on an unbound socket.
  for (const method of ["bind", "bindSync"].filter((name) => name in prototype)) {
    patch<Socket & { type: string }>(prototype, method, (socket, [target], next) => {
      const boot = currentBoot();
      const state = stateOf(socket);
      if (boot === undefined || state.handle === null || state.bindState !== Unbound) return next();
      if (
        typeof target === "object" &&
        target !== null &&
        ("recvStart" in target || Reflect.get(target, "fd") > 0)
      ) {
        throw unsupported("binding to a descriptor or a handle");
      }
      const handle = new UdpHandle(boot, socket.type === "udp6", state.handle.lookup);
      setOwner(handle, socket);
      state.handle.close();
      state.handle = handle;
      return next();
    });
  }
  for (const method of [...MulticastMethods, "setMulticastInterface", "setBroadcast"]) {
    patch<Socket>(prototype, method, (socket, [argument], next) => {
      const { handle, bindState } = stateOf(socket);
      const isSimulated =
        handle instanceof UdpHandle || (bindState === Unbound && currentBoot() !== undefined);
      if (!isSimulated) return next();
      if (method === "setBroadcast" && !argument) return undefined;
      throw unsupported(method === "setBroadcast" ? "broadcast" : "multicast");
    });
  }
}

/** The handle of a simulated UDP socket. */
class UdpHandle implements Resource {
  /** Set by `dgram.Socket`. */
  onmessage: ((size: number, handle: object, data?: Buffer, sender?: object) => void) | undefined;
  readonly lookup: unknown;
  readonly #boot: Boot;
  readonly #ipv6: boolean;
  readonly #wakeUp: () => void;
  #socket: UdpSocket | undefined;
  #sendBufferSize = DefaultBufferSize;

  constructor(boot: Boot, ipv6: boolean, lookup: unknown) {
    this.lookup = lookup;
    this.#boot = boot;
    this.#ipv6 = ipv6;
    this.#wakeUp = newWakeUp(boot, () => this.#receive());
  }

  bind(address: string, port: number, options: number): number {
    const { machine, dead, resources } = this.#boot;
    if (dead) return 0;
    if (isV6(address) !== this.#ipv6) return status("EINVAL");
    const has = (flag: string): boolean => (options & (flags[flag] ?? 0)) !== 0;
    const shared = has("UV_UDP_REUSEADDR") || has("UV_UDP_REUSEPORT");
    const request = { address, port: port & 0xffff, ipv6Only: has("UV_UDP_IPV6ONLY"), shared };
    const checked = machine.checkBinding(machine.udpSockets, request);
    if (typeof checked === "string") return status(checked);
    this.#socket = new UdpSocket(machine, checked);
    this.#socket.onChange = this.#wakeUp;
    resources.add(this);
    return 0;
  }

  connect(address: string, port: number): number {
    const flow = this.#route(address, port);
    if (typeof flow === "string") return status(flow);
    if (this.#socket !== undefined) this.#socket.peer = flow;
    return 0;
  }

  disconnect(): number {
    if (this.#socket !== undefined) this.#socket.peer = undefined;
    return 0;
  }

  /** Returns the size plus one for a send that has completed. A connected socket passes no port and address. */
  send(_request: object, parts: ArrayBufferView[], _count: number, port: unknown, address?: string): number {
    const flow = typeof port === "number" ? this.#route(address as string, port) : this.#socket?.peer;
    if (flow === undefined) return 0;
    if (typeof flow === "string") return status(flow);
    const payload = Buffer.concat(
      parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength)),
    );
    return status(this.#socket?.send(flow, payload)) || payload.length + 1;
  }

  getsockname(out: object): number {
    const socket = this.#socket;
    return socket ? fillAddress(out, socket.peer?.source ?? socket.binding, this.#ipv6) : status("EBADF");
  }

  getpeername(out: object): number {
    const peer = this.#socket?.peer;
    return peer ? fillAddress(out, peer.destination, this.#ipv6) : status("ENOTCONN");
  }

  /** Reads the size of a buffer if `size` is 0, and sets it otherwise. Linux doubles what it is asked for. */
  bufferSize(size: number, isReceiveBuffer: boolean): number | undefined {
    const socket = this.#socket;
    if (size > 0 && isReceiveBuffer && socket !== undefined) socket.receiveBufferSize = 2 * size;
    if (size > 0 && !isReceiveBuffer) this.#sendBufferSize = 2 * size;
    return isReceiveBuffer ? (socket?.receiveBufferSize ?? DefaultBufferSize) : this.#sendBufferSize;
  }

  close(): void {
    this.#boot.resources.delete(this);
    this.#socket?.close();
    this.#socket = undefined;
  }

  describeWait(): string {
    return `receive on the UDP socket ${this.#socket?.label}`;
  }

  release(): void {
    this.close();
  }

  #route(address: string, port: number): Flow | Errno | undefined {
    return isV6(address) === this.#ipv6 ? this.#socket?.route(address, port) : "EINVAL";
  }

  #receive(): void {
    const taken = this.#socket?.take();
    if (this.#socket?.isReadable) this.#wakeUp();
    if (taken === undefined) return;
    if (typeof taken === "string") {
      this.onmessage?.(status(taken), this);
      return;
    }
    const sender = {};
    fillAddress(sender, taken.flow.source, this.#ipv6);
    // A copy, because a capture may still hold the payload.
    this.onmessage?.(taken.payload.length, this, Buffer.from(taken.payload), sender);
  }
}

// These calls have nothing to change or report here. A socket receives from `bind` until `close`, every send
// completes at once, no packet passes a router, and no simulated handle keeps the real process alive.
for (const method of [
  "recvStart",
  "recvStop",
  "getSendQueueSize",
  "getSendQueueCount",
  "setTTL",
  "setMulticastTTL",
  "setMulticastLoopback",
  "ref",
  "unref",
]) {
  Object.defineProperty(UdpHandle.prototype, method, { value: () => 0 });
}
