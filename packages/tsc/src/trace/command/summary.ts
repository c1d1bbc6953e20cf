import type { Legend } from "../names.js";
import { countOf, inBatches, type Progress, partOf, type SpanTable } from "../spans.js";
import { formatCount, formatTime } from "../viewer/units.js";
import { printable } from "./failure.js";
import { groupByTag, type Statistics, statisticsOf } from "./groups.js";

const MaxTags = 1_000_000;

/** The statistics of one tag. */
export interface SummaryRow extends Statistics {
  readonly tag: bigint;
}

/** A row for each tag, in their order. */
export function summarize(table: SpanTable, progress: Progress): SummaryRow[] {
  let done = 0;
  return groupByTag(table, MaxTags, partOf(progress, 0, 0.5)).map((group) => {
    progress((1 + done / countOf(table)) / 2);
    done += group.indices.length;
    return { tag: group.tag, ...statisticsOf(table, group) };
  });
}

/** Figures are in cycles, with every digit. A tag is text, since it must survive a reader that has only doubles. */
export function* summaryAsJSON(rows: readonly SummaryRow[], { names, frequency }: Legend): Generator<string> {
  yield `{"frequency":${frequency ?? null},"tags":[`;
  yield* inBatches(rows.length, (index) => {
    const { tag, ...figures } = rows[index] as SummaryRow;
    const fields = Object.entries(figures).map(([key, figure]) => `"${key}":${figure}`);
    return `${index === 0 ? "" : ","}\n{"tag":"${tag}","name":${JSON.stringify(names.get(tag) ?? null)},${fields}}`;
  });
  yield "\n]}\n";
}

/** Names come last, where their width in a terminal cannot upset the columns. */
export function* summaryAsTable(
  rows: readonly SummaryRow[],
  { names, frequency }: Legend,
): Generator<string> {
  const length = (cycles: bigint | null): string => {
    if (cycles === null) return "-";
    return frequency === undefined ? formatCount(cycles) : formatTime(Number(cycles) / frequency);
  };
  const lines = [
    ["tag", "count", "total", "median", "p99", "max"],
    ...rows.map((row) => [
      String(row.tag),
      formatCount(row.count),
      ...[row.total, row.median, row.p99, row.max].map(length),
    ]),
  ];
  const widths = lines.reduce(
    (most, cells) => cells.map((cell, column) => Math.max(cell.length, most[column] ?? 0)),
    [] as number[],
  );
  yield* inBatches(lines.length, (index) => {
    const cells = (lines[index] ?? []).map((cell, column) => cell.padStart(widths[column] ?? 0));
    const row = rows[index - 1];
    const name = row === undefined ? names.size > 0 && "name" : names.get(row.tag);
    return `${cells.join("  ")}${name ? `  ${printable(name)}` : ""}\n`;
  });

  const sum = (key: "count" | "reversed"): number => rows.reduce((total, row) => total + row[key], 0);
  const unit = frequency === undefined ? "lengths in cycles" : `at ${formatCount(frequency)} cycles a second`;
  yield `\n${formatCount(sum("count"), "span")}, ${unit}\n`;
  if (sum("reversed") > 0) {
    yield `${formatCount(sum("reversed"), "span")} with stop before start: counted, but given no length\n`;
  }
}
