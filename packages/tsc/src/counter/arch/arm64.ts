import { type Architecture, instructionBytes, sixteenBits } from "./architecture.js";

/** No later instruction begins until all earlier ones have finished. */
const Isb = 0xd5033fdf;

/** The virtual count of arm64's generic timer, which runs at a fixed rate and is the same on every core. */
export const arm64: Architecture = {
  source: "cntvct",
  clearsCache: true,

  stamp(slot: bigint, fenced: boolean): number[] {
    const fence = fenced ? [Isb] : [];
    // In a move, bits 0 to 4 name the register, 5 to 20 hold the constant, and 21 and 22 say where it goes.
    return instructionBytes([
      0xd2800001 | (sixteenBits(slot, 0) << 5), //  movz x1, #bits           the rest of x1 becomes zero
      0xf2a00001 | (sixteenBits(slot, 16) << 5), // movk x1, #bits, lsl 16   the rest of x1 is kept
      0xf2c00001 | (sixteenBits(slot, 32) << 5), // movk x1, #bits, lsl 32
      0xf2e00001 | (sixteenBits(slot, 48) << 5), // movk x1, #bits, lsl 48
      ...fence,
      0xd53be040, // mrs x0, cntvct_el0   d53: read a system register; be04: S3_3_C14_C0_2; 0: into x0
      ...fence,
      0xf9000020, // str x0, [x1]         f90: store 64 bits; 020: x1 in bits 5 to 9, x0 in bits 0 to 4
      0xd65f03c0, // ret                  d65f: return; 3c0: to x30, in bits 5 to 9
    ]);
  },
};
