import { High, halves, scratch } from "../time/halves.js";
import { Second, type Time } from "../time/time.js";

/**
 * Returns the first continued-fraction approximation of `value` that rounds to the same double. So 0.3 becomes 3/10
 * and 1 / 60 becomes 1/60, as the caller meant, although those doubles are slightly smaller.
 */
function toFraction(value: number): [numerator: bigint, denominator: bigint] {
  let scaled = value;
  let bottom = 1n;
  for (; !Number.isInteger(scaled); scaled *= 2) bottom *= 2n;
  let top = BigInt(scaled);
  let [p, q, lastP, lastQ] = [1n, 0n, 0n, 1n];
  do {
    const term = top / bottom;
    [top, bottom] = [bottom, top % bottom];
    [p, q, lastP, lastQ] = [term * p + lastP, term * q + lastQ, p, q];
  } while (bottom !== 0n && Number(p) / Number(q) !== value);
  return [p, q];
}

/** An upper bound on the relative rounding error of the estimate in `#earned`. */
const Slack = 2 ** -48;

/** Flips the top bit of a low half, so that it compares correctly as a signed integer. */
const Bias = 1 << 31;

function join(high: number, low: number): bigint {
  return (BigInt(high) << 32n) + BigInt(low - Bias);
}

/**
 * The arithmetic of a token bucket. No level is stored, so rounding errors cannot accumulate. The tokens at hand are
 * the burst, minus those taken since the bucket was last full, plus those earned since then.
 */
export class TokenMeter {
  readonly rate: number;
  readonly burst: number;
  /** The exact rate: the bucket earns `#tokens` in `#nanoseconds`. */
  readonly #tokens: bigint;
  readonly #nanoseconds: bigint;
  readonly #perNanosecond: number;
  // Times are kept as two 32-bit halves, because each step on a bigint would allocate.
  #fullHigh = 0;
  #fullLow = 0;
  /** The latest time seen so far. If the clock goes back, the time that it repeats earns nothing. */
  #latestHigh = Bias;
  #latestLow = Bias;
  #taken = 0;
  /** Tokens that were both earned and taken, set aside so that `#taken` stays a safe integer. */
  #settled: bigint | undefined;
  /** The part of a token that an earlier meter had earned, in units of 1 / `#nanoseconds`, and as a double. */
  #carried = 0n;
  #carriedEstimate = 0;

  /** Creates a meter that is full at `now`. */
  constructor(rate: number, burst: number, now: Time) {
    const [tokens, seconds] = toFraction(rate);
    this.rate = rate;
    this.burst = burst;
    this.#tokens = tokens;
    this.#nanoseconds = seconds * Second;
    this.#perNanosecond = rate / 1e9;
    this.#observe(now);
    this.#fill();
  }

  /**
   * Returns a meter with other limits that holds what this one holds at `now`, up to the new burst. The part of a
   * token that has been earned so far is kept too, or frequent changes would keep the bucket from ever earning one.
   */
  withLimits(rate: number, burst: number, now: Time): TokenMeter {
    const atHand = this.available(now);
    const meter = new TokenMeter(rate, burst, join(this.#latestHigh, this.#latestLow));
    if (atHand >= burst) return meter;
    meter.#taken = burst - atHand;
    meter.#carried = ((this.#progress() % this.#nanoseconds) * meter.#nanoseconds) / this.#nanoseconds;
    meter.#carriedEstimate = Number((meter.#carried << 64n) / meter.#nanoseconds) / 2 ** 64;
    return meter;
  }

  /** Returns the whole tokens at hand at `now`. */
  available(now: Time): number {
    this.#observe(now);
    const missing = this.#taken - this.#earned();
    if (missing > 0) return this.burst - missing;
    this.#fill();
    return this.burst;
  }

  /** Takes `count` of the tokens that {@link available} has just reported. */
  take(count: number): void {
    if (this.#taken + count > Number.MAX_SAFE_INTEGER) {
      const earned = this.#earnedExactly();
      this.#settled = (this.#settled ?? 0n) + BigInt(earned);
      this.#taken -= earned;
    }
    this.#taken += count;
  }

  /** Returns the earliest time at which `count` more tokens can have been taken. It may lie past `MaxTime`. */
  timeOf(count: bigint): bigint {
    const needed = (this.#settled ?? 0n) + BigInt(this.#taken - this.burst) + count;
    const missing = needed * this.#nanoseconds - this.#carried;
    return join(this.#fullHigh, this.#fullLow) + (missing + this.#tokens - 1n) / this.#tokens;
  }

  #observe(now: Time): void {
    scratch[0] = now;
    const high = halves[High] as number;
    const low = (halves[High ^ 1] as number) ^ Bias;
    if (high < this.#latestHigh || (high === this.#latestHigh && low < this.#latestLow)) return;
    this.#latestHigh = high;
    this.#latestLow = low;
  }

  #fill(): void {
    this.#fullHigh = this.#latestHigh;
    this.#fullLow = this.#latestLow;
    this.#taken = 0;
    this.#settled = undefined;
    this.#carried = 0n;
    this.#carriedEstimate = 0;
  }

  /** Returns the whole tokens earned. It uses a double, unless that is too near a whole number to be trusted. */
  #earned(): number {
    const elapsed = (this.#latestHigh - this.#fullHigh) * 2 ** 32 + (this.#latestLow - this.#fullLow);
    const estimate = elapsed * this.#perNanosecond + this.#carriedEstimate;
    const least = Math.floor(estimate * (1 - Slack));
    // Past what fills the bucket, the exact number does not matter.
    const isSure = least >= this.#taken || least === Math.floor(estimate * (1 + Slack));
    return isSure && this.#settled === undefined ? least : this.#earnedExactly();
  }

  #earnedExactly(): number {
    return Number(this.#progress() / this.#nanoseconds - (this.#settled ?? 0n));
  }

  /** Returns all that has been earned since the bucket was last full, in units of 1 / `#nanoseconds` of a token. */
  #progress(): bigint {
    const elapsed = join(this.#latestHigh, this.#latestLow) - join(this.#fullHigh, this.#fullLow);
    return elapsed * this.#tokens + this.#carried;
  }
}
