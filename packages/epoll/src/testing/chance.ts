import { shuffledKeys } from "@ring3/ktime/internal";
import { checkInteger, checkOptions, outOfRange, wrongType } from "@ring3/waiter/internal";

/** The options of every ready-made fault. */
export interface ChanceOptions {
  /** An integer that decides every choice the fault makes. The default is 0. */
  seed?: number | undefined;
  /** The share of reads or writes that it strikes, from 0 to 1. */
  probability?: number | undefined;
}

/** The repeatable choices of one fault, at all its sites. */
export class Chance {
  readonly #next: () => number;
  readonly #probability: number;

  /** @param kind Keeps faults of different kinds from making the same choices when they have one seed. */
  constructor(kind: string, options: ChanceOptions | undefined, usualProbability: number) {
    checkOptions(options);
    const { seed = 0, probability = usualProbability } = options ?? {};
    checkInteger("seed", seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
    if (typeof probability !== "number" || !(probability >= 0 && probability <= 1)) {
      const refusal = typeof probability === "number" ? outOfRange : wrongType;
      throw refusal("probability", "a number from 0 to 1", probability);
    }
    this.#next = shuffledKeys(seed);
    for (const letter of kind) this.#next = shuffledKeys(this.#next() + letter.charCodeAt(0));
    this.#probability = probability;
  }

  /** A number from 0 up to, and not including, 1. */
  fraction(): number {
    return (this.#next() >>> 0) / 2 ** 32;
  }

  /** Whether the fault strikes this time. */
  strikes(): boolean {
    return this.fraction() < this.#probability;
  }
}
