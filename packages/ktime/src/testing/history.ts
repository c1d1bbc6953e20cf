import { types } from "node:util";
import { formatDuration } from "../time/duration.js";
import type { Time } from "../time/time.js";
import { captureOrigin, describeOrigin, indentOrigin, type Origin } from "./origin.js";

interface Event {
  readonly time: Time;
  readonly text: string;
  /** Where the event was caused. It is captured only for the first event at which the second run differs. */
  readonly origin?: Origin;
}

/** What happened in one run, for the `replay` option. */
export class History {
  readonly #events: Event[] = [];
  readonly #first: History | undefined;
  #compared = 0;
  #difference: { index: number; event: Event } | undefined;

  /** @param first The history of the first run, if this is the second. */
  constructor(first?: History) {
    this.#first = first;
  }

  /** Adds an event, on the stack of the code that caused it. */
  add(time: Time, text: string): void {
    if (this.#first === undefined) {
      this.#events.push({ time, text });
    } else if (this.#difference === undefined) {
      const index = this.#compared++;
      const expected = this.#first.#events[index];
      if (expected?.time === time && expected.text === text) return;
      this.#difference = { index, event: { time, text, origin: captureOrigin() } };
    }
  }

  /**
   * Returns an error that says where this second run first differed, if it did. The end of a run is recorded as an
   * event too, so a run that is only shorter or longer also differs at some event.
   */
  difference(cause?: unknown): Error | undefined {
    if (this.#first === undefined || this.#difference === undefined) return undefined;
    const { index, event } = this.#difference;
    return new Error(
      [
        `the simulation is not repeatable: two runs differ at event ${index + 1}.`,
        `  first run: ${describe(this.#first.#events[index])}`,
        `  second run: ${describe(event)}`,
        "Look for state that outlives a run, for real work, and for random values without the random option.",
      ].join("\n"),
      cause === undefined ? undefined : { cause },
    );
  }
}

function describe(event: Event | undefined): string {
  if (event === undefined) return "nothing more";
  return `at ${formatDuration(event.time)}, ${event.text}${indentOrigin(describeOrigin(event.origin))}`;
}

/** Returns `value` in a form that JSON can hold. An instance of a class may have ids that differ between equal runs. */
function comparable(value: unknown): unknown {
  if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value)))
    return String(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  if (types.isMap(value) || types.isSet(value) || types.isTypedArray(value))
    return Array.from(value as Iterable<unknown>);
  if (types.isNativeError(value)) return String(value);
  const kind = value.constructor?.name ?? "Object";
  return kind === "Object" ? value : kind;
}

/** Returns text for the plain data in a body's result. */
export function describeResult(value: unknown): string {
  try {
    const text = JSON.stringify(value, (_, item) => comparable(item));
    return text === undefined ? "" : ` ${text}`;
  } catch {
    return ""; // It refers to itself.
  }
}
