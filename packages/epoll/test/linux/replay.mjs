import { readFileSync } from "node:fs";
import { formatLine, parseCall, perform } from "./calls.mjs";
import { Ring3Machine } from "./machines.mjs";

/** Programs with the answers that Linux gave, as lists of lines. */
export const recorded = readFileSync(new URL("recorded.txt", import.meta.url), "utf8")
  .split(/^#.*/m)
  .map((program) => program.split(/\r?\n/).filter(Boolean))
  .filter((lines) => lines.length > 0);

/** Runs the recorded programs on a copy of the package, and returns the lines with its answers. */
export function replay(exports) {
  return recorded.map((lines) => {
    const machine = new Ring3Machine(exports);
    return lines.map(parseCall).map((call) => formatLine(call, perform(machine, call)));
  });
}
