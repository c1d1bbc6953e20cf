/** A trace that cannot be read whole. Its message names the place and the cause. */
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
