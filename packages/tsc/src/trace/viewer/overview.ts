import type { Scene } from "./scene.js";
import { blankSurface } from "./surface.js";

/** The strip that shows how many spans there are along the whole trace, and which part is in view. */
export class Overview {
  readonly canvas: HTMLCanvasElement;
  readonly #scene: Scene;
  #outline = new Path2D();
  #outlineWidth = 0;

  constructor(canvas: HTMLCanvasElement, scene: Scene) {
    this.canvas = canvas;
    this.#scene = scene;
  }

  draw(): void {
    const { context, width, height } = blankSurface(this.canvas);
    const { whole, from, width: shown } = this.#scene;
    if (this.#outlineWidth !== width) this.#buildOutline(width, height);
    context.fillStyle = "#4a5870";
    context.fill(this.#outline);

    const size = Math.max(3, (shown / whole.width) * width);
    const left = Math.min(width - size, ((from - whole.from) / whole.width) * width);
    context.fillStyle = "#7fb4ff26";
    context.fillRect(left, 0, size, height);
    context.strokeStyle = "#7fb4ff";
    context.strokeRect(left + 0.5, 0.5, size - 1, height - 1);
  }

  #buildOutline(width: number, height: number): void {
    const { whole, lanes } = this.#scene;
    const counts = new Uint32Array(Math.ceil(width / 2));
    for (const row of lanes.flatMap((lane) => lane.rows))
      row.tally(counts, whole.from, whole.width / counts.length);
    const most = Math.max(1, ...counts);
    this.#outline = new Path2D();
    this.#outlineWidth = width;
    counts.forEach((count, column) => {
      const bar = Math.ceil((count / most) * (height - 6));
      this.#outline.rect(column * 2, height - bar, 2, bar);
    });
  }
}
