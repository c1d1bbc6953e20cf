import { countBelow, type Lane } from "./lane.js";
import { LaneHeight, RulerHeight } from "./markup.js";
import type { Scene } from "./scene.js";
import { blankSurface, type Surface } from "./surface.js";
import { formatCount, formatLength } from "./units.js";

/** The space above and below a lane's bars. */
const Inset = 9;
const BarHeight = LaneHeight - 2 * Inset;
/** With more spans than this in view, a lane's are too narrow to carry their lengths. */
const MaxLabelled = 300;

/** Dark enough for white text, and for lighter shades to stand out. */
const colours = [0x2f72d6, 0x1b8a6b, 0xb86a12, 0x8a55d6, 0xc4425a, 0x14839e, 0x728419, 0xb8479c];

function rgbOf(row: number): [number, number, number] {
  const colour = colours[row % colours.length] as number;
  return [colour >> 16, (colour >> 8) & 0xff, colour & 0xff];
}

/** The colour of the lane with this index, for CSS. */
export function colourOf(row: number): string {
  return `rgb(${rgbOf(row)})`;
}

/** The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that is no less than `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
}

/** The ruler and the lanes in view. A frame costs in proportion to its pixels, however many spans it shows. */
export class Timeline {
  readonly canvas: HTMLCanvasElement;
  readonly #scroller: HTMLElement;
  readonly #scene: Scene;
  /** A row of pixels for each lane in view, which is then stretched to the height of its bars. */
  readonly #strips = document.createElement("canvas");

  constructor(canvas: HTMLCanvasElement, scroller: HTMLElement, scene: Scene) {
    this.canvas = canvas;
    this.#scroller = scroller;
    this.#scene = scene;
  }

  /** The index of the lane that is `y` below the top of the canvas. */
  rowAt(y: number): number {
    return Math.floor((y - RulerHeight + this.#scroller.scrollTop) / LaneHeight);
  }

  draw(): void {
    const surface = blankSurface(this.canvas);
    const { context, width, height } = surface;
    const first = this.rowAt(RulerHeight);
    const lanes = this.#scene.lanes.slice(first, this.rowAt(height) + 1);
    const ticks = this.#ticks(surface);

    context.fillStyle = "#1f2530";
    for (const { x } of ticks) context.fillRect(x, 0, 1, height);
    for (let row = first; row < first + lanes.length; row++)
      context.fillRect(0, this.#topOf(row + 1), width, 1);
    this.#drawBand(surface, this.#scene.selectedStretch(), "#ffffff12");
    this.#drawBars(surface, lanes, first);
    for (const [place, lane] of lanes.entries()) this.#drawLengths(surface, lane, first + place);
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

  #topOf(row: number): number {
    return RulerHeight + row * LaneHeight - this.#scroller.scrollTop;
  }

  /** Kept near the canvas, whose own coordinates are only single floats. */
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

  #drawBars({ context, width, columns }: Surface, lanes: readonly Lane[], first: number): void {
    if (lanes.length === 0) return;
    const image = new ImageData(columns, lanes.length);
    const pixels = image.data;
    const counts = new Uint32Array(columns);
    for (const [place, lane] of lanes.entries()) {
      lane.tally(counts.fill(0), this.#scene.from, this.#scene.width / columns);
      const [red, green, blue] = rgbOf(first + place);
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
    if (this.#strips.width !== columns || this.#strips.height < lanes.length) {
      Object.assign(this.#strips, { width: columns, height: lanes.length });
    }
    this.#strips.getContext("2d")?.putImageData(image, 0, 0);
    for (let place = 0; place < lanes.length; place++) {
      context.drawImage(
        this.#strips,
        0,
        place,
        columns,
        1,
        0,
        this.#topOf(first + place) + Inset,
        width,
        BarHeight,
      );
    }
  }

  #drawLengths(surface: Surface, lane: Lane, row: number): void {
    const { context } = surface;
    const first = Math.max(0, countBelow(lane.starts, this.#scene.from) - 1);
    const end = countBelow(lane.starts, this.#scene.at(1), first);
    if (end - first > MaxLabelled) return;
    context.fillStyle = "#ffffff";
    for (let index = first; index < end; index++) {
      const left = Math.max(0, this.#xOf(surface, lane.starts[index] as number)) + 5;
      // A label ends before the next span starts, so that it plainly belongs to its own.
      const right = this.#xOf(
        surface,
        Math.min(lane.stops[index] as number, lane.starts[index + 1] ?? Infinity),
      );
      if (right - left < 30) continue;
      const label = formatLength(Number(lane.lengthOf(index)), this.#scene.frequency);
      if (context.measureText(label).width < right - left - 3) {
        context.fillText(label, left, this.#topOf(row) + LaneHeight / 2 + 1);
      }
    }
  }

  #drawBand(surface: Surface, stretch: readonly [number, number] | undefined, colour: string): void {
    if (stretch === undefined) return;
    const left = this.#xOf(surface, stretch[0]);
    surface.context.fillStyle = colour;
    surface.context.fillRect(left, 0, this.#xOf(surface, stretch[1]) - left, surface.height);
  }

  #drawSelected(surface: Surface): void {
    const [left, right] =
      this.#scene.selectedStretch()?.map((position) => this.#xOf(surface, position)) ?? [];
    if (left === undefined || right === undefined) return;
    const top = this.#topOf(this.#scene.selected?.row ?? 0) + Inset;
    surface.context.strokeStyle = "#ffffff";
    surface.context.lineWidth = 2;
    surface.context.strokeRect(left - 1, top - 2, right - left + 2, BarHeight + 4);
  }
}
