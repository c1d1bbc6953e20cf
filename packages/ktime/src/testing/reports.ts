import { formatDuration } from "../time/duration.js";
import type { Time } from "../time/time.js";

/** A ring3 wait that had not ended when its simulation was stopped. */
export interface PendingWait {
  /** The call, such as `"read"` or `"EventPoll.wait"`. */
  readonly what: string;
  /**
   * Where it began: the innermost stack frames outside ring3 and Node, one a line. Empty if there are none, and
   * after the first 1,000 waits.
   */
  readonly origin: string;
}

/** Nothing was left that could wake the body of a simulation. */
export class DeadlockError extends Error {
  /** The waits that were pending, oldest first. */
  readonly waits: readonly PendingWait[];

  /** @internal */
  constructor(time: Time, waits: readonly PendingWait[]) {
    super(
      [
        `deadlock after ${formatDuration(time)} of simulated time: the body has not settled, and no timer is armed.`,
        listWaits(waits) || "No ring3 wait is pending, so the body awaits some other promise.",
        "If it waits for real work, such as a socket, a worker or a child process, wrap that promise in hold().",
        "If a library took setTimeout when it was loaded, import @ring3/ktime/register before it.",
      ].join("\n"),
    );
    this.name = "DeadlockError";
    this.waits = waits;
  }
}

/** A simulation reached its `timerLimit`. */
export class RunawayError extends Error {
  /** Where most of the last timers were armed, in the form of {@link PendingWait.origin}. */
  readonly origin: string;
  /** The waits that were pending, oldest first. A deadlock beside a periodic timer shows here. */
  readonly waits: readonly PendingWait[];

  /** @internal */
  constructor(time: Time, limit: number, origin: string, waits: readonly PendingWait[]) {
    super(
      [
        `runaway timers: the limit of ${limit} was reached after ${formatDuration(time)} of simulated time, and the body has not settled.`,
        origin && `Most of the last ones were armed${indent(origin)}`,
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

const GroupsShown = 10;

// Not "at": test runners would take these lines for the error's own stack, and cut them from the message.
function indent(origin: string): string {
  return origin && `\n    in ${origin.replaceAll("\n", "\n    from ")}`;
}

/** The distinct `texts` with their counts, in order of first appearance. */
export function tally(texts: readonly string[]): [text: string, count: number][] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts];
}

function listWaits(waits: readonly PendingWait[]): string {
  if (waits.length === 0) return "";
  const groups = tally(waits.map(({ what, origin }) => what + indent(origin)));
  const lines = groups
    .slice(0, GroupsShown)
    .map(([text, count]) => `  ${count > 1 ? `${count} × ` : ""}${text}`);
  if (groups.length > GroupsShown)
    lines.push(`  and more in ${groups.length - GroupsShown} places: see error.waits`);
  return ["Pending waits:", ...lines].join("\n");
}
