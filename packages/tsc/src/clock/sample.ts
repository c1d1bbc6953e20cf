import type { Time } from "@ring3/ktime";
import { ticksBetween } from "./parameters.js";

/** A reading of the reference, and the counter's value at that moment. */
export interface Sample {
  /** Midway between the counter's readings before and after the reference's. */
  readonly ticks: bigint;
  readonly time: Time;
  /** The ticks between those two readings. `ticks` is wrong by at most half of it. */
  readonly width: bigint;
}

/** Enough to warm the caches and to outlast a preemption or two. */
const Attempts = 8;

/**
 * The narrowest of several counter-reference-counter readings. Its width is negative if the counter went back in
 * all.
 */
export function takeSample(read: () => bigint, reference: () => Time): Sample {
  const attempt = (): Sample => {
    const before = read();
    const time = reference();
    const width = ticksBetween(before, read());
    return { ticks: BigInt.asUintN(64, before + width / 2n), time, width };
  };
  let best = attempt();
  for (let count = 1; count < Attempts; count++) {
    const next = attempt();
    if (best.width < 0n || (next.width >= 0n && next.width <= best.width)) best = next;
  }
  return best;
}
