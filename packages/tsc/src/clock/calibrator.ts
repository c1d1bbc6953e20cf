import type { Time } from "@ring3/ktime";
import { saturate } from "@ring3/ktime/internal";
import { estimateFrequency, rateBetween, withoutSlow } from "./frequency.js";
import type { State } from "./page.js";
import { computeTime, Lifetime, Tolerance, ticksBetween, UpdateInterval } from "./parameters.js";
import type { ReferenceKind } from "./reference.js";
import type { Sample } from "./sample.js";

const SamplesKept = 10;
/** A sample taken within this many nanoseconds of the previous one is checked for a fault, but not kept. */
const MinSpacing = 50e6;
/** The nanoseconds until the next sample, when the last one produced no parameters. */
const RetryInterval = 250e6;
/** The fraction by which a healthy counter's rate may vary. Linux's own adjustments stay within it. */
const Wander = 500e-6;
const MinFrequency = 1e6;
const MaxFrequency = 1e11;
/** A counter is given up at this many faults, unless `GoodRun` good samples in a row come between them. */
const MaxFaults = 5;
/** This many good samples in a row clear a counter's count of faults, even after it was given up. */
const GoodRun = 5;

const Stopped = 1;
const WentBack = 2;
const Strayed = 3;
const Slow = 4;

/** Why the counter was given up, for a state's `givenUp`. */
export function describeFault(fault: number): string {
  const how = ["", "stops", "goes back", "strays from the reference", "cannot be read quickly"][fault];
  return `the counter keeps failing: it ${how}`;
}

function isPlausible(frequency: number): boolean {
  return frequency >= MinFrequency * (1 - Wander) && frequency <= MaxFrequency;
}

/** The nanoseconds by which a counter of this frequency has gained on the reference between two samples. */
function gain(from: Sample, to: Sample, frequency: number): number {
  return (Number(ticksBetween(from.ticks, to.ticks)) * 1e9) / frequency - Number(to.time - from.time);
}

/** Whether a healthy counter of this frequency could have produced both samples. */
function agree(from: Sample, to: Sample, frequency: number): boolean {
  if (!isPlausible(frequency)) return false;
  const uncertainty = (Number(from.width + to.width) * 1e9) / frequency / 2;
  return (
    Math.abs(gain(from, to, frequency)) <= Tolerance + Wander * Number(to.time - from.time) + uncertainty
  );
}

/** Turns samples into the state of a clock. It reads no clock itself. */
export class Calibrator {
  readonly state: State = {
    baseTicks: 0n,
    baseTime: 0n,
    frequency: 0,
    measured: 0,
    error: 0n,
    resets: 0,
    jumps: 0,
    rewinds: 0,
    givenUp: 0,
  };
  /** The nanoseconds until the next sample is due. */
  interval: number = RetryInterval;
  readonly #kind: ReferenceKind;
  /** The samples since the last fault, oldest first, including slow ones. */
  #samples: Sample[];
  #lastTime: Time;
  /** The rate across the last fault. If the next samples confirm it, the frequency has changed permanently. */
  #suspected = 0;
  #faults = 0;
  #goodRun = 0;

  constructor(kind: ReferenceKind, first: Sample) {
    this.#kind = kind;
    this.#samples = first.width < 0n ? [] : [first];
    this.#lastTime = first.time;
  }

  /** Whether a sample is overdue when the reference reads `time`. */
  isDue(time: Time): boolean {
    const elapsed = Number(time - this.#lastTime);
    return elapsed >= this.interval || elapsed < -Tolerance;
  }

  add(sample: Sample): void {
    const steppedBack = Number(this.#lastTime - sample.time) > Tolerance;
    this.#lastTime = sample.time;
    const { measured } = this.state;
    // A slow sample's width could hide a fault, so the comparison is with a quick one if there is any.
    const quick = measured === 0 ? [] : withoutSlow(this.#samples, measured);
    const last = quick.at(-1) ?? this.#samples.at(-1);
    if (steppedBack) {
      this.#reset(last, sample, true);
    } else if (sample.width < 0n) {
      this.#reset(last, sample, false);
      this.#recordFault(WentBack);
    } else if (last === undefined) {
      this.#samples = [sample];
    } else {
      this.#compare(last, sample);
    }
    if (this.state.givenUp !== 0) this.interval = UpdateInterval;
  }

  #compare(last: Sample, sample: Sample): void {
    const { measured } = this.state;
    const rate = rateBetween(last, sample);
    const spaced = Number(sample.time - last.time) >= MinSpacing;
    // The first rate has nothing to be compared with. A later one is believed once it has been seen twice.
    const believed = [measured, this.#suspected].find((frequency) => agree(last, sample, frequency));
    const isGood = measured === 0 ? !spaced || isPlausible(rate) : believed !== undefined;
    if (!isGood) {
      this.#reset(last, sample, false);
      this.#suspected = spaced ? rate : 0;
      this.#recordFault(sample.ticks === last.ticks ? Stopped : rate < 0 ? WentBack : Strayed);
    } else if (spaced) {
      // `measured` may be out of date. If the counter has sped up, that frequency would make every sample look slow.
      this.#keep(sample, believed ?? rate);
    }
  }

  #keep(sample: Sample, roughFrequency: number): void {
    this.#samples = [...this.#samples.slice(1 - SamplesKept), sample];
    const quick = withoutSlow(this.#samples, roughFrequency);
    const frequency = quick.at(-1) === sample ? estimateFrequency(quick) : undefined;
    if (frequency === undefined || !isPlausible(frequency)) {
      this.interval = RetryInterval;
      if (quick.length === 0 && this.#samples.length === SamplesKept) this.#giveUp(Slow);
      return;
    }
    this.#suspected = 0;
    this.state.measured = frequency;
    if (++this.#goodRun >= GoodRun) {
      this.#faults = 0;
      this.state.givenUp = 0;
    }
    if (this.state.givenUp === 0) this.#steer(sample, frequency);
  }

  /** Chooses parameters that continue from the clock's present time, and meet the reference one interval later. */
  #steer(sample: Sample, frequency: number): void {
    const state = this.state;
    // Once parameters have expired the clock returns the reference's time, so it has no error to correct.
    let time = state.frequency === 0 ? sample.time : computeTime(state, sample.ticks);
    if (Number(time - state.baseTime) >= Lifetime) time = sample.time;
    state.error = time - sample.time;
    state.baseTicks = sample.ticks;
    state.baseTime = time;
    state.frequency = (frequency * UpdateInterval) / (UpdateInterval - Number(state.error));
    this.interval = UpdateInterval;
  }

  /** Forgets every sample before `sample`. The clock returns the reference's time until the next sample. */
  #reset(last: Sample | undefined, sample: Sample, steppedBack: boolean): void {
    const state = this.state;
    const wasCalibrated = state.frequency !== 0;
    if (wasCalibrated) {
      state.resets++;
      if (last !== undefined) state.error = saturate(BigInt(Math.round(gain(last, sample, state.measured))));
    }
    // A fault of the counter and a step of the reference look alike, unless the reference cannot step.
    if (wasCalibrated || this.#kind !== "monotonic") state.jumps++;
    if (steppedBack || this.#kind === "realtime") state.rewinds++;
    state.frequency = 0;
    this.#samples = sample.width < 0n ? [] : [sample];
    this.interval = RetryInterval;
  }

  #recordFault(fault: number): void {
    this.#goodRun = 0;
    if (++this.#faults >= MaxFaults) this.#giveUp(fault);
  }

  #giveUp(fault: number): void {
    this.#goodRun = 0;
    this.state.givenUp = fault;
    this.state.frequency = 0;
  }
}
