import { checkBytes, checkOptions, outOfRange, wrongType } from "@ring3/waiter/internal/arguments";
import { readBinary } from "./binary.js";
import { readCSV } from "./csv.js";
import { TraceFormatError } from "./format-error.js";
import { countOf, type Progress, type Span, type SpanTable, startAt, stopAt, tagAt } from "./spans.js";
import { headOf, isText } from "./text.js";

/**
 * The options of {@link readTrace}.
 *
 * @category Reading
 */
export interface ReadTraceOptions {
  /** The format of the file. By default it is detected from the content, which can be wrong for another tool's file. */
  format?: "binary" | "csv" | undefined;
}

/** The spans of a trace in either format. */
export function readTable(
  bytes: Uint8Array,
  format: ReadTraceOptions["format"],
  progress?: Progress,
): SpanTable {
  if (format === undefined ? !isText(bytes) : format === "binary") return readBinary(bytes);
  if (/^\s*(?:\[\s*)?\{\s*"/.test(headOf(bytes))) {
    throw new TraceFormatError("this is JSON; a trace is read from binary or CSV", { line: 1 });
  }
  return readCSV(bytes, progress);
}

/**
 * Reads a trace in the binary or CSV format of the tsc-trace crate, and returns its spans in the file's order.
 * It accepts CSV as shells and spreadsheets save it again: with a byte-order mark, UTF-16, any line end,
 * semicolons or tabs, quotes, title and header rows, and empty rows.
 *
 * The whole file is checked before this returns. The result keeps no reference to `bytes`, and can be iterated
 * more than once.
 *
 * @throws TraceFormatError that names the offset or line, if a file is cut or a number is wrong or rounded;
 * TypeError or RangeError for a wrong argument.
 *
 * @example
 * ```ts
 * import { readTrace } from "@ring3/tsc/trace";
 *
 * for (const { tag, start, stop } of readTrace(Buffer.from("1,100,250,150\n"))) {
 *   console.log(`tag ${tag} took ${stop - start} cycles`);
 * }
 * ```
 *
 * @category Reading
 */
export function readTrace(bytes: Uint8Array, options?: ReadTraceOptions): Iterable<Span> {
  checkBytes("bytes", bytes);
  checkOptions(options);
  const format = options?.format;
  if (format !== undefined && format !== "binary" && format !== "csv") {
    throw (typeof format === "string" ? outOfRange : wrongType)("format", '"binary" or "csv"', format);
  }
  const table = readTable(bytes, format);
  return {
    *[Symbol.iterator](): Iterator<Span> {
      for (let index = 0; index < countOf(table); index++) {
        yield { tag: tagAt(table, index), start: startAt(table, index), stop: stopAt(table, index) };
      }
    },
  };
}
