import { inspect } from "node:util";
import { formatDuration } from "../time/duration.js";
import type { Time } from "../time/time.js";
import { indentOrigin } from "./origin.js";

/**
 * A ring3 wait that had not ended when its simulation was stopped.
 *
 * @category Errors
 */
export interface PendingWait {
  /** The call, such as `"read"` or `"EventPoll.wait"`. */
  readonly what: string;
  /**
   * Where it began: the innermost stack frames outside ring3 and Node, one on each line. It is empty if there are
   * none, and for all but the first 1,000 waits.
   */
  readonly origin: string;
}

/**
 * Nothing was left that could wake the body of a simulation.
 *
 * @example
 * ```ts
 * import { EventFd } from "@ring3/epoll";
 * import { DeadlockError, simulate } from "@ring3/ktime/testing";
 *
 * const outcome = simulate(() => new EventFd().read());
 * const error: unknown = await outcome.catch((error) => error);
 * if (error instanceof DeadlockError) console.log(error.waits[0]?.what); // EventFd.read
 * ```
 *
 * @category Errors
 */
export class DeadlockError extends Error {
  /** The waits that were pending, oldest first. */
  readonly waits: readonly PendingWait[];

  /** @internal */
  constructor(time: Time, waits: readonly PendingWait[]) {
    super(
      [
        `deadlock after ${formatDuration(time)} of simulated time: the body has not settled, and no timer is armed.`,
        listWaits(waits) ||
          "No ring3 wait is pending, so the body awaits some other promise, or a second copy of ring3.",
        "If it waits for real work, such as a socket, a worker or a child process, wrap that promise in hold().",
        "If a library took setTimeout when it was loaded, import @ring3/ktime/register before it.",
      ].join("\n"),
    );
    this.name = "DeadlockError";
    this.waits = waits;
  }
}

/**
 * A simulation reached its `timerLimit`.
 *
 * @example
 * ```ts
 * import { RunawayError, simulate } from "@ring3/ktime/testing";
 *
 * const outcome = simulate(() => new Promise(() => setInterval(() => {}, 10)), { timerLimit: 1000 });
 * const error: unknown = await outcome.catch((error) => error);
 * if (error instanceof RunawayError) console.log(error.origin); // where setInterval was called
 * ```
 *
 * @category Errors
 */
export class RunawayError extends Error {
  /** Where most of the last timers were armed, in the form of {@link PendingWait.origin}. */
  readonly origin: string;
  /** The waits that were pending, oldest first. They show a deadlock that a periodic timer has hidden. */
  readonly waits: readonly PendingWait[];

  /** @internal */
  constructor(time: Time, limit: number, origin: string, waits: readonly PendingWait[]) {
    super(
      [
        `runaway timers: the limit of ${limit} was reached after ${formatDuration(time)} of simulated time, and the body has not settled.`,
        origin && `Most of the last ones were armed${indentOrigin(origin)}`,
        listWaits(waits),
        "If the simulation needs more, raise its timerLimit option.",
      ]
        .filter((line) => line !== "")
        .join("\n"),
    );
    this.name = "RunawayError";
    this.origin = origin;
    this.waits = waits;
  }
}

/**
 * The body of a simulation with `failOnLeaks` ended while waits were still pending.
 *
 * @example
 * ```ts
 * import { sleep } from "@ring3/ktime";
 * import { LeakError, simulate } from "@ring3/ktime/testing";
 *
 * const outcome = simulate(() => void sleep("1h"), { failOnLeaks: true });
 * const error: unknown = await outcome.catch((error) => error);
 * if (error instanceof LeakError) console.log(error.waits[0]?.what); // sleep
 * ```
 *
 * @category Errors
 */
export class LeakError extends Error {
  /** The waits that were pending, oldest first. */
  readonly waits: readonly PendingWait[];

  /** @internal */
  constructor(waits: readonly PendingWait[]) {
    super(
      [
        "the body ended while waits were still pending.",
        listWaits(waits),
        "Await the tasks that made them, abort them with a signal, or close their sources.",
      ].join("\n"),
    );
    this.name = "LeakError";
    this.waits = waits;
  }
}

/**
 * Adds `notes` to the end of the message of `error`, and returns the error. A value that has no message to add to
 * becomes the cause of a new error.
 */
export function annotate(error: unknown, notes: readonly string[]): unknown {
  if (notes.length === 0) return error;
  const { message, stack } = Object(error) as Partial<Error>;
  const longer = [typeof message === "string" ? message : inspect(error), ...notes].join("\n");
  const property = { value: longer, writable: true, configurable: true };
  if (typeof message !== "string" || !Reflect.defineProperty(error as object, "message", property)) {
    return new Error(longer, { cause: error });
  }
  if (typeof stack === "string") {
    const updated =
      message !== "" && stack.includes(message)
        ? stack.replace(message, () => longer)
        : [stack, ...notes].join("\n");
    Reflect.set(error as object, "stack", updated);
  }
  return error;
}

const GroupsShown = 10;

/** Returns the distinct `texts` with their counts, in order of first appearance. */
export function tally(texts: readonly string[]): [text: string, count: number][] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts];
}

function listWaits(waits: readonly PendingWait[]): string {
  if (waits.length === 0) return "";
  const groups = tally(waits.map(({ what, origin }) => what + indentOrigin(origin)));
  const lines = groups
    .slice(0, GroupsShown)
    .map(([text, count]) => `  ${count > 1 ? `${count} × ` : ""}${text}`);
  if (groups.length > GroupsShown)
    lines.push(`  and more in ${groups.length - GroupsShown} places: see error.waits`);
  return ["Pending waits:", ...lines].join("\n");
}
