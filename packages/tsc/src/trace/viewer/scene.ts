import type { Lane } from "./lane.js";
import { countBelow } from "./row.js";

/** The span that the user has selected. */
export interface Selected {
  readonly laneIndex: number;
  readonly lane: Lane;
  readonly index: number;
}

/** What is shown: which range of the trace, and which span. Positions are cycles after the origin. */
export class Scene {
  readonly lanes: readonly Lane[];
  readonly frequency: number | null;
  /** Where the last span stops. */
  readonly end: number;
  /** The widest view: the whole trace, and a margin so that its first and last spans show. */
  readonly whole: { readonly from: number; readonly width: number };
  from = 0;
  width = 0;
  selected: Selected | undefined;
  /** The range that the user is marking with the mouse. */
  marked: readonly [number, number] | undefined;
  readonly #narrowest: number;

  constructor(lanes: readonly Lane[], frequency: number | null) {
    this.lanes = lanes;
    this.frequency = frequency;
    this.end = lanes.reduce((end, lane) => Math.max(end, lane.end), 0);
    // In a narrower view, neighbouring pixels would fall on the same double.
    this.#narrowest = Math.max(16, this.end * 2 ** -40);
    const length = Math.max(this.end, this.#narrowest);
    this.whole = { from: length * -0.01, width: length * 1.02 };
    this.reset();
  }

  reset(): void {
    this.show(this.whole.from, this.whole.width);
  }

  /** Shows that range, moved and resized as needed to stay within the trace. */
  show(from: number, width: number): void {
    this.width = this.#clampWidth(width);
    const centred = from + (width - this.width) / 2;
    this.from = Math.max(this.whole.from, Math.min(centred, this.whole.from + this.whole.width - this.width));
  }

  /** The position that is `share` of the way across the view. */
  at(share: number): number {
    return this.from + share * this.width;
  }

  /** Multiplies the width by `factor`, about the point that is `share` of the way across. */
  zoom(factor: number, share: number = this.#focus()): void {
    const width = this.#clampWidth(this.width * factor);
    this.show(this.at(share) - share * width, width);
  }

  /** Moves right by `share` of the view. */
  pan(share: number): void {
    this.show(this.at(share), this.width);
  }

  /** Selects a span, if it exists, and pans to it if it is out of view. */
  select(laneIndex: number, index: number): void {
    const lane = this.lanes[laneIndex];
    const start = lane?.starts[index];
    if (lane === undefined || start === undefined) return;
    this.selected = { laneIndex, lane, index };
    if (start > this.at(1) || (lane.stops[index] as number) < this.from)
      this.show(start - this.width / 2, this.width);
  }

  /** Selects the span `by` places along the lane; with none selected, the first in view. */
  stepSpan(by: number): void {
    if (this.selected === undefined) this.stepLane(0);
    else this.select(this.selected.laneIndex, this.selected.index + by);
  }

  /** Selects, `by` lanes further down, the first span that starts no earlier than the selected one. */
  stepLane(by: number): void {
    const { selected } = this;
    const laneIndex = selected === undefined ? 0 : selected.laneIndex + by;
    const starts = this.lanes[laneIndex]?.starts;
    if (starts === undefined) return;
    const position = selected?.lane.starts[selected.index] ?? this.from;
    this.select(laneIndex, Math.min(starts.length - 1, countBelow(starts, position)));
  }

  selectLongest(laneIndex: number = this.selected?.laneIndex ?? 0): void {
    this.select(laneIndex, this.lanes[laneIndex]?.longest() ?? 0);
  }

  /** The start and stop of the selected span. */
  selectedRange(): [number, number] | undefined {
    if (this.selected === undefined) return undefined;
    const { lane, index } = this.selected;
    return [lane.starts[index] as number, lane.stops[index] as number];
  }

  /** Fills the middle half of the view with the selected span. */
  fitSelected(): void {
    const [start, stop] = this.selectedRange() ?? [];
    if (start !== undefined && stop !== undefined) this.show(start - (stop - start) / 2, (stop - start) * 2);
  }

  #clampWidth(width: number): number {
    return Math.max(this.#narrowest, Math.min(width, this.whole.width));
  }

  /** Keys and buttons zoom about the selected span while it is in view, and else about the middle. */
  #focus(): number {
    const [start = Number.NaN, stop = Number.NaN] = this.selectedRange() ?? [];
    const share = ((start + stop) / 2 - this.from) / this.width;
    return share >= 0 && share <= 1 ? share : 0.5;
  }
}
