import { expect } from "vitest";
import { runNode } from "../../../../test/support/node.js";

/** Runs a script of test/long, which must succeed in silence on standard error, and returns what it printed. */
export async function runLong(script, args, flags = []) {
  const command = [...flags, `packages/tsc/test/long/${script}.mjs`, ...args.map(String)];
  const { code, stdout, stderr } = await runNode(command, { timeout: 300_000 });
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return stdout;
}

/** Tries every parser on `runs` generated texts. The script fails if one does more than linear work. */
export async function checkLinearParsers(runs) {
  const { worst, caught } = JSON.parse(await runLong("linear-parsers", [runs], ["--stack-size=5000"]));
  expect(caught).toEqual([true, true]);
  expect(Object.values(worst).map((work) => work > 0)).toEqual(Array(6).fill(true));
}

/** Terminates `count` workers at random moments. The script fails if the process aborts. */
export async function checkTerminations(count, mode) {
  const { starting, loading, reading } = JSON.parse(await runLong("terminations", [count, mode]));
  expect(starting + loading + reading).toBe(count);
}
