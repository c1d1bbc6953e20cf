import { formatDuration, realtimeClock } from "@ring3/ktime";
import { currentProcess, type SimulationHandle } from "@ring3/ktime/internal/simulation";
import {
  checkFunction,
  checkOptionNames,
  checkOptions,
  outOfRange,
  toFlag,
  wrongType,
} from "@ring3/waiter/internal/arguments";
import { type Host, SimulatedHost } from "./host.js";
import { hostAddress, MaxHosts } from "./kernel/address.js";
import { Machine } from "./kernel/machine.js";
import type { Path } from "./kernel/path.js";
import { Scheduler } from "./kernel/scheduler.js";
import { Wire } from "./kernel/wire.js";
import { DefaultLink, LinkOptionNames, type LinkOptions, toSettings } from "./link-options.js";
import { install } from "./node/install.js";
import { History, type NetworkEvent } from "./records/history.js";
import { Capture } from "./records/pcap.js";

/**
 * One host or several, each given as a {@link Host} or by its name.
 *
 * @category Network
 */
export type Hosts = Host | string | readonly (Host | string)[];

/**
 * The options of a {@link Network}. The link options apply to every link that is not given its own.
 *
 * @category Network
 */
export interface NetworkOptions extends LinkOptions {
  /** Whether to keep every packet for {@link Network.toPcap}, up to 256 MiB. */
  capture?: boolean | undefined;
}

const HostName = /^(?=.{1,253}$)\w[\w-]{0,62}(\.\w[\w-]{0,62})*$/;
/** A URL reads a name whose last part is a number as an IPv4 address. */
const EndsInNumber = /(^|\.)(\d+|0x[\da-f]*)$/i;

const simulationsWithNetwork = new WeakSet<SimulationHandle>();

/**
 * A simulated network of hosts, on which unmodified Node servers and clients run.
 *
 * From the moment it is constructed, all the code of its simulation uses it: `net`, `tls`, `http`, `https`, `http2`,
 * `fetch`, `WebSocket`, `dgram` and `dns`. Code outside that simulation keeps the real network.
 *
 * @example
 * ```ts
 * import { createServer } from "node:http";
 * import { simulate } from "@ring3/ktime/testing";
 * import { Network } from "@ring3/netstack";
 *
 * await simulate(async () => {
 *   const network = new Network({ latency: "10ms" });
 *   const api = await network.host("api", () => createServer((_, response) => response.end("ok")).listen(80));
 *   console.log(await (await fetch("http://api/")).text(), performance.now()); // ok 40
 *
 *   api.kill();
 *   await fetch("http://api/").catch((error) => console.log(error.message)); // fetch failed
 * });
 * ```
 *
 * @category Network
 */
export class Network {
  /** The host named "local", on which the simulation's own code runs. It can be cut off, but not killed. */
  readonly local: Host;
  readonly #wire: Wire;
  readonly #hosts = new Map<Machine, SimulatedHost>();

  /**
   * Gives the current simulation its network, and turns that simulation's `random` option on.
   *
   * @throws Error outside a simulation, in one that already has a network, and on a Node whose private interfaces
   * have changed; TypeError or RangeError for a wrong option.
   */
  constructor(options?: NetworkOptions) {
    checkOptions(options);
    checkOptionNames(options, [...LinkOptionNames, "capture"]);
    const defaults = { ...DefaultLink, ...toSettings(options ?? {}) };
    const captures = toFlag("capture", options?.capture);
    const simulation = currentProcess()?.simulation;
    if (simulation === undefined) {
      throw new Error("a Network needs a running simulation; construct it inside the body of simulate()");
    }
    if (simulationsWithNetwork.has(simulation)) {
      throw new Error("this simulation already has a Network; add hosts to that one");
    }
    install();
    simulationsWithNetwork.add(simulation);
    simulation.enableRandom();

    const { clock, main } = simulation;
    const epoch = realtimeClock.now() - clock.now();
    const capture = captures ? new Capture(() => epoch + clock.now()) : undefined;
    this.#wire = new Wire(new Scheduler(simulation), defaults, new History(simulation), capture);
    const machine = new Machine(this.#wire, "local", hostAddress(0));
    const local = new SimulatedHost(machine, main);
    this.#hosts.set(machine, local);
    this.local = local;
    main.name = 'host "local"';

    simulation.addWaitLister(() => [...this.#hosts.values()].flatMap((host) => host.describeWaits()));
    simulation.onEnd(() => {
      for (const host of this.#hosts.values()) host.shutDown();
    });
  }

  /**
   * Adds a host, and runs `boot` on it. Resolves when `boot` has settled and its servers are listening, so `boot`
   * should start a loop that never ends without awaiting it. `boot` runs again at each restart.
   *
   * @throws (rejects with) What `boot` throws, which leaves the host down; TypeError or RangeError if `name` is not
   * a valid host name or is taken.
   */
  async host(name: string, boot?: (host: Host) => unknown): Promise<Host> {
    const { simulation } = this.#wire.scheduler;
    if (typeof name !== "string") throw wrongType("name", "a host name", name);
    if (!HostName.test(name) || EndsInNumber.test(name)) {
      throw outOfRange("name", 'a host name such as "api" or "db-1.internal"', name);
    }
    if (/(^|\.)localhost$/i.test(name)) {
      throw outOfRange("name", "a name outside localhost, which is the loopback of every host", name);
    }
    if (this.#wire.machines.has(name.toLowerCase())) {
      throw outOfRange("name", "a name that no other host has", name);
    }
    if (boot !== undefined) checkFunction("boot", boot);
    if (this.#hosts.size === MaxHosts) throw new RangeError(`a network has room for ${MaxHosts} hosts`);
    if (simulation.ended) throw new Error("the simulation of this network has ended");

    const machine = new Machine(this.#wire, name, hostAddress(this.#hosts.size));
    const host = new SimulatedHost(machine, simulation.spawn(`host "${name}"`), boot);
    this.#hosts.set(machine, host);
    await host.start();
    return host;
  }

  /**
   * Changes the links between each host of `a` and each host of `b`, in both directions. An option that is left out
   * keeps its value. Packets that are already in flight are not affected.
   *
   * @throws TypeError or RangeError for an unknown host or a wrong option.
   */
  link(a: Hosts, b: Hosts, options: LinkOptions): void {
    if (options === undefined) throw wrongType("options", "an object", options);
    checkOptions(options);
    checkOptionNames(options, LinkOptionNames);
    const changes = toSettings(options);
    const detail = Object.entries(changes)
      .map(([key, value]) => `${key} ${typeof value === "bigint" ? formatDuration(value) : value}`)
      .join(", ");
    this.#changePaths("link", a, b, { detail }, (path) => {
      path.settings = { ...path.settings, ...changes };
    });
  }

  /**
   * Drops every packet between the hosts of `a` and the hosts of `b`, including those in flight, until
   * {@link heal}. With `oneWay`, it drops only the packets from `a` to `b`.
   *
   * @throws TypeError or RangeError for an unknown host or a wrong option.
   */
  partition(a: Hosts, b: Hosts, options?: { oneWay?: boolean | undefined }): void {
    checkOptions(options);
    checkOptionNames(options, ["oneWay"]);
    const oneWay = toFlag("oneWay", options?.oneWay);
    this.#changePaths("partition", a, b, oneWay ? { oneWay, detail: "one way" } : {}, (path) => {
      path.cut = true;
    });
  }

  /**
   * Ends the partitions between `a` and `b`, in both directions. With one argument it ends all the partitions of
   * those hosts, and with none it ends every partition. The settings of the links stay as they are.
   *
   * @throws TypeError or RangeError for an unknown host.
   */
  heal(a?: Hosts, b?: Hosts): void {
    if (a !== undefined && b !== undefined) {
      this.#changePaths("heal", a, b, {}, (path) => {
        path.cut = false;
      });
      return;
    }
    const hosts = a === undefined ? b : a;
    const machines = hosts === undefined ? undefined : this.#machines(a === undefined ? "b" : "a", hosts);
    this.#wire.healAll(machines && new Set(machines));
    this.#wire.history.add("heal", machines === undefined ? "*" : names(machines), "*");
    this.#wire.changed();
  }

  /** Returns the last 10,000 events, oldest first. The same seed always gives the same events. */
  history(): NetworkEvent[] {
    return this.#wire.history.list();
  }

  /**
   * Returns every TCP and UDP packet so far as the contents of a pcap file, which Wireshark opens. It can also be
   * called after the simulation has ended.
   *
   * @throws Error without the `capture` option; RangeError if the packets have passed 256 MiB.
   */
  toPcap(): Uint8Array {
    const { capture } = this.#wire;
    if (capture === undefined)
      throw new Error("toPcap needs the packets; pass { capture: true } to new Network");
    return capture.toPcap();
  }

  #changePaths(
    type: "link" | "partition" | "heal",
    a: Hosts,
    b: Hosts,
    { oneWay, detail }: { oneWay?: boolean; detail?: string },
    change: (path: Path) => void,
  ): void {
    const wire = this.#wire;
    const sources = this.#machines("a", a);
    const targets = this.#machines("b", b);
    if (sources.length === 1 && targets.length === 1 && sources[0] === targets[0]) {
      throw new RangeError(`${type} needs two different hosts; got "${names(sources)}" twice`);
    }
    for (const source of sources) {
      for (const target of targets) {
        if (source === target) continue;
        change(wire.path(source, target));
        if (!oneWay) change(wire.path(target, source));
      }
    }
    wire.history.add(type, names(sources), names(targets), undefined, detail);
    wire.changed();
  }

  #machines(argument: string, hosts: Hosts): Machine[] {
    const list: readonly (Host | string)[] = Array.isArray(hosts) ? hosts : [hosts];
    return Array.from(list, (host) => {
      const name = typeof host === "string" ? host : host?.name;
      if (typeof name !== "string") throw wrongType(argument, "a host, its name, or an array of them", host);
      const machine = this.#wire.machines.get(name.toLowerCase());
      if (machine === undefined || (typeof host !== "string" && this.#hosts.get(machine) !== host)) {
        throw outOfRange(argument, "a host of this network", name);
      }
      return machine;
    });
  }
}

function names(machines: Machine[]): string {
  return machines.map(({ name }) => name).join(",");
}
