/** A canvas that is drawn on in CSS pixels, and is sharp at any device pixel ratio. */
export interface Surface {
  readonly context: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  /** Its width in device pixels. */
  readonly columns: number;
}

/** Fits the canvas to its place on the page, and clears it. */
export function blankSurface(canvas: HTMLCanvasElement): Surface {
  const width = Math.max(1, canvas.clientWidth);
  const height = Math.max(1, canvas.clientHeight);
  const columns = Math.ceil(width * devicePixelRatio);
  const rows = Math.ceil(height * devicePixelRatio);
  if (canvas.width !== columns || canvas.height !== rows)
    Object.assign(canvas, { width: columns, height: rows });
  const context = canvas.getContext("2d", { alpha: false }) as CanvasRenderingContext2D;
  context.setTransform(columns / width, 0, 0, rows / height, 0, 0);
  context.imageSmoothingEnabled = false;
  context.font = "11px system-ui, sans-serif";
  context.textBaseline = "middle";
  context.fillStyle = "#12151b";
  context.fillRect(0, 0, width, height);
  return { context, width, height, columns };
}
