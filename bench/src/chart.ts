import { formatRatio, type Run } from "./report.js";

const Width = 760;
const LineHeight = 44;
const Top = 64;
const Ticks = [0.01, 0.1, 1, 10];

/** Returns where `ratio` lies on the logarithmic axis. */
function x(ratio: number): number {
  return Math.round(645 + 90 * Math.log10(Math.max(0.008, Math.min(ratio, 10))));
}

function text(left: number, top: number, content: string, style = ""): string {
  const escaped = content.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${left}" y="${top}" ${style}>${escaped}</text>`;
}

/** Returns an SVG with a bar for each result's first peer. */
export function chart({ node, results }: Run): string {
  const bars = results.flatMap(({ work, peers }) => peers.slice(0, 1).map((peer) => ({ work, ...peer })));
  const height = Top + bars.length * LineHeight + 10;
  const axis = Ticks.flatMap((tick) => [
    `<path d="M${x(tick)} ${Top - 6}V${height}" stroke="${tick === 1 ? "#333" : "#ddd"}"/>`,
    text(x(tick), Top - 12, `${tick}x`, 'text-anchor="middle"'),
  ]);
  const lines = bars.flatMap(({ work, name, ratio }, index) => {
    const top = Top + index * LineHeight;
    const faster = ratio <= 1;
    return [
      text(10, top + 12, work),
      text(22, top + 30, `against ${name}`, 'fill="#555" font-size="13"'),
      `<path d="M${x(1)} ${top + 14}H${x(ratio)}" stroke-width="16" stroke="${faster ? "#2a7ab0" : "#d9822b"}"/>`,
      text(x(1) + (faster ? 6 : -6), top + 18, formatRatio(ratio), faster ? "" : 'text-anchor="end"'),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${Width} ${height}" font-family="sans-serif" font-size="14">`,
    "<title>Benchmark ratios</title>",
    `<rect width="${Width}" height="${height}" fill="#fff"/>`,
    text(10, 22, `ring3's time divided by the peer's, ${node}. Left is faster.`, 'font-size="16"'),
    ...axis,
    ...lines,
    "</svg>\n",
  ].join("\n");
}
