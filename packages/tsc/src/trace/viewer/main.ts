import { bindCommands, bindOverview, bindTimeline } from "./controls.js";
import { element, loadTrace } from "./load.js";
import { Overview } from "./overview.js";
import { Panels } from "./panels.js";
import { Scene } from "./scene.js";
import { Timeline } from "./timeline.js";

async function showTrace(): Promise<void> {
  const { data, lanes } = await loadTrace();
  const scene = new Scene(lanes, data.frequency);
  const panels = new Panels(data, scene);
  const overview = new Overview(element("overview"), scene);
  const timeline = new Timeline(element("timeline"), element("lanes"), scene);

  let pending = false;
  const draw = (): void => {
    pending = false;
    panels.draw();
    overview.draw();
    timeline.draw();
  };
  const redraw = (): void => {
    if (!pending) requestAnimationFrame(draw);
    pending = true;
  };
  bindTimeline(scene, timeline, redraw);
  bindOverview(scene, overview.canvas, redraw);
  bindCommands(scene, panels.labels, redraw);
  element("lanes").onscroll = redraw;
  window.onresize = redraw;
  draw();
}

showTrace().catch((error: Error) => {
  element("totals").textContent = `This page is cut or damaged (${error.message}). Write it again.`;
});
