/** Makes machine code callable. The code takes no argument and returns nothing: it stores its result in memory. */
export type Link = (code: readonly number[]) => () => void;

/** How to read the counter on one kind of CPU, and whether to trust it. */
export interface Architecture {
  /** The counter's `source`. */
  readonly source: string;
  /** Code that stores the counter, as 64 little-endian bits, at the address `slot`. */
  stamp(slot: bigint, fenced: boolean): number[];
  /** Whether new code must be pushed from the data cache to the instruction cache by a call. */
  readonly clearsCache?: boolean;
  /** Why the kernel does not trust the counter. Absent where Linux never rejects it. */
  kernelObjection?(): string | undefined;
  /** Why the CPU does not vouch for the counter. Absent where the architecture fixes its rate. */
  cpuObjection?(slot: bigint, link: Link): string | undefined;
}

/** The bytes of 32-bit instructions, in little-endian order. */
export function instructionBytes(words: readonly number[]): number[] {
  return words.flatMap((word) => [0, 8, 16, 24].map((shift) => (word >>> shift) & 0xff));
}

/** The 16 bits of `address` that begin at bit `from`. */
export function sixteenBits(address: bigint, from: number): number {
  return Number(BigInt.asUintN(16, address >> BigInt(from)));
}
