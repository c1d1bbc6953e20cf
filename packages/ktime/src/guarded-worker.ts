// koffi aborts the whole process if a worker is stopped while koffi loads or declares a function, because the
// Node-API calls that it makes then fail. A worker cannot postpone its own termination, so its parent must wait.
//
// The two share a gate, which is one word of memory: a count of the threads that are inside koffi's setup, and a
// Closed bit. The parent sets the bit, waits for the count to reach zero, and only then stops the worker. A worker
// that finds the bit set does not enter, and sleeps until it is stopped.

import { getEnvironmentData, setEnvironmentData, Worker, type WorkerOptions } from "node:worker_threads";

/** Node copies environment data to each new worker, and from there to that worker's own workers. */
const GatesKey = "ring3.terminationGates";
const Closed = 1 << 30;
/**
 * The setup takes milliseconds. A count that stands this long was left by a thread that died, out of memory
 * perhaps.
 */
const MaxWaitMillis = 10_000;

/** The gates of this thread and of its ancestors, since stopping a worker also stops its descendants. */
function inheritedGates(): Int32Array[] {
  return (getEnvironmentData(GatesKey) as Int32Array[] | undefined) ?? [];
}

function leave(gates: readonly Int32Array[]): void {
  for (const gate of gates) {
    Atomics.sub(gate, 0, 1);
    Atomics.notify(gate, 0);
  }
}

function close(gate: Int32Array): void {
  let seen = Atomics.or(gate, 0, Closed) | Closed;
  while (seen !== Closed && Atomics.wait(gate, 0, seen, MaxWaitMillis) !== "timed-out") {
    seen = Atomics.load(gate, 0);
  }
}

let isInside = false;

/**
 * Runs `setUp`, which must be brief, so that no {@link GuardedWorker} is stopped in the middle of it. If the
 * termination has already begun, this never returns. On other threads it only calls `setUp`. Calls may nest.
 */
export function withoutTermination<T>(setUp: () => T): T {
  if (isInside) return setUp();
  const gates = inheritedGates();
  const before = gates.map((gate) => Atomics.add(gate, 0, 1));
  if (before.some((word) => word & Closed)) {
    leave(gates);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }
  isInside = true;
  try {
    return setUp();
  } finally {
    isInside = false;
    leave(gates);
  }
}

/** The gates of this thread's running workers. Node stops those workers when this thread exits. */
const openGates = new Set<Int32Array>();

function closeOpenGates(): void {
  for (const gate of openGates) close(gate);
}

/**
 * A `Worker` that can be terminated at any moment, even while it loads ring3's native code. Stopping a plain
 * `Worker` at that moment aborts the whole process.
 *
 * `terminate()`, and the exit of the thread that made the worker, first wait until the worker has finished any
 * loading that it has begun. The worker's own code needs no change, and workers that it starts are covered when it
 * is terminated.
 *
 * @example
 * ```ts
 * import { GuardedWorker } from "@ring3/tsc";
 *
 * const source = `import("@ring3/tsc").then(({ rdtsc }) => { for (;;) rdtsc(); });`;
 * const worker = new GuardedWorker(source, { eval: true, execArgv: [] });
 * setTimeout(() => worker.terminate(), Math.random() * 100);
 * ```
 *
 * @category Workers
 */
export class GuardedWorker extends Worker {
  readonly #gate: Int32Array;

  /** Starts a worker. The arguments are those of Node's `Worker`. */
  constructor(filename: string | URL, options?: WorkerOptions) {
    const gate = new Int32Array(new SharedArrayBuffer(4));
    const inherited = inheritedGates();
    setEnvironmentData(GatesKey, [...inherited, gate]);
    try {
      super(filename, options);
    } finally {
      setEnvironmentData(GatesKey, inherited);
    }
    this.#gate = gate;
    if (openGates.size === 0) process.on("exit", closeOpenGates);
    openGates.add(gate);
    this.once("exit", () => {
      openGates.delete(gate);
      if (openGates.size === 0) process.off("exit", closeOpenGates);
    });
  }

  /**
   * Stops the worker, and resolves with its exit code. If the worker is loading native code, this call blocks for
   * the few milliseconds that remain of that.
   */
  override terminate(): Promise<number> {
    if (openGates.has(this.#gate)) close(this.#gate);
    return super.terminate();
  }
}
