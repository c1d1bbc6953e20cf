import { readFileSync } from "node:fs";
import { halves } from "@ring3/ktime/internal";
import type { Architecture, Link } from "./architecture.js";

/** No later instruction begins until all earlier ones have finished. */
const Lfence = [0x0f, 0xae, 0xe8];

/** Stores edx:eax at `slot`, and returns. One store, so that a 64-bit load of it is forwarded at once. */
function storeAndReturn(slot: bigint): number[] {
  return [
    ...[0x48, 0xc1, 0xe2, 0x20], // shl rdx, 32      48: 64-bit; c1: shift by a byte; e2: left, rdx; 20: 32
    ...[0x48, 0x09, 0xd0], //       or rax, rdx      48: 64-bit; 09: or; d0: rdx into rax
    ...[0x48, 0xa3], //             mov [slot], rax  48: 64-bit; a3: store at the address that follows
    ...new Uint8Array(BigUint64Array.of(slot).buffer),
    0xc3, //                        ret
  ];
}

/** The registers eax and edx that `cpuid` returns for `leaf`. */
function cpuid(leaf: number, slot: bigint, link: Link): { eax: number; edx: number } {
  link([
    0x53, //                        push rbx         cpuid overwrites it, and the caller expects it preserved
    0xb8, //                        mov eax, leaf    the four bytes that follow
    ...new Uint8Array(Uint32Array.of(leaf).buffer),
    ...[0x0f, 0xa2], //             cpuid
    0x5b, //                        pop rbx
    ...storeAndReturn(slot),
  ])();
  return { eax: (halves[0] as number) >>> 0, edx: (halves[1] as number) >>> 0 };
}

const HighestLeaf = 0x8000_0000;
const PowerManagementLeaf = 0x8000_0007;
const InvariantBit = 1 << 8;

const ClockSourcesPath = "/sys/devices/system/clocksource/clocksource0/available_clocksource";

/** The clock sources that the kernel trusts. The list is empty if it is hidden, as in some sandboxes. */
function readClockSources(): string[] {
  try {
    return readFileSync(ClockSourcesPath, "latin1").match(/\S+/g) ?? [];
  } catch {
    return [];
  }
}

/** The time-stamp counter of x86-64. */
export const x64: Architecture = {
  source: "rdtsc",

  stamp(slot: bigint, fenced: boolean): number[] {
    const fence = fenced ? Lfence : [];
    return [
      ...fence,
      ...[0x0f, 0x31], //           rdtsc            the high half into edx, the low half into eax
      ...fence,
      ...storeAndReturn(slot),
    ];
  },

  // Linux takes the counter off its list when it finds the counter unstable. It may list the counter and still
  // prefer another source, which is no rejection.
  kernelObjection(): string | undefined {
    const names = readClockSources();
    if (names.includes("tsc") || names.includes("tsc-early")) return undefined;
    if (names.length === 0)
      return `the kernel does not vouch for the time-stamp counter: ${ClockSourcesPath} cannot be read`;
    return `the kernel has rejected the time-stamp counter: its clock sources are ${names.join(", ")}`;
  },

  cpuObjection(slot: bigint, link: Link): string | undefined {
    const invariant =
      cpuid(HighestLeaf, slot, link).eax >= PowerManagementLeaf &&
      (cpuid(PowerManagementLeaf, slot, link).edx & InvariantBit) !== 0;
    return invariant ? undefined : "the CPU does not report an invariant time-stamp counter";
  },
};
