import { Entry, ErrnoError, EventIn, type WaitOptions, WouldBlock } from "@ring3/waiter";
import { abortSource } from "@ring3/waiter/internal";
import {
  checkFunction,
  checkInteger,
  checkOptionNames,
  checkOptions,
  checkSignal,
  wrongType,
} from "@ring3/waiter/internal/arguments";
import { Line } from "./line.js";
import { type Permit, PermitPool } from "./locks.js";
import { type LineOperation, perform } from "./perform.js";

/**
 * The options of a {@link TaskGroup}.
 *
 * @category Task groups
 */
export interface TaskGroupOptions {
  /** Cancels the group when it aborts, with the same reason. */
  signal?: AbortSignal | undefined;
  /** The most tasks that run at once. The others start in order as those end. By default there is no limit. */
  limit?: number | undefined;
}

/** The first error that a task threw. */
interface Failure {
  readonly error: unknown;
  /** Whether the owner needs no telling any more: `wait` has thrown it, or it only repeats a cancellation. */
  isKnown: boolean;
}

/** Node warns of a leak at a signal's eleventh listener, but each of a group's tasks may rightly add one. */
function allowManyListeners(signal: AbortSignal): void {
  // Under jsdom the signal is not Node's, and `setMaxListeners` would refuse it.
  if (!(Symbol.for("nodejs.event_target") in signal.constructor)) return;
  globalThis.process?.getBuiltinModule?.("node:events").setMaxListeners(Infinity, signal);
}

/**
 * Runs tasks together and ends them together, after Go's errgroup. The first task that fails cancels the others,
 * {@link wait} settles only when all have ended, and no task's rejection goes unhandled.
 *
 * @example
 * ```ts
 * import { sleep } from "@ring3/ktime";
 * import { TaskGroup } from "@ring3/sync";
 *
 * await using group = new TaskGroup();
 * group.go((signal) => sleep("1h", { signal }));
 * group.go(() => Promise.reject(new Error("disk full")));
 * await group.wait().catch((error) => console.log(error.message)); // at once: the sleep was cancelled
 * ```
 * @category Task groups
 */
export class TaskGroup implements AsyncDisposable {
  readonly #controller = new AbortController();
  readonly #parent: AbortSignal | undefined;
  readonly #parentEntry = new Entry(EventIn, () => this.#abort(this.#parent?.reason));
  readonly #slots: PermitPool | undefined;
  readonly #waiters = new Line();
  /** The tasks that are running or waiting to start. */
  #tasks = 0;
  #failure: Failure | undefined;
  /** Whether the signal was aborted by a `cancel` without a reason. */
  #stoppedOnRequest = false;
  #disposed = false;
  #followsParent = false;
  #signalIsAwaited = false;

  /** @throws TypeError or RangeError for a wrong option. */
  constructor(options?: TaskGroupOptions) {
    checkOptions(options);
    if (options !== undefined && "aborted" in options) throw wrongType("options", "{ signal }", options);
    checkOptionNames(options, ["signal", "limit"]);
    const { signal, limit } = options ?? {};
    if (signal !== undefined) checkSignal(signal);
    if (limit !== undefined) checkInteger("limit", limit, 1, Number.MAX_SAFE_INTEGER);
    this.#slots = limit === undefined ? undefined : new PermitPool(limit);
    this.#parent = signal;
    allowManyListeners(this.#controller.signal);
    if (signal === undefined) return;
    // A wait on the group's signal is also a wait on the parent, which lets a `timeoutSignal` keep the process alive.
    abortSource(this.#controller.signal).onAwaited = (awaited) => {
      abortSource(signal).countWait(awaited);
      this.#signalIsAwaited = awaited;
      if (awaited) this.#followParent(true);
    };
    this.#followParent(true);
  }

  /** The signal that the tasks get. It aborts at the first failure, with that error as its reason, or on cancel. */
  get signal(): AbortSignal {
    if (this.#parent?.aborted) this.#abort(this.#parent.reason);
    return this.#controller.signal;
  }

  /**
   * Calls `task` with the group's signal, and keeps track of the promise that it returns. The call is made at once,
   * even if the group is cancelled, unless the limit has been reached. A task that has to wait for the limit never
   * starts if the group is cancelled first.
   *
   * @throws TypeError if `task` is not a function, or is a generator; ErrnoError EBADF if the group has been disposed.
   */
  go(task: (signal: AbortSignal) => unknown): void {
    checkFunction("task", task);
    if (String(Reflect.get(task, Symbol.toStringTag)).endsWith("GeneratorFunction")) {
      throw new TypeError("task must not be a generator, because calling one does not run its body");
    }
    if (this.#disposed) throw new ErrnoError("EBADF", "the task group is disposed");
    this.#followParent(true);
    void this.#run(task);
  }

  /**
   * Aborts the group's signal, unless it has aborted already. Without a `reason` this is an orderly stop: a task that
   * then rejects with the signal's reason has not failed. With one, such a task makes {@link wait} reject.
   */
  cancel(reason?: unknown): void {
    if (this.signal.aborted) return;
    this.#stoppedOnRequest = reason === undefined;
    this.#abort(reason);
  }

  /**
   * Waits until every task has ended, including those added meanwhile. An abort or a timeout ends only this wait,
   * and the tasks go on.
   *
   * @throws (rejects with) The first error that a task threw; the signal's reason; ErrnoError ETIMEDOUT.
   */
  wait(options?: WaitOptions): Promise<void> {
    return this.#join(options, () => true);
  }

  /**
   * Cancels the group, and waits until every task has ended.
   *
   * @throws (rejects with) The first error that a task threw, unless `wait` has reported it or a cancellation caused it.
   */
  async [Symbol.asyncDispose](): Promise<void> {
    this.cancel();
    try {
      await this.#join(undefined, (failure) => !failure.isKnown);
    } finally {
      this.#disposed = true;
    }
  }

  #join(options: WaitOptions | undefined, shouldThrow: (failure: Failure) => boolean): Promise<void> {
    const operation: LineOperation<void> = {
      line: this.#waiters,
      attempt: () => (this.#tasks > 0 ? WouldBlock : undefined),
      toResult: () => {
        // A finished group leaves nothing on a long-lived parent, even if it is never disposed.
        if (this.#tasks === 0 && !this.#signalIsAwaited) this.#followParent(false);
        if (this.#failure === undefined || !shouldThrow(this.#failure)) return;
        this.#failure.isKnown = true;
        throw this.#failure.error;
      },
    };
    return perform("TaskGroup.wait", operation, undefined, options);
  }

  async #run(task: (signal: AbortSignal) => unknown): Promise<void> {
    const { signal } = this;
    let slot: Permit | typeof WouldBlock | undefined = this.#slots?.attempt(1);
    this.#tasks++;
    try {
      if (slot === WouldBlock) {
        slot = await perform("TaskGroup.go", this.#slots as PermitPool, 1, { signal });
        signal.throwIfAborted();
      }
      await task(signal);
    } catch (error) {
      this.#fail(error);
    }
    if (slot !== WouldBlock) slot?.release();
    if (--this.#tasks === 0) this.#waiters.serveAll(undefined);
  }

  #fail(error: unknown): void {
    const { aborted, reason } = this.signal;
    // Node's own functions reject with an AbortError whose cause is the reason.
    const { name, cause } = Object(error);
    const isCancellation = aborted && (error === reason || (name === "AbortError" && cause === reason));
    if (isCancellation && this.#stoppedOnRequest) return;
    this.#failure ??= { error, isKnown: isCancellation };
    this.#abort(error);
  }

  #abort(reason: unknown): void {
    this.#followParent(false);
    this.#controller.abort(reason);
  }

  #followParent(follow: boolean): void {
    if (this.#parent === undefined || follow === this.#followsParent || (follow && this.signal.aborted))
      return;
    this.#followsParent = follow;
    if (follow) abortSource(this.#parent).follow(this.#parentEntry);
    else abortSource(this.#parent).unfollow(this.#parentEntry);
  }
}
