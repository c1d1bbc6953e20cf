import { realtimeClock, Second, type Time } from "@ring3/ktime";
import { hostHrtime, outside } from "@ring3/ktime/internal";
import { checkTime, wrongType } from "@ring3/waiter/internal/arguments";
import { loadNative } from "../counter/native.js";

/**
 * What a {@link CalibratedClock} follows: one of the system's clocks, or a function that returns nanoseconds.
 *
 * @category Clock
 */
export type Reference = "monotonic" | "realtime" | (() => Time);

/** The description of a reference that can be sent to another thread. */
export type ReferenceKind = "monotonic" | "realtime" | "custom";

const ClockRealtime = 0;

/** `clock_gettime`, where its `timespec` is known to be two 64-bit integers. */
function openNanosecondClock(): (() => Time) | undefined {
  if (process.platform === "win32" || !process.arch.includes("64")) return undefined;
  try {
    const getTime = loadNative().declare<(clock: number, into: BigInt64Array) => number>(
      "int clock_gettime(int, void *)",
    );
    const timespec = new BigInt64Array(new ArrayBuffer(16));
    if (getTime(ClockRealtime, timespec) !== 0) return undefined;
    return () => {
      getTime(ClockRealtime, timespec);
      return (timespec[0] as bigint) * Second + (timespec[1] as bigint);
    };
  } catch {
    return undefined;
  }
}

let readRealtime: (() => Time) | undefined;

/**
 * Returns a function that reads the system's time since the Unix epoch, never simulated. Without koffi it uses
 * ktime's realtime clock, which runs as smoothly but may be off by a fraction of a millisecond.
 */
function openRealtime(): () => Time {
  readRealtime ??= openNanosecondClock() ?? (() => outside(() => realtimeClock.now()));
  return readRealtime;
}

/** The function that reads `reference`. */
export function openReference(reference: Reference): () => Time {
  if (reference === "monotonic") return hostHrtime;
  if (reference === "realtime") return openRealtime();
  if (typeof reference !== "function") {
    throw wrongType("reference", '"monotonic", "realtime" or a function', reference);
  }
  return () => {
    const time = reference();
    checkTime("the result of reference()", time);
    return time;
  };
}
