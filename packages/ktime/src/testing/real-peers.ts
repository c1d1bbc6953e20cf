import { formatDuration } from "../time/duration.js";
import type { Time } from "../time/time.js";
import { captureOrigin, type Origin } from "./origin.js";
import { warn } from "./warnings.js";

/** Something that a simulation has asked of a real socket, child process or worker. */
export interface Question {
  /** Such as "a real socket". */
  readonly peer: string;
  /** Whether the answer has come. */
  answered(): boolean;
  /** Whether anything is listening for the answer. */
  awaited(): boolean;
}

interface OpenQuestion {
  readonly question: Question;
  readonly origins: readonly [Origin, Origin | undefined];
  /** When time first moved while it was unanswered. */
  overtakenAt?: Time;
}

/**
 * Warns when simulated time moves on while a real socket, child process or worker has yet to answer.
 *
 * An open peer is no mistake, and neither is a sleep between starting some work and holding it. So the warning needs
 * three things: the simulation asked for something, time moved before the answer, and then the answer came, or the
 * simulation ended, with no hold in between.
 */
export class RealPeers {
  /** Where `fetch` was last called. It uses its socket later, with none of the user's code on the stack. */
  lastFetch: Origin | undefined;
  readonly #open = new Map<object, OpenQuestion>();
  readonly #now: () => Time;
  readonly #fallback: Origin;

  /** @param fallback The place to name if a question was asked with none of the user's code on the stack. */
  constructor(now: () => Time, fallback: Origin) {
    this.#now = now;
    this.#fallback = fallback;
  }

  /** Notes a question to `peer`, on the stack of the code that asks it. */
  ask(peer: object, question: Question): void {
    const earlier = this.#open.get(peer);
    if (earlier !== undefined && !earlier.question.answered()) return;
    if (earlier !== undefined) this.#close(peer, earlier);
    this.#open.set(peer, { question, origins: [captureOrigin(), this.lastFetch] });
  }

  /** Called just before time moves. */
  timeMoves(): void {
    if (this.#open.size === 0) return;
    this.closeAnswered();
    for (const open of this.#open.values()) if (open.question.awaited()) open.overtakenAt ??= this.#now();
  }

  /** Closes the questions that have been answered. Called when a hold begins, which is too late to cover them. */
  closeAnswered(): void {
    for (const [peer, open] of this.#open) if (open.question.answered()) this.#close(peer, open);
  }

  /** Called when a hold ends. The test has then waited for what it cares about. */
  holdEnded(): void {
    this.#open.clear();
  }

  /** Called when the simulation ends. */
  close(): void {
    for (const [peer, open] of this.#open) this.#close(peer, open);
  }

  #close(peer: object, { question, origins, overtakenAt }: OpenQuestion): void {
    this.#open.delete(peer);
    if (overtakenAt === undefined) return;
    const passed = formatDuration(this.#now() - overtakenAt);
    const problem = `${passed} of simulated time passed while the simulation waited for ${question.peer}.`;
    warn("RING3_REAL_WORK", problem, ...origins, this.#fallback);
  }
}
