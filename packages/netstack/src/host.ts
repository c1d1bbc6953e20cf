import type { SimulatedProcess } from "@ring3/ktime/internal/simulation";
import { checkFunction } from "@ring3/waiter/internal/arguments";
import { Boot } from "./boot.js";
import type { Machine } from "./kernel/machine.js";

/**
 * A machine on a simulated network, which runs one Node process. It has its own address, loopback and ports.
 *
 * Code belongs to the host whose `boot` or `run` started it, and so do the sockets, timers and waits of that code.
 *
 * @category Network
 */
export interface Host {
  /** The name that resolves to its address. */
  readonly name: string;
  /** Its IPv4 address, from 198.18.0.0/15, which is reserved for tests. */
  readonly address: string;
  /**
   * Runs `task` on this host, and settles as it does. On a paused host the task starts after `resume`. If the
   * host dies while the task is waiting, the promise never settles.
   *
   * @throws (rejects with) What `task` throws; Error if the host is down.
   */
  run<T>(task: () => T | Promise<T>): Promise<T>;
  /**
   * Kills its process, as SIGKILL does. None of its code runs again. Its kernel closes its sockets, and refuses
   * new connections.
   *
   * @throws Error for `network.local`.
   */
  kill(): void;
  /**
   * Cuts its power. None of its code runs again, and its peers hear nothing until they time out or it restarts.
   *
   * @throws Error for `network.local`.
   */
  crash(): void;
  /**
   * Runs its `boot` function again in a new process, after a kill if it is still up. Resolves when `boot` has
   * settled and its servers are listening.
   *
   * @throws (rejects with) What `boot` throws, which leaves the host down; Error for `network.local`.
   */
  restart(): Promise<void>;
  /** Stops its process, as SIGSTOP does. Its kernel still accepts connections and buffers data. */
  pause(): void;
  /** Ends a pause. Its overdue timers fire, and it sees what has arrived. */
  resume(): void;
  /**
   * Steps its wall clock, and no other host's. The step outlasts a restart. Timers are not affected.
   *
   * @throws TypeError or RangeError if `date` is not a valid date.
   */
  setDate(date: Date | string): void;
}

/** The implementation of {@link Host}. */
export class SimulatedHost implements Host {
  readonly name: string;
  readonly address: string;
  readonly #machine: Machine;
  readonly #main: ((host: Host) => unknown) | undefined;
  /** The latest boot, which may be dead. */
  #boot: Boot;
  /** How many calls of `run` and `restart` were still waiting when their boot died. */
  #abandoned = 0;

  constructor(machine: Machine, process: SimulatedProcess, main?: (host: Host) => unknown) {
    this.name = machine.name;
    this.address = machine.address;
    this.#machine = machine;
    this.#main = main;
    this.#boot = new Boot(machine, process);
  }

  async run<T>(task: () => T | Promise<T>): Promise<T> {
    checkFunction("task", task);
    this.#checkRunning();
    const boot = this.#boot;
    if (boot.dead) throw new Error(`host "${this.name}" is down; restart it before running a task on it`);
    const call = { release: (): void => void this.#abandoned++ };
    boot.resources.add(call);
    try {
      return await new Promise<T>((resolve) => boot.process.deliver(() => resolve((async () => task())())));
    } finally {
      if (!boot.resources.delete(call)) this.#abandoned--;
    }
  }

  kill(): void {
    this.#checkMortal();
    if (this.#boot.dead) return;
    this.#record("kill");
    this.#stopProcess();
  }

  crash(): void {
    this.#checkMortal();
    if (!this.#machine.powered) return;
    this.#record("crash");
    this.#machine.powerOff();
    this.#stopProcess();
  }

  async restart(): Promise<void> {
    this.#checkMortal();
    this.#checkRunning();
    this.kill();
    const { process } = this.#boot;
    this.#machine.powered = true;
    this.#boot = new Boot(this.#machine, process.simulation.spawn(`host "${this.name}"`, process));
    await this.start();
  }

  pause(): void {
    if (this.#boot.dead || this.#boot.process.state === "paused") return;
    this.#record("pause");
    this.#boot.process.pause();
  }

  resume(): void {
    if (this.#boot.dead || this.#boot.process.state !== "paused") return;
    this.#record("resume");
    this.#boot.process.resume();
  }

  setDate(date: Date | string): void {
    this.#boot.process.setDate(date);
    this.#record("setDate", new Date(date).toISOString());
  }

  /** Runs the boot function in the current process, and waits until its servers listen. */
  async start(): Promise<void> {
    const boot = this.#boot;
    this.#record("boot");
    try {
      await this.run(async () => {
        await this.#main?.(this);
        // `listen` takes a tick, and a name lookup too if it was given a host name.
        do await new Promise<void>((resolve) => boot.soon(resolve));
        while (boot.lookups > 0);
      });
    } catch (error) {
      if (boot === this.#boot) this.kill();
      throw error;
    }
  }

  /** Returns its lines for a deadlock report. */
  describeWaits(): string[] {
    const lines = Array.from(this.#boot.resources, (resource) => resource.describeWait?.() ?? []).flat();
    if (this.#boot.process.state === "paused") lines.push(`host "${this.name}", which is paused`);
    if (this.#abandoned > 0) lines.push(`a task on host "${this.name}", which died before the task finished`);
    return lines;
  }

  /** Frees everything when the simulation has ended. */
  shutDown(): void {
    const boot = this.#boot;
    this.#machine.powerOff();
    boot.release();
    // A tick that is queued from a microtask runs when all the promise chains that are under way have finished.
    if (this.#isLocal) queueMicrotask(() => process.nextTick(() => (boot.detached = true)));
  }

  get #isLocal(): boolean {
    const { process } = this.#boot;
    return process === process.simulation.main;
  }

  #stopProcess(): void {
    this.#boot.process.kill();
    this.#boot.release();
  }

  #record(type: "boot" | "kill" | "crash" | "pause" | "resume" | "setDate", detail?: string): void {
    this.#machine.wire.history.add(type, this.name, undefined, undefined, detail);
  }

  #checkMortal(): void {
    if (this.#isLocal) {
      throw new Error(
        `host "local" runs the simulation itself and cannot die; put that code on another host`,
      );
    }
  }

  #checkRunning(): void {
    if (this.#boot.process.simulation.ended)
      throw new Error(`the simulation of host "${this.name}" has ended`);
  }
}
