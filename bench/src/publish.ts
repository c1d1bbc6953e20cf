import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, machine, release, type } from "node:os";
import { chart } from "./chart.js";
import { formatFigure, formatRatio, type Result, type Run, verdict } from "./report.js";

const page = new URL("../../docs/benchmarks.md", import.meta.url);
const Heading = "## Results\n";

function tableRow(cells: readonly string[]): string {
  return `| ${cells.map((cell) => cell.replace(/[|<*]/g, "\\$&")).join(" | ")} |`;
}

function table(result: Result, runs: readonly Run[]): string {
  const versions = runs.map(({ results }) => results.find(({ work }) => work === result.work));
  const ours = versions.map((version) =>
    version
      ? `${formatFigure(version.figure, result.unit)} ${verdict(version.figure, version, ` ${result.unit}`)}`.trim()
      : "",
  );
  const names = new Set(versions.flatMap((version) => version?.peers.map(({ name }) => name) ?? []));
  const peers = [...names].map((name) => {
    const cells = versions.map((version) => {
      const peer = version?.peers.find((other) => other.name === name);
      if (peer === undefined) return "not run";
      const bounds = verdict(peer.ratio, peer, "x");
      return `${formatFigure(peer.figure, result.unit)}: ${formatRatio(peer.ratio)}${bounds && ` (${bounds})`}`;
    });
    return tableRow([name, ...cells]);
  });
  return [
    `### ${result.work}\n`,
    ...(result.note === undefined ? [] : [`Note: ${result.note}.\n`]),
    tableRow(["", ...runs.map(({ node }) => node)]),
    tableRow(["---", ...runs.map(() => "---")]),
    tableRow([`ring3: ${result.name}`, ...ours]),
    ...peers,
  ].join("\n");
}

/** Rewrites the benchmarks page from its Results heading on, and its chart. */
export function publish(runs: readonly Run[]): void {
  const [first] = runs;
  const [introduction, old] = readFileSync(page, "utf8").split(Heading);
  if (first === undefined || old === undefined) throw new Error("the benchmarks page has no Results heading");
  const kernel = /^[\d.]+/.exec(release())?.[0];
  const sections = [
    `Hardware: ${availableParallelism()} cores of ${cpus()[0]?.model}, ${machine()}, ${type()} ${kernel}.`,
    `![Each row's ratio to its peers on ${first.node}](images/benchmarks.svg)`,
    ...first.results.map((result) => table(result, runs)),
  ];
  writeFileSync(page, `${introduction}${Heading}\n${sections.join("\n\n")}\n`);
  writeFileSync(new URL("images/benchmarks.svg", page), chart(first));
}
