import fc from "fast-check";
import { trace } from "./interpreter.mjs";
import { KernelMachine, Ring3Machine } from "./machines.mjs";
import { programs } from "./programs.mjs";

/**
 * Runs random programs of one kind on the kernel and on `library`. If they differ, returns the shortest program that
 * it can find, as lines that end with the call that differs. `onLines` gets each run on the kernel.
 */
export function findDifference(library, { kind = "epoll", seed, runs, onLines }) {
  const differ = (program) => {
    const expected = trace(new KernelMachine(), program);
    const actual = trace(new Ring3Machine(library), program);
    onLines?.(expected);
    const at = expected.findIndex((line, index) => line !== actual[index]);
    return at < 0 ? undefined : [...expected.slice(0, at), `Linux: ${expected[at]}`, `ring3: ${actual[at]}`];
  };
  const property = fc.property(programs[kind], (program) => differ(program) === undefined);
  const { counterexample } = fc.check(property, { seed, numRuns: runs });
  return counterexample === null ? undefined : differ(counterexample[0]);
}
