/** How ours compared with one peer. */
export interface Comparison {
  readonly name: string;
  readonly figure: number;
  /** The median, over the rounds, of our figure divided by the peer's. */
  readonly ratio: number;
  readonly atMost?: number | undefined;
  readonly atLeast?: number | undefined;
  readonly goal?: number | undefined;
}

/** A measured row. */
export interface Result {
  /** The name of its file under rows/. */
  readonly topic?: string;
  readonly work: string;
  readonly unit: string;
  readonly name: string;
  readonly figure: number;
  readonly atMost?: number | undefined;
  readonly note?: string | undefined;
  readonly peers: readonly Comparison[];
}

/** A figure to three significant digits, with its unit. */
export function formatFigure(figure: number, unit: string): string {
  return `${figure.toLocaleString("en", { maximumSignificantDigits: 3 })} ${unit}`;
}

/** A ratio, such as "0.42x". */
export function formatRatio(ratio: number): string {
  return `${ratio < 0.1 ? ratio.toPrecision(2) : ratio.toFixed(2)}x`;
}

/** The bounds on `value`, each with whether it was met. */
function verdict(value: number, bounds: Partial<Comparison>, unit: string): string {
  const { atMost, atLeast, goal } = bounds;
  const parts: string[] = [];
  if (atMost !== undefined) parts.push(`≤ ${atMost}${unit} ${value <= atMost ? "met" : "MISSED"}`);
  if (atLeast !== undefined) parts.push(`≥ ${atLeast}${unit} ${value >= atLeast ? "met" : "MISSED"}`);
  if (goal !== undefined) parts.push(`goal ${goal}${unit} ${value <= goal ? "met" : "not met"}`);
  return parts.join(", ");
}

/** A result as lines for a terminal. */
export function formatResult(result: Result): string {
  const line = (name: string, figure: number, rest: string): string =>
    `  ${name.padEnd(44)}${formatFigure(figure, result.unit).padStart(18)}  ${rest}`.trimEnd();
  return [
    result.work,
    line(result.name, result.figure, verdict(result.figure, { atMost: result.atMost }, ` ${result.unit}`)),
    ...result.peers.map((peer) =>
      line(
        peer.name,
        peer.figure,
        `${formatRatio(peer.ratio).padStart(7)}  ${verdict(peer.ratio, peer, "x")}`,
      ),
    ),
    ...(result.note === undefined ? [] : [`  (${result.note})`]),
  ].join("\n");
}

/** Every result on one version of Node. */
export interface Run {
  readonly node: string;
  readonly results: readonly Result[];
}
