import { formatRatio, type Run } from "./report.js";

const Width = 1060;
const LineHeight = 32;
const Top = 64;
const Ticks = [0.01, 0.03, 0.1, 0.3, 1, 3, 10];

/** Where `ratio` lies on the logarithmic axis. */
function x(ratio: number): number {
  return Math.round(850 + 150 * Math.log10(Math.max(0.005, Math.min(ratio, 10))));
}

function text(left: number, top: number, content: string, style = ""): string {
  const escaped = content.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${left}" y="${top}" ${style}>${escaped}</text>`;
}

/** An SVG bar for each comparison of time. */
export function chart({ node, results }: Run): string {
  const bars = results
    .filter(({ unit }) => /^[nµm]s\b/.test(unit))
    .flatMap(({ work, peers }) => peers.map((peer) => ({ work, ...peer })));
  const height = Top + bars.length * LineHeight + 10;
  const axis = Ticks.flatMap((tick) => [
    `<path d="M${x(tick)} ${Top - 6}V${height}" stroke="${tick === 1 ? "#333" : "#ddd"}"/>`,
    text(x(tick), Top - 12, `${tick}x`, 'text-anchor="middle"'),
  ]);
  const lines = bars.flatMap(({ work, name, ratio, atMost }, index) => {
    const top = Top + index * LineHeight;
    const faster = ratio <= 1;
    return [
      text(10, top + 12, work),
      text(22, top + 25, `against ${name}`, 'fill="#666" font-size="11"'),
      `<path d="M${x(1)} ${top + 14}H${x(ratio)}" stroke-width="16" stroke="${faster ? "#2a7ab0" : "#d9822b"}"/>`,
      atMost === undefined ? "" : `<path d="M${x(atMost)} ${top + 2}v24" stroke="#000" stroke-width="2"/>`,
      text(x(1) + (faster ? 6 : -6), top + 18, formatRatio(ratio), faster ? "" : 'text-anchor="end"'),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${Width} ${height}" font-family="sans-serif" font-size="12">`,
    "<title>Benchmark ratios</title>",
    `<rect width="${Width}" height="${height}" fill="#fff"/>`,
    text(
      10,
      22,
      `ring3's time over the peer's, ${node}. Left is faster; a black mark is the bound.`,
      'font-size="15"',
    ),
    ...axis,
    ...lines.filter((line) => line !== ""),
    "</svg>\n",
  ].join("\n");
}
