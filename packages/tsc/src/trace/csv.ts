import { quote } from "@ring3/waiter/internal/arguments";
import { type Columns, chooseColumns, columnsNamed, suggestsOtherOrder, type Title } from "./columns.js";
import { TraceFormatError } from "./format-error.js";
import { looksNumeric, parseU64 } from "./numbers.js";
import { eachRow } from "./rows.js";
import { countOf, inBatches, type Progress, type SpanTable, startAt, stopAt, tagAt } from "./spans.js";

/** `tag,start,stop,stop-start` for each span. The difference wraps at 2^64, as it does in the tsc-trace crate. */
export function writeCSV(table: SpanTable, progress?: Progress): Iterable<string> {
  const row = (index: number): string => {
    const start = startAt(table, index);
    const stop = stopAt(table, index);
    return `${tagAt(table, index)},${start},${stop},${BigInt.asUintN(64, stop - start)}\n`;
  };
  return inBatches(countOf(table), row, progress);
}

/** The fourth column is redundant, so it serves as a checksum that reveals cut and rounded numbers. */
function checkLength(cell: string, start: bigint, stop: bigint, line: number): void {
  const negative = cell.startsWith("-");
  const size = parseU64("stop-start", negative ? cell.slice(1) : cell, line);
  if (negative ? size === start - stop : size === BigInt.asUintN(64, stop - start)) return;
  const cause =
    stop >= 10n ** 15n ? "a spreadsheet keeps only 15 digits of a number" : "the row is cut or was edited";
  throw new TraceFormatError(`stop-start is ${cell}, but ${stop} - ${start} is ${stop - start}; ${cause}`, {
    line,
  });
}

/** The spans in CSV text. Rows above the first span may say anything; after it, only a header may recur. */
export function readCSV(bytes: Uint8Array, progress?: Progress): SpanTable {
  let table = new BigUint64Array(3 * 1024);
  let used = 0;
  let columns: Columns | undefined;
  let at: Columns | undefined;
  let hasLength = false;
  let title: Title | undefined;
  let header: Title | undefined;

  const visit = (cells: string[], line: number): void => {
    if (!looksNumeric(cells[0] ?? "") && cells.filter(looksNumeric).length < 2) {
      const named = columnsNamed(cells);
      columns = named ?? columns;
      if (named !== undefined || used === 0) {
        title ??= { cells, line };
        // Other text, such as a row of units, may stand between a header and its spans.
        if (named !== undefined || (columns === undefined && suggestsOtherOrder(cells)))
          header = { cells, line };
        at = undefined;
        return;
      }
    }
    at ??= chooseColumns(cells, header, columns);
    const tag = parseU64("tag", cells[at.tag] ?? "", line);
    const start = parseU64("start", cells[at.start] ?? "", line);
    const stop = parseU64("stop", cells[at.stop] ?? "", line);
    const length = cells[at.length] ?? "";
    // Once one row has a length they all must, or a last row that is cut inside `stop` would pass.
    hasLength ||= length !== "";
    if (hasLength) checkLength(length, start, stop, line);

    if (used === table.length) {
      const larger = new BigUint64Array(used * 2);
      larger.set(table);
      table = larger;
    }
    table[used++] = tag;
    table[used++] = start;
    table[used++] = stop;
  };
  eachRow(bytes, visit, progress);

  if (used === 0 && columns === undefined && title !== undefined) {
    const cause = `no row is tag,start,stop,stop-start; the text begins ${quote(title.cells.join(","))}`;
    throw new TraceFormatError(cause, { line: title.line });
  }
  return table.subarray(0, used);
}
