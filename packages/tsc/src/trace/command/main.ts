import { createRequire } from "node:module";
import { basename } from "node:path";
import { printable } from "@ring3/waiter/internal/arguments";
import { writeBinary } from "../binary.js";
import { writeChrome } from "../chrome.js";
import { writeCSV } from "../csv.js";
import { readTable } from "../read.js";
import {
  countOf,
  isBlank,
  type Progress,
  retain,
  type SpanTable,
  startAt,
  type Thread,
  tagAt,
  totalOf,
} from "../spans.js";
import { formatCount } from "../viewer/units.js";
import { compressionOf } from "./compression.js";
import { Failure, misuse } from "./failure.js";
import { checkApart, labelOf, readInput, writeOutput } from "./files.js";
import { help } from "./help.js";
import { readLegend } from "./legend.js";
import { writePage } from "./page.js";
import { parseRequest, type Request } from "./request.js";
import { StatusLine } from "./status-line.js";
import { Summary, summaryAsJSON, summaryAsTable } from "./summary.js";

async function readThreads({ inputs, from, cycles, tags }: Request, status: StatusLine): Promise<Thread[]> {
  const threads: Thread[] = [];
  for (const path of inputs) {
    const label = labelOf(path);
    const all = await readInput(path, (bytes) => {
      // This is not an error, because a binary trace may begin with any bytes.
      const compression = compressionOf(bytes);
      if (compression !== undefined) {
        status.clear();
        say(`${label} begins like a ${compression} file; if it is one, unpack it first`);
      }
      return readTable(bytes, from, status.step(`reading ${label}`));
    });
    const wanted = (index: number): boolean =>
      (tags?.(tagAt(all, index)) ?? true) && (cycles?.(startAt(all, index)) ?? true);
    threads.push({
      id: threads.length + 1,
      name: path === "-" ? label : basename(path),
      table: tags || cycles ? retain(all, wanted) : all,
    });
  }
  return threads;
}

function concatenate(threads: readonly Thread[]): SpanTable {
  if (threads.length === 1 && threads[0] !== undefined) return threads[0].table;
  const all = new BigUint64Array(totalOf(threads) * 3);
  let used = 0;
  for (const { table } of threads) {
    all.set(table, used);
    used += table.length;
  }
  return all;
}

function earliestStart(threads: readonly Thread[]): bigint {
  let earliest: bigint | undefined;
  for (const { table } of threads) {
    for (let index = 0; index < countOf(table); index++) {
      if (earliest === undefined || startAt(table, index) < earliest) earliest = startAt(table, index);
    }
  }
  return earliest ?? 0n;
}

function* binaryPieces(table: SpanTable, progress: Progress): Generator<Uint8Array> {
  const kept = retain(table, (index) => !isBlank(table, index));
  const lost = countOf(table) - countOf(kept);
  if (lost > 0) say(`left out ${formatCount(lost, "span")} of three zeros: in binary that is an unused slot`);
  const bytes = writeBinary(kept);
  const step = 1 << 22;
  for (let offset = 0; offset < bytes.length; offset += step) {
    progress(offset / bytes.length);
    yield bytes.subarray(offset, offset + step);
  }
}

async function run(request: Request, status: StatusLine): Promise<void> {
  const { product, inputs, output } = request;
  const toTerminal = output === "-" && process.stdout.isTTY;
  if (toTerminal && (product === "binary" || product === "page")) {
    throw misuse("this output is not for a terminal; give --output, or redirect it");
  }
  await checkApart(output, [...inputs, ...request.names]);
  const legend = await readLegend(request);
  const { names, frequency = 0 } = legend;
  if (product === "chrome" && frequency === 0) {
    const remedy =
      "give --frequency, such as 2.5GHz (1GHz for stamps in nanoseconds), or --names from toNames()";
    throw misuse(`Chrome's JSON is in real time, and a trace holds only cycles; ${remedy}`);
  }
  const threads = await readThreads(request, status);
  const writing: Progress = toTerminal ? () => {} : status.step(`writing ${output === "-" ? "" : output}`);

  const pieces = (): Iterable<string | Uint8Array> => {
    switch (product) {
      case "table":
      case "json": {
        const summary = new Summary(concatenate(threads), status.step("summarizing"));
        return (product === "json" ? summaryAsJSON : summaryAsTable)(summary, legend);
      }
      case "binary":
        return binaryPieces(concatenate(threads), writing);
      case "csv":
        return writeCSV(concatenate(threads), writing);
      case "chrome": {
        const anchor = { cycles: earliestStart(threads), time: 0n };
        return writeChrome({ pid: 1, threads, names, frequency, anchor }, writing);
      }
      case "page":
        return writePage(threads, legend, earliestStart(threads), writing);
    }
  };
  const content = pieces();
  status.clear();
  await writeOutput(output, content);
  status.clear();
  const count = totalOf(threads);
  if (count === 0) say(request.tags || request.cycles ? "no span passes the filters" : "there are no spans");
  if (output !== "-" && (process.stderr.isTTY || product === "page")) {
    say(`wrote ${output} from ${formatCount(count, "span")}`);
  }
}

function say(message: string): void {
  process.stderr.write(`ring3-trace: ${printable(message)}\n`);
}

/** Runs the `ring3-trace` command, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  const status = new StatusLine();
  try {
    const request = parseRequest(args);
    if (request === "help") await writeOutput("-", [help]);
    else if (request !== "version") await run(request, status);
    else await writeOutput("-", [`${createRequire(import.meta.url)("../../../package.json").version}\n`]);
    return 0;
  } catch (error) {
    status.clear();
    if (!(error instanceof Failure)) throw error;
    say(error.message);
    if (error.exitCode === 2) process.stderr.write('Try "ring3-trace --help".\n');
    return error.exitCode;
  }
}
