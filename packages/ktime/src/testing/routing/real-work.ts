import { createHook } from "node:async_hooks";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { hostClearTimeout, hostSetTimeout, outside } from "../../host.js";
import { context } from "../context.js";

/** The async resources that are one file or DNS request, and end with one callback. */
const RequestTypes = new Set([
  "FSREQCALLBACK",
  "FSREQPROMISE",
  "FILEHANDLECLOSEREQ",
  "GETADDRINFOREQWRAP",
  "GETNAMEINFOREQWRAP",
  "QUERYWRAP",
]);

const FirstSweepMillis = 100;

/** Node marks an immediate so when it runs or is cleared. */
interface Immediate {
  readonly _destroyed?: boolean;
}

/** Whose each pending request or immediate is, by async id. */
const owners = new Map<number, RealWork>();

const callbacks = {
  init(id: number, type: string, _trigger: number, resource: object): void {
    if (type === "PROMISE") return;
    if (type === "Immediate" || RequestTypes.has(type)) context.getStore()?.work.began(id, type, resource);
  },
  before(id: number): void {
    if (owners.size > 0) owners.get(id)?.ended(id);
  },
  // Lets those versions of Node that can leave promises alone.
  trackPromises: false,
};
const hook = createHook(callbacks);
let hookUsers = 0;

function collectGarbage(): void {
  if (globalThis.gc !== undefined) {
    globalThis.gc();
    return;
  }
  setFlagsFromString("--expose-gc");
  runInNewContext("gc()");
  setFlagsFromString("--no-expose-gc");
}

/** What a simulation has asked of the real world, and has to stand still for. */
export class RealWork {
  readonly #onChange: () => void;
  readonly #immediates = new Map<number, Immediate>();
  readonly #requests = new Map<number, { type: string; resource: WeakRef<object> }>();
  #holds = 0;
  #sweep: NodeJS.Timeout | undefined;
  #closed = false;

  /** @param onChange Hears that work has begun or ended. It may be called from an async hook. */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
    if (hookUsers++ === 0) hook.enable();
  }

  /** Whether a request or a held promise is outstanding. */
  isPending(): boolean {
    if (this.#holds > 0) return true;
    if (this.#requests.size === 0) return false;
    for (const [id, { type, resource }] of this.#requests) {
      // The reads of a file that Node streams natively have this type too, but are bare: no callback ends them.
      if (type !== "FSREQCALLBACK" || Object.keys(resource.deref() ?? {}).length > 0) return true;
      this.#forget(id);
    }
    return false;
  }

  /** Whether an immediate has yet to run. */
  hasImmediates(): boolean {
    if (this.#immediates.size === 0) return false;
    for (const [id, immediate] of this.#immediates) {
      if (!immediate._destroyed) return true;
      this.#forget(id);
    }
    return false;
  }

  /** Counts `work` as pending until it settles. */
  async hold<T>(work: PromiseLike<T>): Promise<T> {
    this.#holds++;
    try {
      return await work;
    } finally {
      this.#holds--;
      this.#onChange();
    }
  }

  began(id: number, type: string, resource: object): void {
    if (this.#closed) return;
    owners.set(id, this);
    if (type === "Immediate") {
      this.#immediates.set(id, resource);
    } else {
      this.#requests.set(id, { type, resource: new WeakRef(resource) });
      if (this.#sweep === undefined) this.#sweepAfter(FirstSweepMillis);
    }
  }

  ended(id: number): void {
    this.#forget(id);
    this.#onChange();
  }

  /** Stops keeping track. */
  close(): void {
    this.#closed = true;
    for (const id of [...this.#immediates.keys(), ...this.#requests.keys()]) this.#forget(id);
    hostClearTimeout(this.#sweep);
    if (--hookUsers === 0) hook.disable();
  }

  #forget(id: number): void {
    owners.delete(id);
    if (!this.#immediates.delete(id)) this.#requests.delete(id);
  }

  // Node makes a request before it checks the arguments, so a call that throws leaves one that never ends.
  // All that tells it from a slow one is that nothing holds on to it.
  #sweepAfter(millis: number): void {
    const [oldest] = this.#requests.keys();
    const sweep = (): void => {
      const stuck = this.#requests.has(oldest as number);
      if (stuck) collectGarbage();
      for (const [id, { resource }] of this.#requests) if (resource.deref() === undefined) this.ended(id);
      this.#sweep = undefined;
      if (this.#requests.size > 0)
        this.#sweepAfter(this.#requests.has(oldest as number) ? millis * 2 : FirstSweepMillis);
    };
    this.#sweep = outside(() => hostSetTimeout(sweep, millis));
  }
}
