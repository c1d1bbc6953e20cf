import { High, halves, scratch } from "../time/halves.js";
import { Second, type Time } from "../time/time.js";

/**
 * The first continued-fraction approximation of `value` that a double cannot tell from it. So 0.3 is 3/10 and
 * 1 / 60 is 1/60, as their writer meant, though the doubles themselves are a little less.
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

/** More than the relative error of the few roundings in an estimate. */
const Slack = 2 ** -48;

/** Flips the top bit of a low half, so that it compares rightly as a signed integer. */
const Bias = 1 << 31;

function join(high: number, low: number): bigint {
  return (BigInt(high) << 32n) + BigInt(low - Bias);
}

/**
 * The arithmetic of a token bucket. No level is stored, so no rounding adds up: the tokens at hand are the
 * burst, less those taken since the bucket was last full, plus those earned since then.
 */
export class TokenMeter {
  readonly rate: number;
  readonly burst: number;
  /** It earns `#tokens` in `#nanoseconds`, exactly. */
  readonly #tokens: bigint;
  readonly #nanoseconds: bigint;
  readonly #perNanosecond: number;
  // Times are kept as two 32-bit halves, because each step on a bigint would allocate.
  #fullHigh = 0;
  #fullLow = 0;
  /** The latest time that it has seen. Time that a clock repeats earns nothing. */
  #latestHigh = Bias;
  #latestLow = Bias;
  #taken = 0;
  /** Tokens that were both earned and taken, set aside so that `#taken` stays a safe integer. */
  #settled: bigint | undefined;

  /** It is full at `now`. */
  constructor(rate: number, burst: number, now: Time) {
    const [tokens, seconds] = toFraction(rate);
    this.rate = rate;
    this.burst = burst;
    this.#tokens = tokens;
    this.#nanoseconds = seconds * Second;
    this.#perNanosecond = rate / 1e9;
    this.#see(now);
    this.#fill();
  }

  /** The whole tokens at hand at `now`. */
  available(now: Time): number {
    this.#see(now);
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

  /** The first time by which `count` more tokens can have been taken. It may lie past `MaxTime`. */
  timeOf(count: bigint): bigint {
    const needed = (this.#settled ?? 0n) + BigInt(this.#taken - this.burst) + count;
    return (
      join(this.#fullHigh, this.#fullLow) + (needed * this.#nanoseconds + this.#tokens - 1n) / this.#tokens
    );
  }

  #see(now: Time): void {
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
  }

  /** A double gives the whole tokens earned, unless it is too near a whole number to be trusted. */
  #earned(): number {
    const elapsed = (this.#latestHigh - this.#fullHigh) * 2 ** 32 + (this.#latestLow - this.#fullLow);
    const estimate = elapsed * this.#perNanosecond;
    const least = Math.floor(estimate * (1 - Slack));
    // Past what fills the bucket, the exact number does not matter.
    const isSure = least >= this.#taken || least === Math.floor(estimate * (1 + Slack));
    return isSure && this.#settled === undefined ? least : this.#earnedExactly();
  }

  #earnedExactly(): number {
    const elapsed = join(this.#latestHigh, this.#latestLow) - join(this.#fullHigh, this.#fullLow);
    return Number((elapsed * this.#tokens) / this.#nanoseconds - (this.#settled ?? 0n));
  }
}
