import { type EventMask, EventNVal, type Waitable, WouldBlock } from "@ring3/waiter";
import { checkFunction, checkMask, checkWaitable, closedError } from "@ring3/waiter/internal/arguments";
import type { Operation } from "./line.js";

/**
 * Something that {@link select} can wait to do, with a result of type `T`. Cases come from {@link when} and
 * {@link Channel.sending}. Creating one has no effect, and one case can be used in many selects.
 *
 * @category Select
 */
export interface Case<T> {
  /** Carries the result's type for the compiler. It is always undefined at run time. */
  readonly resultType: T | undefined;
}

/** The one implementation of {@link Case}. */
export class OperationCase<T> implements Case<T> {
  declare readonly resultType: undefined;
  readonly operation: Operation<T>;
  readonly argument: unknown;

  constructor(operation: Operation<T>, argument?: unknown) {
    this.operation = operation;
    this.argument = argument;
  }
}

/**
 * Makes a case for {@link select} from any `tryX()` method. The select calls `attempt` at the start, and again after
 * `source` notifies `mask`, Err, HUp or NVal, until it returns something other than `WouldBlock`. An attempt that
 * returns `WouldBlock` must have taken nothing. The later attempts run in the async context of whoever notified.
 *
 * If `attempt` throws, the select rejects with that error. If `source` is closed, it rejects with `EBADF`.
 *
 * @throws TypeError or RangeError for a wrong argument.
 * @example
 * ```ts
 * import { EventFd } from "@ring3/epoll";
 * import { Channel, select, when } from "@ring3/sync";
 * import { EventIn } from "@ring3/waiter";
 *
 * const jobs = new Channel<string>();
 * using doorbell = new EventFd();
 * doorbell.tryWrite(1n);
 * const { key } = await select({ job: jobs, rang: when(doorbell, EventIn, () => doorbell.tryRead()) });
 * console.log(key); // "rang"
 * ```
 * @category Select
 */
export function when<T>(source: Waitable, mask: EventMask, attempt: () => T | typeof WouldBlock): Case<T> {
  checkWaitable("source", source);
  checkMask(mask);
  checkFunction("attempt", attempt);
  if (Reflect.get(attempt, Symbol.toStringTag) === "AsyncFunction") {
    throw new TypeError("attempt must not be async: it has to return its result, or WouldBlock, at once");
  }
  return new OperationCase<T>({
    watch: { source, mask },
    attempt(): unknown {
      const outcome = attempt();
      if (outcome === WouldBlock && source.readiness(0) & EventNVal) throw closedError();
      return outcome;
    },
    toResult: (outcome) => outcome as T,
  });
}
