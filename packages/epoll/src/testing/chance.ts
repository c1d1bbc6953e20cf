import { shuffledKeys } from "@ring3/ktime/internal";
import { checkInteger, checkOptions, outOfRange, wrongType } from "@ring3/waiter/internal/arguments";

/**
 * The options that every ready-made fault takes.
 *
 * @category Ready-made faults
 */
export interface ChanceOptions {
  /** An integer that decides every choice the fault makes. The default is 0. */
  seed?: number | undefined;
  /** The share of reads or writes that the fault affects, from 0 to 1. */
  probability?: number | undefined;
}

/** The seeded random choices of one fault, shared by all the targets that it wraps. */
export class Chance {
  readonly #next: () => number;
  readonly #probability: number;

  /** @param kind Keeps faults of different kinds from making the same choices when they have the same seed. */
  constructor(kind: string, options: ChanceOptions | undefined, defaultProbability: number) {
    checkOptions(options);
    const { seed = 0, probability = defaultProbability } = options ?? {};
    checkInteger("seed", seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
    if (typeof probability !== "number" || !(probability >= 0 && probability <= 1)) {
      const refusal = typeof probability === "number" ? outOfRange : wrongType;
      throw refusal("probability", "a number from 0 to 1", probability);
    }
    this.#next = shuffledKeys(seed);
    for (const letter of kind) this.#next = shuffledKeys(this.#next() + letter.charCodeAt(0));
    this.#probability = probability;
  }

  /** Returns a number from 0 up to, and not including, 1. */
  fraction(): number {
    return (this.#next() >>> 0) / 2 ** 32;
  }

  /** Decides whether the fault affects this call. */
  strikes(): boolean {
    return this.fraction() < this.#probability;
  }
}
