// Where lanes and their rows lie from top to bottom, in CSS pixels.

import type { Lane } from "./lane.js";
import { LaneHeight } from "./markup.js";

/** The space above and below a lane's bars. */
const Inset = 9;
/** The height of a stacked row that has room for text. */
const RowHeight = 16;
/** A lane grows to hold this many rows. While more are in view, they all get thinner. */
const MaxFullRows = 12;

/** The height of a lane. It does not depend on the view, so lanes stay in place while the user zooms and pans. */
export function heightOf(lane: Lane): number {
  return Math.max(LaneHeight, 2 * Inset + Math.min(lane.rows.length, MaxFullRows) * RowHeight);
}

/** The rows of one lane, as they lie in the current view. */
export class LaneLayout {
  /** How many rows are drawn. Any further rows have no span in view. */
  readonly rowCount: number;
  /** The height of a row's bars. */
  readonly barHeight: number;
  readonly #top: number;
  /** The distance from one row to the next. */
  readonly #pitch: number;

  /** `top` is that of the lane, and the view runs from the position `from` to the position `to`. */
  constructor(lane: Lane, top: number, from: number, to: number) {
    const inView = lane.rows.findLastIndex((row) => row.touches(from, to)) + 1;
    this.rowCount = Math.max(inView, Math.min(lane.rows.length, MaxFullRows));
    this.#top = top + Inset;
    this.#pitch = Math.floor((heightOf(lane) - 2 * Inset) / this.rowCount);
    this.barHeight = this.#pitch - (this.rowCount > 1 ? 1 : 0);
  }

  topOf(row: number): number {
    return this.#top + row * this.#pitch;
  }

  /** The row that is nearest to `y`. */
  rowAt(y: number): number {
    return Math.max(0, Math.min(this.rowCount - 1, Math.floor((y - this.#top) / this.#pitch)));
  }
}
