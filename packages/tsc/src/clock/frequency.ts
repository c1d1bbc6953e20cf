import { ticksBetween } from "./parameters.js";
import type { Sample } from "./sample.js";

/** A sample is slow if it is this many times as wide as the narrowest, and `Slack` more. */
const SlowFactor = 3;
/** The nanoseconds by which widths vary with nothing amiss. */
const Slack = 250;
/** The nanoseconds past which a sample is slow, whatever the others are. */
const Widest = 50_000;
/** The most by which an estimate may be uncertain, as a part of itself. */
const Precision = 50e-6;

/** The ticks in a second, on average, from one sample to a later one. */
export function rateBetween(from: Sample, to: Sample): number {
  return (Number(ticksBetween(from.ticks, to.ticks)) * 1e9) / Number(to.time - from.time);
}

/** Those of `samples` that no preemption has stretched. `frequency` need only be rough. */
export function withoutSlow(samples: readonly Sample[], frequency: number): Sample[] {
  const nanoseconds = (sample: Sample): number => (Number(sample.width) * 1e9) / frequency;
  const narrowest = Math.min(...samples.map(nanoseconds));
  const limit = Math.min(SlowFactor * narrowest + Slack + 1e9 / frequency, Widest);
  return samples.filter((sample) => nanoseconds(sample) <= limit);
}

/**
 * The counter's frequency at the last of `samples`, if they tell it well enough.
 *
 * Each earlier sample bounds it, the more tightly the older it is, provided that it has not changed since. So
 * this goes back for as long as all bounds agree: a steady counter gets the whole baseline, and one that has
 * just changed its rate gets only the part since then.
 */
export function estimateFrequency(samples: readonly Sample[]): number | undefined {
  const [newest, ...earlier] = samples.toReversed();
  if (newest === undefined) return undefined;
  let least = 0;
  let most = Number.POSITIVE_INFINITY;
  let estimate: number | undefined;
  for (const sample of earlier) {
    const rate = rateBetween(sample, newest);
    // Half of each width, and the tick and the nanosecond to which the two clocks round.
    const doubtfulTicks = Number(sample.width + newest.width) / 2 + 1 + rate / 1e9;
    const doubt = (doubtfulTicks * 1e9) / Number(newest.time - sample.time);
    least = Math.max(least, rate - doubt);
    most = Math.min(most, rate + doubt);
    if (least > most) break;
    if (doubt <= rate * Precision) estimate = rate;
  }
  return estimate;
}
