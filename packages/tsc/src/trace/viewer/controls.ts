// What the mouse and the keyboard do to the scene.

import { element } from "./load.js";
import type { Scene } from "./scene.js";
import type { Timeline } from "./timeline.js";

/** How far a click may miss a span, or move without becoming a drag, in CSS pixels. */
const Slack = 3;
const ZoomStep = 1.5;

/** How far across `canvas` the pointer is, from 0 to 1. */
function shareOf(event: MouseEvent, canvas: HTMLElement): number {
  const { left, width } = canvas.getBoundingClientRect();
  return (event.clientX - left) / width;
}

/** Calls `move` as the pointer that went down in `down` moves, and `finish` when it is released. */
function follow(
  down: PointerEvent,
  move: (event: PointerEvent) => void,
  finish?: (event: PointerEvent) => void,
): void {
  const target = down.currentTarget as HTMLElement;
  target.setPointerCapture(down.pointerId);
  target.onpointermove = move;
  target.onpointerup = target.onpointercancel = (event) => {
    target.onpointermove = target.onpointerup = target.onpointercancel = null;
    finish?.(event);
  };
}

function selectAt(event: MouseEvent, scene: Scene, timeline: Timeline): void {
  const { top, width } = timeline.canvas.getBoundingClientRect();
  const found = timeline.rowAt(event.clientY - top);
  const share = shareOf(event, timeline.canvas);
  const within = (pixels: number): number | undefined =>
    found?.row.pick(scene.at(share - pixels / width), scene.at(share + pixels / width));
  const index = within(1) ?? within(Slack);
  if (found === undefined || index === undefined) scene.selected = undefined;
  else scene.select(found.laneIndex, index);
}

/** Zooming, panning and selecting on the timeline. */
export function bindTimeline(scene: Scene, timeline: Timeline, redraw: () => void): void {
  const { canvas } = timeline;
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32;
    if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      scene.pan(((event.deltaX || event.deltaY) * pixels) / canvas.clientWidth);
    } else {
      // A pinch on a touchpad arrives as a wheel event with Ctrl, in much smaller steps.
      scene.zoom(ZoomStep ** ((event.deltaY * pixels) / (event.ctrlKey ? 40 : 100)), shareOf(event, canvas));
    }
    redraw();
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });

  canvas.onpointerdown = (down) => {
    if (down.button !== 0) return;
    const grabbed = scene.at(shareOf(down, canvas));
    const { scrollTop } = element("lanes");
    let dragged = false;
    const move = (event: PointerEvent): void => {
      dragged ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > Slack;
      if (!dragged) return;
      const share = shareOf(event, canvas);
      if (down.shiftKey) {
        scene.marked = [grabbed, scene.at(share)];
      } else {
        scene.show(grabbed - share * scene.width, scene.width);
        element("lanes").scrollTop = scrollTop + down.clientY - event.clientY;
      }
      redraw();
    };
    follow(down, move, (event) => {
      const { marked } = scene;
      scene.marked = undefined;
      if (marked !== undefined) scene.show(Math.min(...marked), Math.abs(marked[1] - marked[0]));
      else if (!dragged && event.type === "pointerup") selectAt(event, scene, timeline);
      redraw();
    });
  };
  canvas.ondblclick = () => {
    scene.fitSelected();
    redraw();
  };
}

/** Pressing on the overview moves the view there. */
export function bindOverview(scene: Scene, canvas: HTMLElement, redraw: () => void): void {
  const centre = (event: PointerEvent): void => {
    scene.show(scene.whole.from + shareOf(event, canvas) * scene.whole.width - scene.width / 2, scene.width);
    redraw();
  };
  canvas.onpointerdown = (down) => {
    if (down.button !== 0) return;
    centre(down);
    follow(down, centre);
  };
}

/** The keys, the buttons in the header, and the lanes' labels. */
export function bindCommands(scene: Scene, labels: readonly HTMLElement[], redraw: () => void): void {
  const commands: { keys: string[]; button?: string; run: () => void }[] = [
    { keys: ["w", "+", "="], button: "zoom-in", run: () => scene.zoom(1 / ZoomStep) },
    { keys: ["s", "-"], button: "zoom-out", run: () => scene.zoom(ZoomStep) },
    { keys: ["0", "r", "home"], button: "reset", run: () => scene.reset() },
    { keys: ["a", "arrowleft"], run: () => scene.pan(-0.1) },
    { keys: ["d", "arrowright"], run: () => scene.pan(0.1) },
    { keys: ["arrowup"], run: () => scene.stepLane(-1) },
    { keys: ["arrowdown"], run: () => scene.stepLane(1) },
    { keys: ["p"], run: () => scene.stepSpan(-1) },
    { keys: ["n"], run: () => scene.stepSpan(1) },
    { keys: ["l"], run: () => scene.selectLongest() },
    { keys: ["f"], run: () => scene.fitSelected() },
    { keys: ["escape"], run: () => Object.assign(scene, { selected: undefined }) },
  ];
  document.onkeydown = (event) => {
    const command = commands.find(({ keys }) => keys.includes(event.key.toLowerCase()));
    if (command === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    command.run();
    redraw();
  };
  for (const { button, run } of commands) if (button !== undefined) element(button).onclick = run;
  for (const [laneIndex, label] of labels.entries()) {
    label.onclick = () => {
      scene.selectLongest(laneIndex);
      scene.fitSelected();
    };
  }
  document.onclick = redraw;
}
