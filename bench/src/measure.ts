// Measures the rows of one file, in a process of its own, and sends each result to the parent.

import { formatResult, type Result } from "./report.js";
import { median, type Row, type Rows } from "./row.js";

async function measure(row: Row): Promise<Result> {
  const sides = [row.ours, ...row.peers].map((side) => ({ side, figures: [] as number[] }));
  const rounds = row.rounds ?? 15;
  for (let round = -Math.ceil(rounds / 5); round < rounds; round++) {
    // The order alternates, so that neither side always inherits the other's caches and garbage.
    for (const { side, figures } of round % 2 === 0 ? sides : sides.toReversed()) {
      const figure = await side.measure();
      if (round >= 0) figures.push(figure);
    }
  }
  const [ours = [], ...theirs] = sides.map(({ figures }) => figures);
  return {
    work: row.work,
    unit: row.unit,
    name: row.ours.name,
    figure: median(ours),
    atMost: row.atMost,
    note: row.note,
    peers: row.peers.map(({ name, atMost, atLeast, goal }, index) => {
      const figures = theirs[index] ?? [];
      const ratio = median(figures.map((figure, round) => (ours[round] ?? 0) / figure));
      return { name, figure: median(figures), ratio, atMost, atLeast, goal };
    }),
  };
}

const [topic, filter = ""] = process.argv.slice(2);
const { rows } = (await import(`./rows/${topic}.js`)) as { rows: Rows };
for await (const row of rows()) {
  if (!row.work.includes(filter)) continue;
  const result = await measure(row);
  // Run alone, as under a profiler, it prints for itself.
  if (process.send === undefined) console.log(formatResult(result));
  else process.send(result);
}
