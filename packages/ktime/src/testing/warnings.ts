import { unfaked } from "@ring3/waiter/internal";
import { findUnknownOption, quote } from "@ring3/waiter/internal/arguments";
import { outside } from "../host.js";
import { nodeGlobal } from "./node-global.js";
import { captureOrigin, describeOrigin, indentOrigin, isTopLevel, type Origin } from "./origin.js";

const texts = {
  RING3_REAL_WORK:
    "Wrap the promise that waits for it in hold(), or simulate sockets with new Network() from @ring3/netstack.",
  RING3_LONG_HOLD:
    "No simulated timer fires meanwhile, so work that depends on one never ends. If it calls a server that was started inside the simulation, start that server outside, or use new Network() from @ring3/netstack.",
  RING3_ENDED:
    "The timer will never fire. This code was started inside the simulation, and is still in its async context. Start shared objects before simulate() or in hold(() => …), and call a runner's done() after simulate() has settled.",
  RING3_SHARED_TIMER:
    "If it belongs to a shared object, such as a pool or a cache, that object no longer works properly. Make the object inside each simulation, and close it before the body ends.",
  RING3_SHARED_SOCKET:
    "The data leaves from the host that opened the connection, so faults of the writing host do not affect it. A client or a pool is probably kept in a module; give each host its own.",
  RING3_FAKE_TIMERS:
    "They hide simulated time from the code under test. Call jest.useRealTimers(), vi.useRealTimers() or Sinon's restore() first: at the top of the file if they are on globally, because a library may keep the fakes that it finds when it loads.",
  RING3_UNKNOWN_OPTION: "It has no effect. Check its spelling.",
  RING3_RUNTIME:
    "Some timers and clocks keep real time here, and time does not wait for file requests or other real work. Run simulations on Node.",
};

/** The warnings that have been given. A search over seeds would otherwise repeat each a hundred times. */
const given = new Set<string>();

/**
 * Emits a process warning, once for each kind and place.
 *
 * @param fallbacks Where to look for the place if `origin` has no frame of the user's own.
 */
export function warn(
  code: keyof typeof texts,
  problem: string,
  origin?: Origin,
  ...fallbacks: (Origin | undefined)[]
): void {
  const place = describeOrigin(origin, ...fallbacks);
  // The same line may be reached by different callers, and has other columns as an async frame.
  const line = place.split("\n").find((frame) => !frame.includes("node_modules")) ?? place;
  const key = code + (/[^\s(]+:\d+(?=:\d)/.exec(line) ?? line);
  if (given.has(key)) return;
  given.add(key);
  const message = `${problem}${indentOrigin(place)}\n${texts[code]}`;
  outside(() => emit(code, message));
}

function emit(code: string, message: string): void {
  // Node delivers a warning through `process.nextTick`. A fake one would hold it back, so use the real one meanwhile.
  const { nextTick } = process;
  process.nextTick = unfaked(process, "nextTick");
  try {
    process.emitWarning(message, { type: "SimulationWarning", code });
    // Jest gives tests a copy of `process`, whose listeners hear nothing from the real one.
    if (process === nodeGlobal().process) return;
    const warning = Object.assign(new Error(message), { name: "SimulationWarning", code });
    process.nextTick(() => process.emit("warning", warning));
  } finally {
    process.nextTick = nextTick;
  }
}

/** Warns if `options` has a name that is not `known`. An error would break programs that pass a larger object. */
export function warnOfUnknownOption(options: object | undefined, known: readonly string[]): void {
  const unknown = findUnknownOption(options, known);
  if (unknown === undefined) return;
  warn(
    "RING3_UNKNOWN_OPTION",
    `The option ${quote(unknown)} is not one of ${known.join(", ")}.`,
    captureOrigin(),
  );
}

/**
 * Warns of the intervals that a simulation leaves behind and that may belong to a shared object: those that a library
 * made, and those that other code than the body has made and unref'd. The rest are ordinary leftovers of a test.
 */
export function warnOfLostIntervals(intervals: ReadonlyMap<{ hasRef(): boolean }, Origin>): void {
  for (const [interval, origin] of intervals) {
    const byLibrary = describeOrigin(origin).split("\n")[0]?.includes("node_modules");
    if (byLibrary || (!interval.hasRef() && !isTopLevel(origin))) {
      warn("RING3_SHARED_TIMER", "An interval stops for good, because its simulation has ended.", origin);
    }
  }
}
