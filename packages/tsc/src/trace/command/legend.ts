import { type Legend, readNames } from "../names.js";
import { checkRoom, MaxNamesBytes } from "../names-limits.js";
import { Failure } from "./failure.js";
import { labelOf, readInput, type SizeLimit } from "./files.js";
import type { Request } from "./request.js";

const namesLimit: SizeLimit = { bytes: MaxNamesBytes, refusal: "a names file must be 256 MiB or less" };
/** Two threads that measure the rate of one counter differ by far less than this share. */
const FrequencyTolerance = 0.01;

/** Whether both frequencies are known, and too far apart to be those of one counter. */
function ratesDiffer(earlier: number | undefined, later: number | undefined): boolean {
  return earlier !== undefined && later !== undefined && Math.abs(later / earlier - 1) > FrequencyTolerance;
}

/** Reads and joins the names files. A later file wins, and `--frequency` wins over them all. */
export async function readLegend({ inputs, names: paths, frequency: given }: Request): Promise<Legend> {
  let names = new Map<bigint, string>();
  let frequency: number | undefined;
  for (const path of paths) {
    const read = (bytes: Uint8Array): Legend => {
      const legend = readNames(bytes);
      if (names.size > 0) checkRoom(0, names.size + legend.names.size);
      return legend;
    };
    const next = await readInput(path, read, namesLimit);
    if (given === undefined && inputs.length > 1 && ratesDiffer(frequency, next.frequency)) {
      const conflict = `its counter runs at ${next.frequency} Hz, and that of an earlier names file at ${frequency} Hz`;
      throw new Failure(`${labelOf(path)}: ${conflict}; run the command once for each counter's traces`);
    }
    if (names.size === 0) names = next.names as Map<bigint, string>;
    else for (const [tag, name] of next.names) names.set(tag, name);
    frequency = next.frequency ?? frequency;
  }
  return { names, frequency: given ?? frequency };
}
