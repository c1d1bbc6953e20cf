/**
 * The error for a trace that cannot be read whole. Its message names the place and the cause.
 *
 * @example
 * ```ts
 * import { readTrace, TraceFormatError } from "@ring3/tsc/trace";
 *
 * try {
 *   readTrace(Buffer.from("1,100,250,150\n2,300"));
 * } catch (error) {
 *   if (error instanceof TraceFormatError) console.log(error.message); // line 2: stop is missing
 * }
 * ```
 *
 * @category Reading
 */
export class TraceFormatError extends Error {
  /** In a text file, the line at fault, counted from 1. */
  readonly line: number | undefined;
  /** In a binary file, the offset of the record at fault, in bytes. */
  readonly offset: number | undefined;

  /** The message is the place, then `cause`. */
  constructor(cause: string, place: { line: number } | { offset: number }) {
    super(`${"line" in place ? `line ${place.line}` : `offset ${place.offset}`}: ${cause}`);
    this.name = "TraceFormatError";
    this.line = "line" in place ? place.line : undefined;
    this.offset = "offset" in place ? place.offset : undefined;
  }
}
