// Measures the work of a call without a clock, so the result is the same however busy the machine is. The work is
// the sum of three counts: the blocks of the packages' code that ran, the steps of regular expressions, and the
// characters and elements that built-in methods went through.
//
// This changes built-in prototypes and turns on V8's coverage, so import it first, in a process of its own.

import { Session } from "node:inspector";
import { execCountingSteps } from "./regexp-steps.mjs";

const session = new Session();
session.connect();
session.post("Profiler.enable");
session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });

/** The blocks that have run since the last call. */
function takeBlockCount() {
  let blocks = 0;
  session.post("Profiler.takePreciseCoverage", (_error, { result }) => {
    const functions = result
      .filter(({ url }) => url.includes("/dist/"))
      .flatMap((script) => script.functions);
    for (const { ranges } of functions) for (const { count } of ranges) blocks += count;
  });
  return blocks;
}

let counting = false;
let work = 0;
let limit = 0;
let failure;

/** Replaces a method with `measure`, which returns its result and its cost, while work is being counted. */
function replace(prototype, name, measure) {
  const original = prototype[name];
  prototype[name] = function (...args) {
    if (!counting) return original.apply(this, args);
    counting = false;
    try {
      const { result, steps } = measure(this, args, original);
      work += steps;
      return result;
    } catch (error) {
      failure = error;
      throw error;
    } finally {
      // There is no need to count the rest of a quadratic run, which would take long.
      counting = work <= limit;
    }
  };
}

function charge(prototype, names, cost) {
  for (const name of names) {
    replace(prototype, name, (subject, args, original) => {
      const result = original.apply(subject, args);
      return { result, steps: cost(subject, args, result) };
    });
  }
}

// `test`, `match`, `search`, `replace` and `split` all call `exec` once it has been replaced.
replace(RegExp.prototype, "exec", (pattern, [subject]) => execCountingSteps(pattern, String(subject)));
for (const prototype of [String.prototype, Array.prototype]) {
  charge(
    prototype,
    ["indexOf"],
    (subject, [, from = 0], found) => (found < 0 ? subject.length : found) - from,
  );
  charge(prototype, ["slice", "concat"], (_subject, _args, result) => result.length);
  charge(prototype, ["includes", "lastIndexOf"], (subject) => subject.length);
}
charge(Array.prototype, ["join", "shift", "unshift", "splice"], (subject) => subject.length);
for (const name of ["split", "replace", "replaceAll", "trim", "trimEnd", "trimStart", "toLowerCase"]) {
  // These may call `exec`, so counting goes on inside them.
  const original = String.prototype[name];
  String.prototype[name] = function (...args) {
    if (counting) work += this.length;
    return original.apply(this, args);
  };
}

/** The work that `action` does, whether it returns or refuses its input. Counting stops soon after `most`. */
export function countWork(action, most) {
  takeBlockCount();
  [counting, work, limit, failure] = [true, 0, most, undefined];
  try {
    action();
  } catch (error) {
    if (error.name !== "TraceFormatError" && !/must be/.test(error.message)) failure ??= error;
  } finally {
    counting = false;
  }
  if (failure !== undefined) throw failure;
  return work + takeBlockCount();
}
