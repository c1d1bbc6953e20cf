// Where this thread's counters put a stamp. A native call with no argument and no result costs half as much as
// one with either, and a stamp read from here as numbers allocates nothing.

/** The slot's memory, which never moves. */
export const slotBuffer: ArrayBuffer = new ArrayBuffer(8);
/** The last stamp. */
export const slot: BigUint64Array = new BigUint64Array(slotBuffer);
/** The last stamp as two numbers, at {@link Low} and {@link High}. */
export const slotHalves: Uint32Array = new Uint32Array(slotBuffer);

/** The index of the less significant half of a 64-bit word. */
export const Low: number = new Uint32Array(BigUint64Array.of(1n).buffer).indexOf(1);
/** The index of the more significant half. */
export const High: number = 1 - Low;
