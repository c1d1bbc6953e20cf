import { Millisecond, Second } from "@ring3/ktime";
import { isV6 } from "../kernel/address.js";
import { DefaultKeepAlive, type KeepAliveSettings } from "../kernel/keep-alive.js";
import type { Binding } from "../kernel/port-table.js";
import { Alarm } from "../kernel/scheduler.js";
import type { Errno } from "../kernel/socket.js";
import { TcpSocket } from "../kernel/tcp-socket.js";
import { status } from "./errors.js";
import { fillAddress } from "./handle.js";
import { type Request, StreamHandle } from "./stream-handle.js";

/** The handle of a simulated TCP connection. */
export class TcpHandle extends StreamHandle {
  /** Whether addresses are shown as IPv6. */
  ipv6 = false;
  /** The addresses to try if the first one fails or is slow, as Node's `autoSelectFamily` does. */
  fallback: { addresses: string[]; attemptMillis: number } | undefined;
  declare protected socket: TcpSocket | undefined;
  #binding: Binding | undefined;
  #port = 0;
  #connectError: Errno | undefined;
  #attemptTimeout: Alarm | undefined;
  #keepAlive: KeepAliveSettings = DefaultKeepAlive;
  #keepsAlive = false;

  bind(address: string, port: number): number {
    const { machine } = this.boot;
    const binding = machine.checkBinding(machine.listeners, {
      address,
      port,
      ipv6Only: false,
      shared: false,
    });
    if (typeof binding === "string") return status(binding);
    this.#binding = binding;
    this.ipv6 = isV6(address);
    return 0;
  }

  bind6(address: string, port: number): number {
    return this.bind(address, port);
  }

  connect(request: Request, address: string, port: number): number {
    if (this.boot.dead) return 0;
    if (this.connectRequest !== undefined) return status("EALREADY");
    if (this.socket !== undefined) return status("EISCONN");
    this.#port = port;
    this.#attempt(address);
    if (this.#connectError !== undefined && !this.fallback?.addresses.length)
      return status(this.#connectError);
    this.connectRequest = request;
    if (this.#outcome() !== undefined) this.wakeUp();
    return 0;
  }

  connect6(request: Request, address: string, port: number): number {
    return this.connect(request, address, port);
  }

  getsockname(out: object): number {
    const unbound = { address: this.ipv6 ? "::" : "0.0.0.0", port: 0 };
    return fillAddress(out, this.socket?.flow.source ?? this.#binding ?? unbound, this.ipv6);
  }

  getpeername(out: object): number {
    if (this.socket?.state !== "open") return status("ENOTCONN");
    return fillAddress(out, this.socket.flow.destination, this.ipv6);
  }

  /** There is no Nagle's algorithm to turn off. But a new HTTP/2 session calls this, and then needs a turn. */
  setNoDelay(): number {
    this.boot.process.simulation.requestTurn();
    return 0;
  }

  /** The times are in seconds. Node's defaults are ten probes, a second apart. A delay of 0 changes none of them. */
  setKeepAlive(enable: boolean, delay = 0, interval?: number, probes?: number): number {
    this.#keepsAlive = enable;
    if (enable && delay > 0) {
      const idle = BigInt(delay) * Second;
      this.#keepAlive = { idle, interval: BigInt(interval || 1) * Second, probes: probes || 10 };
    }
    if (this.socket !== undefined) this.socket.keepAlive = enable ? this.#keepAlive : undefined;
    return 0;
  }

  reset(callback: () => void): number {
    this.socket?.reset();
    this.close(callback);
    return 0;
  }

  protected connectResult(): Errno | 0 | undefined {
    while (typeof this.#outcome() === "string" && this.fallback?.addresses.length) {
      this.#attempt(this.fallback.addresses.shift() as string);
    }
    const outcome = this.#outcome();
    if (outcome !== undefined) this.#attemptTimeout?.cancel();
    if (outcome === 0 && this.#keepsAlive) this.setKeepAlive(true);
    return outcome;
  }

  #outcome(): Errno | 0 | undefined {
    return (
      this.#connectError ?? this.socket?.connectError ?? (this.socket?.state === "syn-sent" ? undefined : 0)
    );
  }

  #attempt(address: string): void {
    const { machine } = this.boot;
    this.socket?.close();
    this.socket = undefined;
    this.ipv6 = isV6(address);
    const result = TcpSocket.connect(machine, this.#binding, address, this.#port);
    this.#connectError = typeof result === "string" ? result : undefined;
    if (typeof result !== "string") this.attach(result);

    this.#attemptTimeout?.cancel();
    if (!this.fallback?.addresses.length) return;
    this.#attemptTimeout ??= new Alarm(machine.wire.scheduler, () => {
      if (this.socket?.state === "syn-sent") this.socket.fail("ETIMEDOUT");
    });
    this.#attemptTimeout.after(BigInt(this.fallback.attemptMillis) * Millisecond);
  }
}
