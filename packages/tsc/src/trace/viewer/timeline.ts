import type { Lane } from "./lane.js";
import { heightOf, LaneLayout } from "./layout.js";
import { RulerHeight } from "./markup.js";
import { countBelow, type Row } from "./row.js";
import type { Scene } from "./scene.js";
import { blankSurface, type Surface } from "./surface.js";
import { formatCount, formatLength } from "./units.js";

/** A thinner bar has no room for text. */
const MinLabelledHeight = 11;
/** When a row has more spans than this in view, they are too narrow to be labelled with their lengths. */
const MaxLabelled = 300;

/** Dark enough for white text, and for lighter shades to stand out. */
const colours = [0x2f72d6, 0x1b8a6b, 0xb86a12, 0x8a55d6, 0xc4425a, 0x14839e, 0x728419, 0xb8479c];

function rgbOf(laneIndex: number): [number, number, number] {
  const colour = colours[laneIndex % colours.length] as number;
  return [colour >> 16, (colour >> 8) & 0xff, colour & 0xff];
}

/** The colour of the lane with this index, for CSS. */
export function colourOf(laneIndex: number): string {
  return `rgb(${rgbOf(laneIndex)})`;
}

/** Rounds `least` up to 1, 2 or 5 times a power of ten. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
}

/** A row as it is drawn in one frame. */
interface PlacedRow {
  readonly laneIndex: number;
  readonly lane: Lane;
  readonly row: Row;
  readonly top: number;
  readonly height: number;
}

/** The ruler and the lanes in view. A frame costs in proportion to its pixels, however many spans it shows. */
export class Timeline {
  readonly canvas: HTMLCanvasElement;
  readonly #scroller: HTMLElement;
  readonly #scene: Scene;
  /** The top of each lane, measured from the top of the first, and then the bottom of the last lane. */
  readonly #tops: Float64Array;
  /** One line of pixels for each row in view, which is then stretched to the height of the row's bars. */
  readonly #strips = document.createElement("canvas");

  constructor(canvas: HTMLCanvasElement, scroller: HTMLElement, scene: Scene) {
    this.canvas = canvas;
    this.#scroller = scroller;
    this.#scene = scene;
    let bottom = 0;
    this.#tops = Float64Array.from([0, ...scene.lanes.map(heightOf)], (height) => (bottom += height));
  }

  /** The row that is `y` below the top of the canvas, if a lane is there. */
  rowAt(y: number): { laneIndex: number; row: Row } | undefined {
    const laneIndex = this.#laneIndexAt(y);
    const lane = this.#scene.lanes[laneIndex];
    if (y < RulerHeight || lane === undefined) return undefined;
    return { laneIndex, row: lane.rows[this.#layoutOf(lane, laneIndex).rowAt(y)] as Row };
  }

  draw(): void {
    const surface = blankSurface(this.canvas);
    const { context, width, height } = surface;
    const first = this.#laneIndexAt(RulerHeight);
    const lanes = this.#scene.lanes.slice(first, this.#laneIndexAt(height) + 1);
    const rows = lanes.flatMap((lane, place) => this.#placeRows(lane, first + place));
    const ticks = this.#ticks(surface);

    context.fillStyle = "#1f2530";
    for (const { x } of ticks) context.fillRect(x, 0, 1, height);
    for (const place of lanes.keys()) context.fillRect(0, this.#topOf(first + place + 1), width, 1);
    this.#drawBand(surface, this.#scene.selectedRange(), "#ffffff12");
    this.#drawBars(surface, rows);
    for (const row of rows) if (row.height >= MinLabelledHeight) this.#drawLengths(surface, row);
    this.#drawSelected(surface);
    this.#drawBand(surface, this.#scene.marked, "#7fb4ff40");

    context.fillStyle = "#161a21";
    context.fillRect(0, 0, width, RulerHeight);
    context.fillStyle = "#9aa4b5";
    for (const { x, label } of ticks) {
      context.fillRect(x, RulerHeight - 18, 1, 18);
      // Half of a number would read as another number.
      if (x + 5 + context.measureText(label).width < width)
        context.fillText(label, x + 5, RulerHeight / 2 + 1);
    }
  }

  #topOf(laneIndex: number): number {
    return RulerHeight + (this.#tops[laneIndex] as number) - this.#scroller.scrollTop;
  }

  #laneIndexAt(y: number): number {
    return Math.max(0, countBelow(this.#tops, y - RulerHeight + this.#scroller.scrollTop) - 1);
  }

  #layoutOf(lane: Lane, laneIndex: number): LaneLayout {
    return new LaneLayout(lane, this.#topOf(laneIndex), this.#scene.from, this.#scene.at(1));
  }

  #placeRows(lane: Lane, laneIndex: number): PlacedRow[] {
    const layout = this.#layoutOf(lane, laneIndex);
    return lane.rows
      .slice(0, layout.rowCount)
      .map((row, depth) => ({ laneIndex, lane, row, top: layout.topOf(depth), height: layout.barHeight }));
  }

  /** The result is clamped to just outside the canvas, whose coordinates are only single-precision floats. */
  #xOf({ width }: Surface, position: number): number {
    const x = ((position - this.#scene.from) / this.#scene.width) * width;
    return Math.max(-4, Math.min(x, width + 4));
  }

  #ticks(surface: Surface): { x: number; label: string }[] {
    const { from, width, frequency } = this.#scene;
    const labelOf = (position: number, step: number): string =>
      frequency === null ? formatCount(position) : formatLength(position, frequency, step);
    const room = surface.context.measureText(labelOf(from + width, width / 20)).width + 50;
    const unit = frequency ?? 1;
    const step = unit * roundStep(Math.max(1, (width * room) / surface.width) / unit);
    const ticks = [];
    for (let count = Math.max(0, Math.ceil(from / step)); count * step < from + width; count++) {
      ticks.push({ x: Math.floor(this.#xOf(surface, count * step)), label: labelOf(count * step, step) });
    }
    return ticks;
  }

  #drawBars({ context, width, columns }: Surface, rows: readonly PlacedRow[]): void {
    if (rows.length === 0) return;
    const image = new ImageData(columns, rows.length);
    const pixels = image.data;
    const counts = new Uint32Array(columns);
    for (const [place, { laneIndex, row }] of rows.entries()) {
      row.tally(counts.fill(0), this.#scene.from, this.#scene.width / columns);
      const [red, green, blue] = rgbOf(laneIndex);
      for (let column = 0, at = place * columns * 4; column < columns; column++, at += 4) {
        const count = counts[column] as number;
        if (count === 0) continue;
        // Two spans are plainly lighter than one, and each doubling after that a little lighter again.
        const white = count === 1 ? 0 : Math.min(0.75, 0.25 + 0.05 * (31 - Math.clz32(count)));
        pixels[at] = red + (255 - red) * white;
        pixels[at + 1] = green + (255 - green) * white;
        pixels[at + 2] = blue + (255 - blue) * white;
        pixels[at + 3] = 255;
      }
    }
    if (this.#strips.width !== columns || this.#strips.height < rows.length) {
      Object.assign(this.#strips, { width: columns, height: rows.length });
    }
    this.#strips.getContext("2d")?.putImageData(image, 0, 0);
    for (const [place, { top, height }] of rows.entries()) {
      context.drawImage(this.#strips, 0, place, columns, 1, 0, top, width, height);
    }
  }

  #drawLengths(surface: Surface, { lane, row, top, height }: PlacedRow): void {
    const { context } = surface;
    const first = Math.max(0, countBelow(row.starts, this.#scene.from) - 1);
    const end = countBelow(row.starts, this.#scene.at(1), first);
    if (end - first > MaxLabelled) return;
    context.fillStyle = "#ffffff";
    for (let at = first; at < end; at++) {
      const left = Math.max(0, this.#xOf(surface, row.starts[at] as number)) + 5;
      // A label ends before the next span starts, so that it is clear which span it belongs to.
      const right = this.#xOf(surface, Math.min(row.stops[at] as number, row.starts[at + 1] ?? Infinity));
      if (right - left < 30) continue;
      const label = formatLength(Number(lane.lengthOf(row.indexInLane(at))), this.#scene.frequency);
      if (context.measureText(label).width < right - left - 3)
        context.fillText(label, left, top + height / 2 + 1);
    }
  }

  #drawBand(surface: Surface, range: readonly [number, number] | undefined, colour: string): void {
    if (range === undefined) return;
    const left = this.#xOf(surface, range[0]);
    surface.context.fillStyle = colour;
    surface.context.fillRect(left, 0, this.#xOf(surface, range[1]) - left, surface.height);
  }

  #drawSelected(surface: Surface): void {
    if (this.#scene.selected === undefined) return;
    const { lane, laneIndex, index } = this.#scene.selected;
    const left = this.#xOf(surface, lane.starts[index] as number);
    const right = this.#xOf(surface, lane.stops[index] as number);
    const layout = this.#layoutOf(lane, laneIndex);
    const top = layout.topOf(lane.rowOf[index] as number);
    surface.context.strokeStyle = "#ffffff";
    surface.context.lineWidth = 2;
    surface.context.strokeRect(left - 1, top - 1, right - left + 2, layout.barHeight + 2);
  }
}
