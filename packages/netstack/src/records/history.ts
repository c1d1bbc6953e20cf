import type { SimulationHandle } from "@ring3/ktime/internal/simulation";

/**
 * One thing that happened on a simulated network. It is plain data, which `JSON.stringify` accepts.
 *
 * @category History
 */
export interface NetworkEvent {
  /** When it happened: the simulation's monotonic clock, in milliseconds. */
  readonly timeMillis: number;
  /**
   * What happened.
   *
   * - To a host: `boot`, `kill`, `crash`, `pause`, `resume` and `setDate`.
   * - To links: `link`, `partition` and `heal`.
   * - To a socket: `listen`, `connect` (an attempt begins), `establish` (the server's kernel has the connection),
   *   `refuse`, `end` (a FIN has arrived), `reset` and `timeout`.
   * - To data: `deliver` (it has reached the receiver's kernel) and `drop`.
   */
  readonly type:
    | "boot"
    | "kill"
    | "crash"
    | "pause"
    | "resume"
    | "setDate"
    | "link"
    | "partition"
    | "heal"
    | "listen"
    | "connect"
    | "establish"
    | "refuse"
    | "end"
    | "reset"
    | "timeout"
    | "deliver"
    | "drop";
  /** The host, or the socket that acted, such as `api` or `api:80`. Several hosts are joined by commas. */
  readonly from: string;
  /** The other side, if there is one. */
  readonly to?: string;
  /** The size of the data, for `deliver` and `drop`. It is left out for TLS, whose sizes vary at random. */
  readonly bytes?: number;
  /** More about the event, such as the reason for a `drop`. */
  readonly detail?: string;
}

/** How many events are kept. */
const Limit = 10_000;
/** How many events the error of a failing simulation shows. */
const NoteLength = 12;

function format({ timeMillis, type, from, to, bytes, detail }: NetworkEvent): string {
  const parts = [`${(timeMillis / 1000).toFixed(6)}s`, type, from];
  if (to !== undefined) parts.push("->", to);
  if (bytes) parts.push(`${bytes} bytes`);
  if (detail !== undefined) parts.push(`(${detail})`);
  return parts.join(" ");
}

/** The latest events of a network. */
export class History {
  readonly #simulation: SimulationHandle;
  /** A ring: once it is full, event number n replaces the one at n % Limit. */
  readonly #events: NetworkEvent[] = [];
  #count = 0;

  constructor(simulation: SimulationHandle) {
    this.#simulation = simulation;
    simulation.addFailureNote(() => {
      const lines = this.list().slice(-NoteLength).map(format);
      return ["The last events on the network:", ...lines].join("\n  ");
    });
  }

  add(type: NetworkEvent["type"], from: string, to?: string, bytes?: number, detail?: string): void {
    const simulation = this.#simulation;
    if (simulation.ended) return;
    const timeMillis = Number(simulation.clock.now()) / 1e6;
    const event: { -readonly [Key in keyof NetworkEvent]: NetworkEvent[Key] } = { timeMillis, type, from };
    if (to !== undefined) event.to = to;
    if (bytes !== undefined) event.bytes = bytes;
    if (detail !== undefined) event.detail = detail;
    this.#events[this.#count++ % Limit] = event;
    simulation.record(() => format(event));
  }

  /** Returns copies of the events, oldest first. */
  list(): NetworkEvent[] {
    const oldest = this.#count < Limit ? 0 : this.#count % Limit;
    return [...this.#events.slice(oldest), ...this.#events.slice(0, oldest)].map((event) => ({ ...event }));
  }
}
