import { countBelow, type Lane } from "./lane.js";

/** The span that the user has chosen. */
export interface Selected {
  /** The index of the lane. */
  readonly row: number;
  readonly lane: Lane;
  readonly index: number;
}

/** What is shown: which stretch of the trace, and which span. Positions are cycles after the origin. */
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
  /** The stretch that the user is dragging out. */
  marked: readonly [number, number] | undefined;
  readonly #narrowest: number;

  constructor(lanes: readonly Lane[], frequency: number | null) {
    this.lanes = lanes;
    this.frequency = frequency;
    this.end = lanes.reduce((end, lane) => Math.max(end, lane.end), 0);
    // Beyond this, neighbouring pixels would fall on the same double.
    this.#narrowest = Math.max(16, this.end * 2 ** -40);
    const length = Math.max(this.end, this.#narrowest);
    this.whole = { from: length * -0.01, width: length * 1.02 };
    this.reset();
  }

  reset(): void {
    this.show(this.whole.from, this.whole.width);
  }

  /** Shows as nearly that stretch as lies within the trace. */
  show(from: number, width: number): void {
    this.width = this.#allowed(width);
    const centred = from + (width - this.width) / 2;
    this.from = Math.max(this.whole.from, Math.min(centred, this.whole.from + this.whole.width - this.width));
  }

  /** The position that is `share` of the way across the view. */
  at(share: number): number {
    return this.from + share * this.width;
  }

  /** Multiplies the width by `factor`, and keeps still what is `share` of the way across. */
  zoom(factor: number, share: number = this.#focus()): void {
    const width = this.#allowed(this.width * factor);
    this.show(this.at(share) - share * width, width);
  }

  /** Moves right by `share` of the view. */
  pan(share: number): void {
    this.show(this.at(share), this.width);
  }

  /** Selects a span, if there is such a one, and pans to it if it is out of view. */
  select(row: number, index: number): void {
    const lane = this.lanes[row];
    const start = lane?.starts[index];
    if (lane === undefined || start === undefined) return;
    this.selected = { row, lane, index };
    if (start > this.at(1) || (lane.stops[index] as number) < this.from)
      this.show(start - this.width / 2, this.width);
  }

  /** Selects the span `by` places along the lane; with none selected, the first in view. */
  stepSpan(by: number): void {
    if (this.selected === undefined) this.stepLane(0);
    else this.select(this.selected.row, this.selected.index + by);
  }

  /** Selects, in the lane `by` rows down, the first span that starts no earlier than the selected one. */
  stepLane(by: number): void {
    const { selected } = this;
    const row = selected === undefined ? 0 : selected.row + by;
    const starts = this.lanes[row]?.starts;
    if (starts === undefined) return;
    const position = selected?.lane.starts[selected.index] ?? this.from;
    this.select(row, Math.min(starts.length - 1, countBelow(starts, position)));
  }

  selectLongest(row: number = this.selected?.row ?? 0): void {
    this.select(row, this.lanes[row]?.longest() ?? 0);
  }

  /** The start and stop of the selected span. */
  selectedStretch(): [number, number] | undefined {
    if (this.selected === undefined) return undefined;
    const { lane, index } = this.selected;
    return [lane.starts[index] as number, lane.stops[index] as number];
  }

  /** Fills the middle half of the view with the selected span. */
  fitSelected(): void {
    const [start, stop] = this.selectedStretch() ?? [];
    if (start !== undefined && stop !== undefined) this.show(start - (stop - start) / 2, (stop - start) * 2);
  }

  #allowed(width: number): number {
    return Math.max(this.#narrowest, Math.min(width, this.whole.width));
  }

  /** Keys and buttons zoom about the selected span while it is in view, and else about the middle. */
  #focus(): number {
    const [start = Number.NaN, stop = Number.NaN] = this.selectedStretch() ?? [];
    const share = ((start + stop) / 2 - this.from) / this.width;
    return share >= 0 && share <= 1 ? share : 0.5;
  }
}
