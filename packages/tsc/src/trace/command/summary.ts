import { printable, printableJSON, shorten } from "@ring3/waiter/internal/arguments";
import type { Legend } from "../names.js";
import { countOf, inBatches, type Progress, partOf, type SpanTable } from "../spans.js";
import { formatCount, formatTime } from "../viewer/units.js";
import { groupByTag, type Statistics, statisticsOf } from "./groups.js";

const MaxTags = 1_000_000;
/** The table cuts a longer name short. The JSON keeps it whole. */
const MaxShownName = 100;
/** The 64-bit words of a packed row. The total takes two, since it can pass 2^64. */
const RowWords = 8;

/** The statistics of one tag. */
interface SummaryRow extends Statistics {
  readonly tag: bigint;
}

/** The statistics of every tag, in ascending order of tag. As objects, a million rows would fill a small heap. */
export class Summary {
  /** The number of tags. */
  readonly size: number;
  readonly spans: number;
  /** How many spans stop before they start. */
  readonly reversed: number = 0;
  readonly #words: BigUint64Array;

  constructor(table: SpanTable, progress: Progress) {
    const groups = groupByTag(table, MaxTags, partOf(progress, 0, 0.5));
    this.size = groups.size;
    this.spans = countOf(table);
    this.#words = new BigUint64Array(groups.size * RowWords);
    for (let index = 0, done = 0; index < groups.size; index++) {
      progress((1 + done / this.spans) / 2);
      const group = groups.at(index);
      const { count, reversed, total, median, p99, max } = statisticsOf(table, group);
      const lengths = [total >> 64n, total, median ?? 0n, p99 ?? 0n, max ?? 0n];
      this.#words.set([group.tag, BigInt(count), BigInt(reversed), ...lengths], index * RowWords);
      this.reversed += reversed;
      done += count;
    }
  }

  at(index: number): SummaryRow {
    const word = (column: number): bigint => this.#words[index * RowWords + column] as bigint;
    const length = (column: number): bigint | null => (word(1) === word(2) ? null : word(column));
    return {
      tag: word(0),
      count: Number(word(1)),
      reversed: Number(word(2)),
      total: (word(3) << 64n) + word(4),
      median: length(5),
      p99: length(6),
      max: length(7),
    };
  }
}

/**
 * The summary as JSON, with lengths in cycles. Tags are strings, so that a reader with only doubles keeps every
 * digit.
 */
export function* summaryAsJSON(summary: Summary, { names, frequency }: Legend): Generator<string> {
  yield `{"frequency":${frequency ?? null},"tags":[`;
  yield* inBatches(summary.size, (index) => {
    const { tag, ...figures } = summary.at(index);
    const name = names.get(tag);
    const fields = Object.entries(figures).map(([key, figure]) => `"${key}":${figure}`);
    return `${index === 0 ? "" : ","}\n{"tag":"${tag}","name":${name === undefined ? null : printableJSON(name)},${fields}}`;
  });
  yield "\n]}\n";
}

/** The summary as a table. Names come last, where their width in a terminal cannot upset the columns. */
export function* summaryAsTable(summary: Summary, { names, frequency }: Legend): Generator<string> {
  const length = (cycles: bigint | null): string => {
    if (cycles === null) return "-";
    return frequency === undefined ? formatCount(cycles) : formatTime(Number(cycles) / frequency);
  };
  const cellsOf = ({ tag, count, total, median, p99, max }: SummaryRow): string[] => [
    String(tag),
    formatCount(count),
    ...[total, median, p99, max].map(length),
  ];
  // Each row is formatted twice, to measure it and to print it, because keeping all the cells takes too much memory.
  const heading = ["tag", "count", "total", "median", "p99", "max"];
  let widths = heading.map((cell) => cell.length);
  for (let index = 0; index < summary.size; index++) {
    widths = cellsOf(summary.at(index)).map((cell, column) => Math.max(cell.length, widths[column] ?? 0));
  }
  const line = (cells: readonly string[], name: string | undefined): string => {
    const figures = cells.map((cell, column) => cell.padStart(widths[column] ?? 0)).join("  ");
    return name === undefined ? `${figures}\n` : `${figures}  ${printable(shorten(name, MaxShownName))}\n`;
  };
  yield line(heading, names.size > 0 ? "name" : undefined);
  yield* inBatches(summary.size, (index) => {
    const row = summary.at(index);
    return line(cellsOf(row), names.get(row.tag));
  });

  const unit = frequency === undefined ? "lengths in cycles" : `at ${formatCount(frequency)} cycles a second`;
  yield `\n${formatCount(summary.spans, "span")}, ${unit}\n`;
  if (summary.reversed > 0) {
    yield `${formatCount(summary.reversed, "span")} with stop before start: counted, but given no length\n`;
  }
}
