import { captureOrigin, contextProcess, type SimulatedProcess, warn } from "@ring3/ktime/internal/simulation";
import { isHostRange } from "./kernel/address.js";
import type { Machine } from "./kernel/machine.js";

/** Something that a boot holds until it is closed or the boot dies, such as a socket. */
export interface Resource {
  /** Frees it when the boot dies. It must not run the boot's code. */
  release(): void;
  /** Returns a line for a deadlock report, if it is waiting for something. */
  describeWait?(): string | undefined;
}

const boots = new WeakMap<SimulatedProcess, Boot>();

/** One life of a host's process, from its start until it is killed or the simulation ends. */
export class Boot {
  readonly machine: Machine;
  readonly process: SimulatedProcess;
  readonly resources: Set<Resource> = new Set();
  /** How many name lookups have yet to be answered. */
  lookups = 0;
  /** Whether it is killed, or its simulation has ended. Its calls to the network then have no effect. */
  dead = false;
  /** Set on the boot of `local` soon after the simulation has ended. See {@link currentBoot}. */
  detached = false;

  constructor(machine: Machine, process: SimulatedProcess) {
    this.machine = machine;
    this.process = process;
    boots.set(process, this);
  }

  /** Runs `callback` as this boot's code, in a later step at the current time. */
  soon(callback: () => void): void {
    if (!this.dead) this.machine.wire.scheduler.wake(() => this.process.deliver(callback));
  }

  /** Marks it dead, and frees its resources. */
  release(): void {
    this.dead = true;
    for (const resource of this.resources) resource.release();
    this.resources.clear();
  }
}

/**
 * Returns the boot whose code is running, or undefined if the caller should use the real network.
 *
 * The code of a dead boot may still finish a chain of promises, and must not reach the real network. The exception
 * is the simulation's own code, because some test runners start their next test from there. Once that is
 * detached, only a `target` on the simulated network still belongs to its boot.
 */
export function currentBoot(target?: unknown): Boot | undefined {
  const process = contextProcess();
  const boot = process && boots.get(process);
  if (!boot?.detached) return boot;
  if (typeof target !== "string") return undefined;
  return isHostRange(target) || boot.machine.wire.machines.has(target.toLowerCase()) ? boot : undefined;
}

/**
 * Call this when the running code is about to use a connection of `owner`. If `owner` is in another simulation, the
 * caller's simulation fails, because the answer would come from the other one's hosts and clock. If `owner` is another
 * host of the same network, the caller gets a warning. The test's own code gets none: it may drive any connection.
 */
export function checkUser(owner: Boot): void {
  const user = currentBoot();
  if (user === undefined || user === owner || user.dead || owner.dead) return;
  const { name, wire } = user.machine;
  if (wire !== owner.machine.wire) {
    user.process.simulation.fail(
      new Error(
        `host "${name}" used a connection that belongs to another simulation. ` +
          "A client or a pool is probably kept in a module; create it inside the simulation instead.",
      ),
    );
  } else if (name !== "local") {
    const problem = `Host "${name}" used a connection that belongs to host "${owner.machine.name}".`;
    warn("RING3_SHARED_SOCKET", problem, captureOrigin());
  }
}
