import { append, type Linked, type List, unlink } from "@ring3/waiter/internal";
import { hostClearTimeout, hostSetTimeout, outside } from "../host.js";
import type { Origin } from "./origin.js";
import { warn } from "./warnings.js";

/** Node sets this flag when an immediate has run or has been cleared. */
interface Immediate {
  readonly _destroyed?: boolean;
}

/** A place in the order of steps. Its callback is known once the work has finished. */
interface Reservation extends Linked<Reservation> {
  callback: (() => void) | undefined;
}

/** One piece of work that time waits for. */
interface Pending {
  /** Says what the work is, in the warning that it has taken long. Without it there is no warning. */
  readonly what?: string;
  readonly origin?: Origin;
}

/** For how long real work may keep timers back before there is a warning. */
const LongHoldSeconds = 3;

/** What a simulation has asked of the real world, and has to stand still for. */
export class RealWork {
  readonly #onChange: () => void;
  readonly #pending = new Set<Pending>();
  readonly #reservations: List<Reservation> = { head: null, tail: null };
  #immediates: Immediate[] = [];
  /** The turns of the event loop that must pass before the next step. */
  #turnsOwed = 0;
  /** How many turns each user of {@link RealWork.oweTurnsAlways} wants. */
  readonly #standingTurns = new Map<object, number>();
  #longHold: NodeJS.Timeout | undefined;
  #closed = false;

  /** @param onChange Called when work has ended. It may be called from an async hook. */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Keeps time still until the returned function is called. */
  begin(work: Pending = {}): () => void {
    this.#pending.add(work);
    return () => {
      if (this.#pending.delete(work)) this.#changed();
    };
  }

  /**
   * Keeps time still until the returned function is given a callback, which then runs as a step of the simulation.
   * Such steps run in the order of their reservations, so the order in which threads finish does not show.
   */
  reserveStep(): (callback: () => void) => void {
    const reservation: Reservation = { prev: null, next: null, callback: undefined };
    append(this.#reservations, reservation);
    return (callback) => {
      if (this.#closed) {
        callback();
      } else {
        reservation.callback = callback;
        this.#changed();
      }
    };
  }

  /** Returns the callback of the next reserved step, if it is ready. */
  takeStep(): (() => void) | undefined {
    const first = this.#reservations.head;
    if (first?.callback !== undefined) unlink(this.#reservations, first);
    return first?.callback;
  }

  /** Whether any work is outstanding. */
  isPending(): boolean {
    return this.#pending.size > 0 || this.#reservations.head !== null;
  }

  /** Keeps time still until `immediate` has run. */
  addImmediate(immediate: Immediate): void {
    this.#immediates.push(immediate);
  }

  /** Whether an immediate has yet to run. */
  hasImmediates(): boolean {
    if (this.#immediates.length === 0) return false;
    this.#immediates = this.#immediates.filter((immediate) => !immediate._destroyed);
    this.userCodeRan();
    return this.#immediates.length > 0;
  }

  /** Lets the event loop make at least `count` whole turns before the next step. */
  oweTurns(count: number): void {
    this.#turnsOwed = Math.max(this.#turnsOwed, count);
  }

  /** Lets the event loop make `count` whole turns before every step, on behalf of `user`. Zero ends that. */
  oweTurnsAlways(user: object, count: number): void {
    if (count === 0) this.#standingTurns.delete(user);
    else this.#standingTurns.set(user, count);
    this.oweTurns(count);
  }

  /** Whether `user` has asked for turns before every step. */
  owesTurnsTo(user: object): boolean {
    return this.#standingTurns.has(user);
  }

  /** Notes that the simulation's code may have given Node native work, which only a turn of the loop does. */
  userCodeRan(): void {
    if (this.#standingTurns.size > 0) for (const count of this.#standingTurns.values()) this.oweTurns(count);
  }

  /** Whether the event loop must turn before the next step. Each true result counts as one turn. */
  takeTurn(): boolean {
    if (this.hasImmediates()) return true;
    if (this.#turnsOwed === 0) return false;
    this.#turnsOwed--;
    return true;
  }

  /** Starts the countdown to a warning when work begins to keep timers back, and stops it when they are free. */
  keepsTimersBack(keeps: boolean, fallback: Origin): void {
    if (keeps === (this.#longHold !== undefined)) return;
    hostClearTimeout(this.#longHold);
    const report = (): void => {
      const work = [...this.#pending].find(({ what }) => what !== undefined);
      const problem = `${work?.what} has kept simulated timers back for ${LongHoldSeconds} real seconds.`;
      if (work !== undefined) warn("RING3_LONG_HOLD", problem, work.origin, fallback);
    };
    this.#longHold = keeps ? outside(() => hostSetTimeout(report, LongHoldSeconds * 1000)) : undefined;
  }

  /** Stops keeping track. Steps that are ready run now, and the others when their work finishes. */
  close(): void {
    this.#closed = true;
    hostClearTimeout(this.#longHold);
    for (let step = this.#reservations.head; step !== null; step = step.next) step.callback?.();
    this.#reservations.head = this.#reservations.tail = null;
  }

  #changed(): void {
    this.userCodeRan();
    this.#onChange();
  }
}
