import type { Duration, Time } from "../time/time.js";
import { shuffledKeys } from "./shuffle.js";

/** Node's timers that have the same process, deadline and delay. Node keeps them in one list, oldest first. */
interface Group {
  readonly owner: object | undefined;
  readonly delay: Duration;
  /** The `armingIndex` of its first timer. */
  readonly firstIndex: number;
  /** The key of its last timer. */
  key: number;
}

/** What is known of a timer when its place is chosen. */
interface Candidate {
  readonly next: Time;
  readonly owner?: object | undefined;
  readonly nodeDelay?: Duration;
  armingIndex?: number;
}

/** Drawn keys are 32-bit integers, which leaves 21 bits of a double to put one timer right behind another. */
const RightBehind = 2 ** -21;
const FirstPurge = 1024;

/**
 * Chooses, from a seed, the order of the timers that are due at the same instant.
 *
 * ring3's timers are shuffled freely. Node's timers only get orders that Node could produce. Those of equal delay stay
 * in the order of arming. Timer A may fire before an older timer B of another delay only if A was armed in the
 * callback of a timer that is older than B. Only then could real time have given A the earlier deadline.
 */
export class TimerOrder {
  readonly #draw: () => number;
  readonly #groups = new Map<Time, Group[]>();
  #purgeAt = FirstPurge;
  #armed = 0;
  /** The `armingIndex` of the timer that fired last, or Infinity if that was not one of Node's. */
  #parent = Infinity;

  constructor(seed: number) {
    this.#draw = shuffledKeys(seed);
  }

  /** Notes that `timer` is firing, and so is the cause of the timers that are armed next. */
  firing(timer: Candidate): void {
    this.#parent = timer.armingIndex ?? Infinity;
  }

  /** Returns the key of `timer`, which is being armed at `now`. Lower keys fire first. */
  keyOf(timer: Candidate, now: Time): number {
    const { owner, nodeDelay: delay } = timer;
    if (delay === undefined) return this.#draw();
    timer.armingIndex = this.#armed++;
    const groups = this.#groupsAt(timer.next, now);
    let own = groups.find((group) => group.owner === owner && group.delay === delay);
    if (own === undefined) {
      own = { owner, delay, firstIndex: timer.armingIndex, key: this.#draw() };
      groups.push(own);
    }
    for (const group of groups) {
      if (group.owner === owner && group.firstIndex < this.#parent) own.key = Math.max(own.key, group.key);
    }
    own.key += RightBehind;
    return own.key;
  }

  #groupsAt(deadline: Time, now: Time): Group[] {
    let groups = this.#groups.get(deadline);
    if (groups === undefined) {
      if (this.#groups.size >= this.#purgeAt) {
        for (const time of this.#groups.keys()) if (time <= now) this.#groups.delete(time);
        this.#purgeAt = Math.max(FirstPurge, this.#groups.size * 2);
      }
      groups = [];
      this.#groups.set(deadline, groups);
    }
    return groups;
  }
}
