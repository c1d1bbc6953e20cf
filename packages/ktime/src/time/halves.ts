// One 64-bit word for each thread, with several views of it. Storing a bigint here and reading its halves splits
// it without the allocation, or the call into the runtime, that bigint operators cost.
//
// tsc's machine code also stores the cycle counter here, so the word has an ArrayBuffer of its own, which never
// moves. Everybody shares the word: read a value right after it is stored, before calling anything else.

/** The word, as a signed integer. */
export const scratch: BigInt64Array<ArrayBuffer> = new BigInt64Array(new ArrayBuffer(8));
/** The word, as an unsigned integer. */
export const unsignedScratch: BigUint64Array = new BigUint64Array(scratch.buffer);
/** The word, as two signed 32-bit halves. */
export const halves: Int32Array = new Int32Array(scratch.buffer);
/** The index of the more significant half of a 64-bit word. */
export const High: number = new Uint8Array(Uint16Array.of(1).buffer)[0] as number;
/** The index of the less significant half of a 64-bit word. */
export const Low: number = High ^ 1;
