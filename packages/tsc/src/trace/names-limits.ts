// Tag names live on V8's heap, and V8 aborts the process when its heap is full. So a names file is measured before
// it is parsed, and refused if it may not fit.

import { getHeapStatistics } from "node:v8";
import { TraceFormatError } from "./format-error.js";
import { lineAt } from "./text.js";

/** The largest names file. Its text must fit in one string. */
export const MaxNamesBytes: number = 256 * 2 ** 20;
/** V8 slows to a crawl on an object with 2^23 properties, so stay under that. */
const MaxEntries = 8_000_000;
/** Names need two levels. The rest is for the settings of other tools, which are ignored. */
const MaxDepth = 1000;
/** Generous bounds on the heap that parsing needs, found by running it under `--max-old-space-size`. */
const HeapPerByte = 4;
const HeapPerEntry = 200;
/** V8's reported limit includes its young generation, which takes up to this much and can keep nothing. */
const YoungGeneration = 192 * 2 ** 20;
/** Any heap that can run the command has this much to spare. */
const AlwaysFree = 4 * 2 ** 20;

/**
 * Refuses a file of this size, with this many rows or JSON values, unless it can be parsed in the free heap.
 *
 * @throws TraceFormatError that says which limit the file is past.
 */
export function checkRoom(byteLength: number, entries: number): void {
  const refuse = (cause: string): Error => new TraceFormatError(cause, { line: 1 });
  if (entries > MaxEntries) throw refuse(`the file has more than ${MaxEntries.toLocaleString("en")} entries`);
  const needed = byteLength * HeapPerByte + entries * HeapPerEntry;
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  if (needed <= Math.max(AlwaysFree, limit - YoungGeneration - used)) return;
  const megabytes = 512 * Math.ceil((needed + used + YoungGeneration) / 2 ** 29);
  throw refuse(
    `the names are too large for Node's heap; use fewer, or set NODE_OPTIONS=--max-old-space-size=${megabytes}`,
  );
}

/**
 * Counts the values in JSON text without building them. The count may be too high, but is never too low.
 *
 * @throws TraceFormatError if the values are nested too deeply.
 */
export function countJSONValues(text: string): number {
  let values = 0;
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === "\\" ? 1 : 0;
    else if (character === ",") values++;
    else if (character === "]" || character === "}") depth--;
    else if (character === "[" || character === "{") {
      values++;
      if (++depth > MaxDepth)
        throw new TraceFormatError(`the JSON is nested more than ${MaxDepth} deep`, {
          line: lineAt(text, at),
        });
    }
  }
  return values;
}
