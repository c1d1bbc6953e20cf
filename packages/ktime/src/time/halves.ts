// Takes a time apart without the allocation, or the call into the runtime, that bigint operators cost.

/** Store a time here, and read {@link halves} at once. */
export const scratch: BigInt64Array = new BigInt64Array(1);
/** The two 32-bit halves of {@link scratch}. */
export const halves: Int32Array = new Int32Array(scratch.buffer);
/** The index of the high half. The low one is at `High ^ 1`. */
export const High: number = new Uint8Array(Uint16Array.of(1).buffer)[0] as number;
