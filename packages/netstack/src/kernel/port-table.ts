import { isV6, isWildcard } from "./address.js";

/** Where a socket is bound. */
export interface Binding {
  readonly address: string;
  readonly port: number;
  /** Keeps a socket that is bound to `::` from also taking IPv4. */
  readonly ipv6Only: boolean;
  /** Lets it overlap with other bindings that allow that too. */
  readonly shared: boolean;
}

function covers(binding: Binding, address: string): boolean {
  if (binding.address === "::") return isV6(address) || !binding.ipv6Only;
  return binding.address === "0.0.0.0" ? !isV6(address) : binding.address === address;
}

/** The bound sockets of one protocol on one machine. */
export class PortTable<T extends { readonly binding: Binding }> {
  readonly #byPort = new Map<number, T[]>();

  has(port: number): boolean {
    return this.#byPort.has(port);
  }

  /** Whether `binding` would be refused with EADDRINUSE. */
  conflicts(binding: Binding): boolean {
    return (this.#byPort.get(binding.port) ?? []).some(
      ({ binding: other }) =>
        !(other.shared && binding.shared) &&
        (covers(other, binding.address) || covers(binding, other.address)),
    );
  }

  add(socket: T): void {
    const { port } = socket.binding;
    this.#byPort.set(port, [...(this.#byPort.get(port) ?? []), socket]);
  }

  remove(socket: T): void {
    const { port } = socket.binding;
    const rest = this.#byPort.get(port)?.filter((other) => other !== socket) ?? [];
    if (rest.length > 0) this.#byPort.set(port, rest);
    else this.#byPort.delete(port);
  }

  /** Returns the socket that gets a packet. An exact address beats a wildcard, and `sourcePort` breaks a tie. */
  find(address: string, port: number, sourcePort: number): T | undefined {
    const matches = this.#byPort.get(port)?.filter(({ binding }) => covers(binding, address)) ?? [];
    const exact = matches.filter(({ binding }) => !isWildcard(binding.address));
    const best = exact.length > 0 ? exact : matches;
    return best[sourcePort % best.length];
  }
}
