import { CalibratedClock } from "@ring3/tsc";

export const Microsecond = 1e3;
export const Millisecond = 1e6;
export const Second = 1e9;

/** A counter and a reference that move only when told to, with a clock on them that never updates itself. */
export class Machine {
  /** The counter, in billionths of a tick. */
  #nanoticks;
  frequency;
  time;
  stopped = false;
  /** The nanoseconds that pass in each read of the reference, before and after it is taken. */
  stretch = () => [0, 0];
  referenceReads = 0;

  constructor({ frequency = 2.5e9, ticks = 1_000_000_000_000n, time = 5_000_000_000_000n, ...options } = {}) {
    this.frequency = frequency;
    this.ticks = ticks;
    this.time = time;
    this.options = {
      counter: { source: "scripted", read: () => this.ticks },
      reference: () => this.#readReference(),
      autoUpdate: false,
      ...options,
    };
    this.clock = new CalibratedClock(this.options);
  }

  get ticks() {
    return BigInt.asUintN(64, this.#nanoticks / 1_000_000_000n);
  }

  set ticks(ticks) {
    this.#nanoticks = ticks * 1_000_000_000n;
  }

  #readReference() {
    this.referenceReads++;
    const [before, after] = this.stretch();
    this.pass(before);
    const time = this.time;
    this.pass(after);
    return time;
  }

  pass(nanoseconds) {
    const elapsed = BigInt(Math.round(nanoseconds));
    this.time += elapsed;
    if (!this.stopped) this.#nanoticks += elapsed * BigInt(Math.round(this.frequency));
  }

  /** Moves the counter alone, by the ticks of so many nanoseconds. */
  leap(nanoseconds) {
    this.#nanoticks += BigInt(Math.round(nanoseconds)) * BigInt(Math.round(this.frequency));
  }

  /** The nanoseconds by which `clock` is ahead of the reference. */
  error(clock = this.clock) {
    return Number(clock.now() - this.time);
  }

  /** Lets time pass in ten steps, and returns the worst error. Throws if the clock goes back. */
  watch(nanoseconds, clock = this.clock) {
    let worst = 0;
    let last = clock.now();
    for (let step = 0; step < 10; step++) {
      this.pass(nanoseconds / 10);
      const now = clock.now();
      if (now < last) throw new Error(`the clock went back by ${last - now} ns`);
      last = now;
      worst = Math.max(worst, Math.abs(Number(now - this.time)));
    }
    return worst;
  }

  /** Watches and updates `count` times, and returns the worst error. */
  run(count, interval = Second) {
    let worst = 0;
    for (let round = 0; round < count; round++) {
      worst = Math.max(worst, this.watch(interval));
      const before = this.clock.now();
      this.clock.update();
      if (this.clock.now() < before) throw new Error("an update set the clock back");
    }
    return worst;
  }

  /** Whether `clock` tells the time without the reference, and to within a microsecond, for half a second. */
  isOnCounter(clock = this.clock) {
    const reads = this.referenceReads;
    return this.watch(Second / 2, clock) < Microsecond && this.referenceReads === reads;
  }
}

/** A machine whose clock has settled. */
export function calibrated(options) {
  const machine = new Machine(options);
  machine.run(3);
  return machine;
}

/** The events that `clock` announces from now on. */
export function eventsOf(clock) {
  const events = [];
  for (const event of ["calibrated", "reset", "fallback"]) clock.on(event, () => events.push(event));
  return events;
}
