import { type Architecture, instructionBytes, sixteenBits } from "./architecture.js";

/** No later instruction begins until all earlier ones have finished. */
const Isync = 0x4c00012c;

/** The time base of POWER, which runs at a fixed rate and is the same on every core. */
export const ppc64le: Architecture = {
  source: "timebase",

  stamp(slot: bigint, fenced: boolean): number[] {
    const fence = fenced ? [Isync] : [];
    // From the top, an instruction is 6 bits of operation, two registers of 5 bits each, and 16 more bits.
    return instructionBytes([
      0x3c800000 | sixteenBits(slot, 48), // lis r4, bits        operation 15: r4 = bits << 16
      0x60840000 | sixteenBits(slot, 32), // ori r4, r4, bits    operation 24: r4 |= bits
      0x788407c6, //                         sldi r4, r4, 32     operation 30: rotate by 32, keep the top 32
      0x64840000 | sixteenBits(slot, 16), // oris r4, r4, bits   operation 25: r4 |= bits << 16
      0x60840000 | sixteenBits(slot, 0), //  ori r4, r4, bits
      ...fence,
      0x7c6c42a6, // mfspr r3, 268   operation 31, extended 339: register 268, the time base, into r3
      ...fence,
      0xf8640000, // std r3, 0(r4)   operation 62: store 64 bits
      0x4e800020, // blr             operation 19, extended 16: branch, always, to the link register
    ]);
  },
};
