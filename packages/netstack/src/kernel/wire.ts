import type { Duration } from "@ring3/ktime";
import type { History } from "../records/history.js";
import type { Capture } from "../records/pcap.js";
import type { Flow } from "./address.js";
import { Lane } from "./lane.js";
import type { Machine } from "./machine.js";
import type { Packet } from "./packet.js";
import { type LinkSettings, Path } from "./path.js";
import type { Scheduler } from "./scheduler.js";

const Loopback: LinkSettings = { latency: 0n, jitter: 0n, loss: 0, bandwidth: Infinity };

/** With a seed: how often a read returns only some of the bytes that have arrived. */
const SplitChance = 0.4;
/** With a seed: how often the reader is woken between two packets that arrive at the same time. */
const SeparateChance = 0.5;

/** Everything between the machines. It carries packets, and delays or drops them as the links say. */
export class Wire {
  readonly scheduler: Scheduler;
  readonly history: History;
  readonly capture: Capture | undefined;
  /** Every machine, by its address and by its name in lower case. */
  readonly machines: Map<string, Machine> = new Map();
  /** Returns a seeded number from 0 up to 1. */
  readonly random: () => number;
  /** Counts the changes to links, partitions and the power of machines. */
  epoch = 0;
  readonly #defaults: LinkSettings;
  readonly #loopback: Path;
  readonly #paths = new Map<Machine, Map<Machine, Path>>();
  /** Decides where reads begin and end. Without a seed there is none, and a read takes all that has arrived. */
  readonly #framing: (() => number) | undefined;
  #parked = new Set<() => void>();

  constructor(scheduler: Scheduler, defaults: LinkSettings, history: History, capture: Capture | undefined) {
    const { simulation } = scheduler;
    this.scheduler = scheduler;
    this.history = history;
    this.capture = capture;
    this.random = simulation.randomStream("network");
    this.#framing = simulation.seed === undefined ? undefined : simulation.randomStream("network framing");
    this.#defaults = defaults;
    this.#loopback = new Path(scheduler, Loopback);
  }

  path(from: Machine, to: Machine): Path {
    if (from === to) return this.#loopback;
    let paths = this.#paths.get(from);
    if (paths === undefined) {
      paths = new Map();
      this.#paths.set(from, paths);
    }
    let path = paths.get(to);
    if (path === undefined) {
      path = new Path(this.scheduler, this.#defaults);
      paths.set(to, path);
    }
    return path;
  }

  pathOf(flow: Flow): Path {
    return this.path(flow.source.machine, flow.destination.machine);
  }

  /** Ends every partition, or only those that touch one of `machines`. */
  healAll(machines: ReadonlySet<Machine> | undefined): void {
    for (const [from, paths] of this.#paths) {
      for (const [to, path] of paths) {
        if (machines === undefined || machines.has(from) || machines.has(to)) path.cut = false;
      }
    }
  }

  /** The longest time that a packet and its answer can take, if neither is lost. */
  roundTrip(flow: Flow): Duration {
    const out = this.pathOf(flow).settings;
    const back = this.pathOf(flow.reverse).settings;
    return out.latency + out.jitter + back.latency + back.jitter;
  }

  /** Sends a packet that has already waited for its bandwidth. Without a lane, it may overtake other packets. */
  send(packet: Packet, lane?: Lane): void {
    const path = this.pathOf(packet.flow);
    this.capture?.add(packet);
    if (path === this.#loopback) {
      this.scheduler.defer(() => this.arrive(packet));
      return;
    }
    const { latency, jitter, loss } = path.settings;
    if (path.cut) this.drop(packet, "partition");
    else if (loss > 0 && this.random() < loss) this.drop(packet, "loss");
    else {
      const extra = jitter === 0n ? 0n : BigInt(Math.floor(this.random() * Number(jitter)));
      (lane ?? new Lane(this)).add(packet, this.scheduler.now() + latency + extra);
    }
  }

  /** Hands a packet to its machine. A partition also stops the packets that were in flight when it began. */
  arrive(packet: Packet): void {
    const { machine } = packet.flow.destination;
    if (this.pathOf(packet.flow).cut) this.drop(packet, "partition");
    else if (!machine.powered) this.drop(packet, "host down");
    else machine.receive(packet);
  }

  drop({ flow, payload }: Packet, reason: string): void {
    this.history.add("drop", flow.from, flow.to, flow.isEncrypted ? undefined : payload.length, reason);
  }

  /** Returns how many of `available` bytes the next read gets. */
  readSize(available: number): number {
    const random = this.#framing;
    if (random === undefined || random() >= SplitChance) return available;
    return 1 + Math.floor(random() * (available - 1));
  }

  /** Whether the reader runs between two packets that arrive at the same time. */
  separatesWrites(): boolean {
    return this.#framing !== undefined && this.#framing() < SeparateChance;
  }

  /**
   * Puts off a probe whose answer is certain: the links lose nothing, and nothing has changed since the peer last
   * sent a packet, in `epoch`. Returns whether it did, in which case `resume` is called at the next change.
   *
   * Without this, an idle connection would keep timers running for ever. A simulated day would be slow, and a
   * deadlock would never be reported.
   */
  park(flow: Flow, epoch: number, resume: () => void): boolean {
    if (epoch !== this.epoch) return false;
    for (const path of [this.pathOf(flow), this.pathOf(flow.reverse)]) {
      if (path.cut || path.settings.loss > 0) return false;
    }
    this.#parked.add(resume);
    return true;
  }

  /** Undoes {@link park}, and returns whether `resume` was parked. */
  unpark(resume: () => void): boolean {
    return this.#parked.delete(resume);
  }

  /** Must be called after each change to a link, a partition or the power of a machine. */
  changed(): void {
    this.epoch++;
    const parked = this.#parked;
    this.#parked = new Set();
    for (const resume of parked) resume();
  }
}
