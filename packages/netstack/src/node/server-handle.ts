import type { Boot, Resource } from "../boot.js";
import { isV6 } from "../kernel/address.js";
import type { Binding } from "../kernel/port-table.js";
import type { Listener } from "../kernel/socket.js";
import { TcpListener } from "../kernel/tcp-listener.js";
import { UnixListener } from "../kernel/unix-socket.js";
import { status } from "./errors.js";
import { fillAddress, newWakeUp } from "./handle.js";
import { TcpHandle } from "./tcp-handle.js";
import { UnixHandle } from "./unix-handle.js";

/** The handle of a simulated `net.Server`. Nothing native sits on it, so it is a plain object. */
export class ServerHandle implements Resource {
  /** Set by `net.Server`. */
  onconnection: ((status: number, client: object) => void) | undefined;
  /** Only a TCP server has this. Node takes a handle without it for a Unix socket. */
  getsockname: ((out: object) => number) | undefined;
  readonly #boot: Boot;
  /** The address and port to listen on, or the path. */
  readonly #place: Binding | string;
  #listener: Listener | undefined;

  constructor(boot: Boot, place: Binding | string) {
    this.#boot = boot;
    this.#place = place;
  }

  get isDead(): boolean {
    return this.#boot.dead;
  }

  listen(backlog: number): number {
    const boot = this.#boot;
    const { machine } = boot;
    const place = this.#place;
    if (boot.dead) return 0;
    if (typeof place === "string") {
      if (machine.unixListeners.has(place)) return status("EADDRINUSE");
      this.#listener = new UnixListener(machine, place, backlog);
    } else {
      const binding = machine.checkBinding(machine.listeners, place);
      if (typeof binding === "string") return status(binding);
      this.#listener = new TcpListener(machine, binding, backlog);
      this.getsockname = (out) => fillAddress(out, binding, isV6(place.address));
    }
    this.#listener.onChange = newWakeUp(boot, () => this.#acceptAll());
    boot.resources.add(this);
    return 0;
  }

  close(): void {
    this.#boot.resources.delete(this);
    this.#listener?.close();
    this.#listener = undefined;
  }

  /** A simulated path is not a file, so it has no permissions to set. */
  fchmod(): number {
    return 0;
  }

  /** No simulated handle keeps the real process alive, so these two have nothing to change. */
  ref(): void {}
  unref(): void {}

  describeWait(): string {
    return `accept on ${this.#listener?.label}`;
  }

  release(): void {
    this.close();
  }

  #acceptAll(): void {
    const boot = this.#boot;
    for (let socket = this.#listener?.accept(); socket !== undefined; socket = this.#listener?.accept()) {
      const handle = typeof this.#place === "string" ? new UnixHandle(boot) : new TcpHandle(boot);
      if (handle instanceof TcpHandle) handle.ipv6 = isV6((this.#place as Binding).address);
      handle.attach(socket);
      // An HTTP/2 session that starts here sends its first frame from a native immediate.
      boot.process.simulation.requestTurn();
      this.onconnection?.(0, handle);
      if (boot.process.state === "paused") {
        this.#listener?.onChange?.();
        return;
      }
    }
  }
}
