import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, machine, release, type } from "node:os";
import { chart } from "./chart.js";
import { formatFigure, formatRatio, type Result, type Run } from "./report.js";

const page = new URL("../../docs/benchmarks.md", import.meta.url);
const Heading = "## Results\n";

/** The heading of each file under rows/, in the order of the page. */
const titles: Record<string, string> = {
  simulate: "Simulated time",
  network: "The simulated network",
  sync: "Channels and locks",
  lines: "Reading lines",
  echo: "The echo server",
  waiter: "Wait queues",
  epoll: "epoll",
  pipe: "Pipes",
  threads: "Threads",
  timers: "Timers",
  "token-bucket": "The token bucket",
  clock: "The cycle clock",
  trace: "Tracing",
  hostfd: "Descriptors",
};

function tableRow(cells: readonly string[]): string {
  return `| ${cells.map((cell) => cell.replace(/[|<*]/g, "\\$&")).join(" | ")} |`;
}

/** Returns the lines of one result: one for each peer, or a single line with ring3's own figures if it has none. */
function linesOf(result: Result, runs: readonly Run[], notes: readonly string[]): string[] {
  const label =
    result.note === undefined ? result.work : `${result.work} (${notes.indexOf(result.note) + 1})`;
  const versions = runs.map(({ results }) => results.find(({ work }) => work === result.work));
  const figure = formatFigure(result.figure, result.unit);
  if (result.peers.length === 0) {
    const figures = versions.map((version) =>
      version ? formatFigure(version.figure, result.unit) : "not run",
    );
    return [tableRow([label, figure, "", ...figures])];
  }
  return result.peers.map(({ name }, index) => {
    const ratios = versions.map((version) => version?.peers.find((peer) => peer.name === name)?.ratio);
    const cells = ratios.map((ratio) => (ratio === undefined ? "not run" : formatRatio(ratio)));
    return tableRow([...(index === 0 ? [label, figure] : ["", ""]), name, ...cells]);
  });
}

function section(topic: string, results: readonly Result[], runs: readonly Run[]): string {
  const notes = [...new Set(results.flatMap(({ note }) => note ?? []))];
  const sentence = (note: string): string =>
    note.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, ".");
  const header = ["work", "ring3", "against", ...runs.map(({ node }) => node.replace(/\..*/, ""))];
  return [
    `### ${titles[topic]}\n`,
    tableRow(header),
    tableRow(header.map(() => "---")),
    ...results.flatMap((result) => linesOf(result, runs, notes)),
    ...notes.map((note, index) => `${index === 0 ? "\n" : ""}${index + 1}. ${sentence(note)}`),
  ].join("\n");
}

/** Rewrites the benchmarks page from its Results heading on, and its chart. */
export function publish(runs: readonly Run[]): void {
  const [first] = runs;
  const [introduction, old] = readFileSync(page, "utf8").split(Heading);
  if (first === undefined || old === undefined) throw new Error("the benchmarks page has no Results heading");
  const untitled = first.results.find(({ topic = "" }) => !(topic in titles));
  if (untitled !== undefined) throw new Error(`publish.ts has no title for the topic ${untitled.topic}`);
  const kernel = /^[\d.]+/.exec(release())?.[0];
  const topics = Object.keys(titles).map((topic) => ({
    topic,
    results: first.results.filter((result) => result.topic === topic),
  }));
  const sections = [
    `Measured on ${availableParallelism()} cores of ${cpus()[0]?.model}, ${machine()}, ${type()} ${kernel}, with ${runs.map(({ node }) => node).join(" and ")}. ring3's own figures are from ${first.node}.`,
    `![The first comparison of time in each topic, on ${first.node}](images/benchmarks.svg)`,
    ...topics.map(({ topic, results }) => section(topic, results, runs)),
  ];
  writeFileSync(page, `${introduction}${Heading}\n${sections.join("\n\n")}\n`);
  const timings = topics.flatMap(
    ({ results }) => results.find(({ unit, peers }) => /^[nµm]s\b/.test(unit) && peers.length > 0) ?? [],
  );
  writeFileSync(new URL("images/benchmarks.svg", page), chart({ node: first.node, results: timings }));
}
