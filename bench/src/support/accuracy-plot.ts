/** One comparison of a clock with its reference. */
export interface Reading {
  readonly second: number;
  /** The nanoseconds by which the clock was ahead. */
  readonly error: number;
  /** The part of all cores' time that was in use since the last reading. */
  readonly busy: number;
}

/** Returns a percentile: the value that the fraction `rank` of `values` does not exceed. */
export function quantile(values: readonly number[], rank: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(rank * (values.length - 1))] ?? Number.NaN;
}

const Left = 70;
const Right = 780;
const Columns = 200;
const ErrorPanel = { top: 40, bottom: 260 };
const LoadPanel = { top: 310, bottom: 380 };

function text(x: number, y: number, anchor: string, content: string): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${content}</text>`;
}

function gridLine(y: number, label: string): string {
  return `<path d="M${Left} ${y}H${Right}" stroke="#d0d7de"/>${text(Left - 8, y + 4, "end", label)}`;
}

/** An SVG picture of the error over time, above the machine's CPU use. */
export function plotAccuracy(readings: readonly Reading[], seconds: number): string {
  const count = Math.min(Columns, Math.ceil(seconds));
  const columns = Array.from({ length: count }, (_, index) => ({
    second: ((index + 0.5) * seconds) / count,
    within: readings.filter(
      ({ second }) => Math.min(Math.floor((second / seconds) * count), count - 1) === index,
    ),
  })).filter(({ within }) => within.length > 0);

  const largest = readings.reduce((most, { error }) => Math.max(most, Math.abs(error)), 100);
  const decade = 10 ** Math.floor(Math.log10(largest));
  const range = Math.ceil(largest / decade) * decade;
  const x = (second: number): number => Math.round(Left + ((Right - Left) * second) / seconds);
  const errorY = (error: number): number =>
    Math.round(ErrorPanel.top + ((ErrorPanel.bottom - ErrorPanel.top) * (range - error)) / (2 * range));
  const loadY = (busy: number): number =>
    Math.round(LoadPanel.bottom - (LoadPanel.bottom - LoadPanel.top) * busy);
  const errors = (rank: number): string[] =>
    columns.map(({ second, within }) => {
      const values = within.map(({ error }) => error);
      return `${x(second)},${errorY(quantile(values, rank))}`;
    });
  const loads = columns.map(({ second, within }) => {
    const mean = within.reduce((sum, { busy }) => sum + busy, 0) / within.length;
    return `${x(second)},${loadY(mean)}`;
  });

  return `${[
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 810 420" font-family="sans-serif" font-size="13">',
    "<title>The error of the calibrated clock against its reference, and the CPU use meanwhile</title>",
    '<rect width="810" height="420" fill="#fff"/>',
    text(Left, ErrorPanel.top - 14, "start", "Clock minus reference: median (line) and whole range (band)"),
    ...[-1, -0.5, 0, 0.5, 1].map((part) => gridLine(errorY(part * range), `${part * range} ns`)),
    `<polygon points="${[...errors(1), ...errors(0).reverse()].join(" ")}" fill="#0969da" opacity="0.25"/>`,
    `<polyline points="${errors(0.5).join(" ")}" fill="none" stroke="#0969da" stroke-width="1.5"/>`,
    text(Left, LoadPanel.top - 14, "start", "CPU use of the whole machine"),
    ...[0, 0.5, 1].map((part) => gridLine(loadY(part), `${100 * part}%`)),
    `<polyline points="${loads.join(" ")}" fill="none" stroke="#57606a" stroke-width="1.5"/>`,
    ...[0, 1, 2, 3, 4, 5].map((fifth) => {
      const second = (fifth * seconds) / 5;
      return text(x(second), LoadPanel.bottom + 22, "middle", `${second} s`);
    }),
    "</svg>",
  ].join("\n")}\n`;
}
