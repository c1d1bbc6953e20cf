import { endianness } from "node:os";
import { type Duration, Millisecond } from "@ring3/ktime";
import {
  addonsAreDisabled,
  describeDisabledAddons,
  hostHrtime,
  saturate,
  scratch,
  unsignedScratch,
  withoutTermination,
} from "@ring3/ktime/internal";
import { checkBoolean, checkOptions, wrongType } from "@ring3/waiter/internal/arguments";
import { rateBetween } from "../clock/frequency.js";
import { takeSample } from "../clock/sample.js";
import type { Architecture, Link } from "./arch/architecture.js";
import { arm64 } from "./arch/arm64.js";
import { ppc64le } from "./arch/ppc64le.js";
import { x64 } from "./arch/x64.js";
import { link, loadNative } from "./native.js";

/**
 * A source of stamps that counts up at a steady rate.
 *
 * @category Counter
 */
export interface Counter {
  /** The name of what it reads. The built-in names are `"rdtsc"`, `"cntvct"`, `"timebase"` and `"system"`. */
  readonly source: string;
  /** Returns a stamp, which is the count now, as an unsigned 64-bit integer. */
  read(): bigint;
}

/**
 * The CPU's counter or, where that cannot be used, the system's monotonic clock in nanoseconds.
 *
 * @category Counter
 */
export interface CycleCounter extends Counter {
  /** Why the source is `"system"`. Undefined for the CPU's counter. */
  readonly reason: string | undefined;
  /**
   * Returns the counter's rate, accurate to a few parts per million. For the CPU's counter, a thread's first call takes 10 ms to
   * measure it, and later calls return the same figure.
   */
  ticksPerSecond(): number;
  /**
   * Converts a difference of two stamps to a duration, using {@link ticksPerSecond}.
   *
   * @throws TypeError if `ticks` is not a bigint.
   */
  toNanoseconds(ticks: bigint): Duration;
}

/**
 * The options of {@link cycleCounter}.
 *
 * @category Counter
 */
export interface CycleCounterOptions {
  /** Keeps the CPU from moving other instructions across the read, which makes it slower. */
  fenced?: boolean | undefined;
  /** Uses the instruction even if the CPU or the kernel does not vouch for it. */
  force?: boolean | undefined;
}

/** A local name, because V8 checks an imported one at every use. */
const slot = unsignedScratch;

const MeasuringTime = 10n * Millisecond;
/** The rate of the CPU's counter, which its fenced and unfenced readers share. */
let measuredRate: number | undefined;

function measureRate(read: () => bigint): number {
  const first = takeSample(read, hostHrtime);
  let last = first;
  while (last.time - first.time < MeasuringTime) last = takeSample(read, hostHrtime);
  return Math.max(1, Math.round(rateBetween(first, last)));
}

function stampSystem(): void {
  slot[0] = hostHrtime();
}

/** What {@link cycleCounter} returns, with the parts that only this package uses. */
export class BuiltInCounter implements CycleCounter {
  readonly source: string;
  readonly reason: string | undefined;
  /**
   * Stores a stamp in ktime's scratch word, without allocating. It needs no `this`. A native call with no argument
   * and no result costs half as much as one with either.
   */
  readonly stamp: () => void;
  readonly fenced: boolean;

  constructor(source: string, stamp: () => void, fenced: boolean, reason?: string) {
    this.source = source;
    this.reason = reason;
    this.stamp = stamp;
    this.fenced = fenced;
  }

  read(): bigint {
    this.stamp();
    return slot[0] as bigint;
  }

  ticksPerSecond(): number {
    if (this.source === "system") return 1e9;
    measuredRate ??= measureRate(() => this.read());
    return measuredRate;
  }

  toNanoseconds(ticks: bigint): Duration {
    if (typeof ticks !== "bigint") throw wrongType("ticks", "a bigint", ticks);
    return saturate((ticks * 1_000_000_000n) / BigInt(this.ticksPerSecond()));
  }
}

/** The system's monotonic clock, standing in for the CPU's counter. */
export function systemCounter(fenced: boolean, reason: string): BuiltInCounter {
  return new BuiltInCounter("system", stampSystem, fenced, reason);
}

const architectures: Partial<Record<string, Architecture>> = { x64, arm64, ppc64: ppc64le };

function open(fenced: boolean, force: boolean): BuiltInCounter {
  const architecture = endianness() === "LE" ? architectures[process.arch] : undefined;
  // Elsewhere, running code that is not signed can end the process instead of failing.
  if (process.platform !== "linux" || architecture === undefined) {
    return systemCounter(fenced, `the CPU's counter is not supported on ${process.platform} ${process.arch}`);
  }
  if (addonsAreDisabled())
    return systemCounter(fenced, `koffi cannot be loaded: ${describeDisabledAddons()}`);
  const rejection = force ? undefined : architecture.kernelObjection?.();
  if (rejection !== undefined) return systemCounter(fenced, rejection);
  try {
    const address = loadNative().koffi.address(scratch.buffer);
    const linkHere: Link = (code) => link(code, architecture.clearsCache === true);
    const objection = force ? undefined : architecture.cpuObjection?.(address, linkHere);
    if (objection !== undefined) return systemCounter(fenced, objection);
    return new BuiltInCounter(architecture.source, linkHere(architecture.stamp(address, fenced)), fenced);
  } catch (error) {
    return systemCounter(fenced, (error as Error).message);
  }
}

const opened: (BuiltInCounter | undefined)[] = [];

/** Like {@link cycleCounter}, for this package's own use. */
export function builtInCounter(fenced: boolean, force: boolean): BuiltInCounter {
  const index = (fenced ? 1 : 0) + (force ? 2 : 0);
  opened[index] ??= withoutTermination(() => open(fenced, force));
  return opened[index];
}

/**
 * Returns the CPU's cycle counter, or the system's monotonic clock if the counter cannot be used. On x86-64 the CPU
 * must report a constant rate, and the kernel must list the counter as a clock source. The counter also needs koffi and
 * executable memory. After a fallback, `reason` says what was missing. The result is never simulated.
 *
 * @throws TypeError for a wrong option.
 *
 * @example
 * ```ts
 * import { cycleCounter } from "@ring3/tsc";
 *
 * const counter = cycleCounter({ fenced: true });
 * const start = counter.read();
 * JSON.parse("[1, 2, 3]");
 * console.log(`${counter.toNanoseconds(counter.read() - start)} ns, by ${counter.source}`);
 * ```
 *
 * @category Counter
 */
export function cycleCounter(options?: CycleCounterOptions): CycleCounter {
  checkOptions(options);
  const { fenced = false, force = false } = options ?? {};
  checkBoolean("fenced", fenced);
  checkBoolean("force", force);
  return builtInCounter(fenced, force);
}

/**
 * Reads the default {@link cycleCounter}. The result is in cycles, or in nanoseconds if the source is `"system"`.
 *
 * @example
 * ```ts
 * import { rdtsc } from "@ring3/tsc";
 *
 * const start = rdtsc();
 * JSON.parse("[1, 2, 3]");
 * console.log(`${rdtsc() - start} ticks`);
 * ```
 *
 * @category Counter
 */
export function rdtsc(): bigint {
  return (opened[0] ?? builtInCounter(false, false)).read();
}

/** Throws a TypeError unless `counter` is a {@link Counter}. */
export function checkCounter(counter: Counter): void {
  if (typeof counter?.read !== "function" || typeof counter.source !== "string") {
    throw wrongType("counter", "a Counter, with source and read", counter);
  }
}
