import { availableParallelism, cpus } from "node:os";
import { hostHrtime } from "../host.js";
import { type Duration, Microsecond, saturate, type Time } from "../time/time.js";
import type { SampledClock } from "./clock.js";
import { NoClockEvents } from "./clock-bases.js";

class MonotonicClock extends NoClockEvents {
  now(): Time {
    return hostHrtime();
  }

  wallTimeUntil(time: Time, now: Time): Duration {
    return saturate(time - now);
  }
}

class ProcessCpuClock extends NoClockEvents {
  #cores: bigint | undefined;

  now(): Time {
    const { user, system } = process.cpuUsage();
    return BigInt(user + system) * Microsecond;
  }

  // Assumes that every core is busy, so that the estimate is never too long.
  wallTimeUntil(time: Time, now: Time): Duration {
    this.#cores ??= BigInt(Math.max(availableParallelism(), cpus().length));
    return saturate(time - now) / this.#cores;
  }
}

/**
 * Real time that never goes back, on the time base of `process.hrtime.bigint()`. It is never simulated.
 *
 * @category Clocks
 */
export const monotonicClock: SampledClock = new MonotonicClock();

/**
 * The CPU time that all threads of this process have used, in user and kernel mode, to the microsecond.
 *
 * @category Clocks
 */
export const processCpuClock: SampledClock = new ProcessCpuClock();
