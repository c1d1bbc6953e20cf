import { ticksBetween } from "./parameters.js";
import type { Sample } from "./sample.js";

/** A sample is slow if it is this many times as wide as the narrowest, and `Slack` more. */
const SlowFactor = 3;
/** The normal variation in the width of a sample, in nanoseconds. */
const Slack = 250;
/** A sample wider than this many nanoseconds is slow, whatever the others are. */
const Widest = 50_000;
/** The largest relative uncertainty that an estimate may have. */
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
 * The counter's frequency at the last of `samples`, or undefined if they do not determine it precisely enough.
 *
 * Each earlier sample bounds the frequency, provided that it has not changed since, and older samples bound it more
 * tightly. So this goes back for as long as all bounds agree. A steady counter uses all the samples, and one that
 * has just changed its rate uses only those since the change.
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
    const uncertainTicks = Number(sample.width + newest.width) / 2 + 1 + rate / 1e9;
    const uncertainty = (uncertainTicks * 1e9) / Number(newest.time - sample.time);
    least = Math.max(least, rate - uncertainty);
    most = Math.min(most, rate + uncertainty);
    if (least > most) break;
    if (uncertainty <= rate * Precision) estimate = rate;
  }
  return estimate;
}
