// The text around the canvases. The user's text reaches the page only here, and only as text nodes.

import type { Lane } from "./lane.js";
import { heightOf } from "./layout.js";
import { element } from "./load.js";
import type { PageData } from "./page-data.js";
import type { Scene, Selected } from "./scene.js";
import { colourOf } from "./timeline.js";
import { formatCount, formatLength } from "./units.js";

function make(kind: string, ...content: (string | Node)[]): HTMLElement {
  const made = document.createElement(kind);
  made.append(...content);
  return made;
}

function factsOf({ lane, index }: Selected, frequency: number | null): [string, string][] {
  const { start, stop } = lane.stampsOf(index);
  const { name, tag, thread, count } = lane.data;
  const time = frequency === null ? "" : `${formatLength(Number(stop - start), frequency)} · `;
  return [
    [thread === null ? `tag ${tag}` : `tag ${tag} · ${thread}`, name],
    ["length", stop < start ? "none: it stops before it starts" : time + formatCount(stop - start, "cycle")],
    ["at", formatLength(lane.starts[index] as number, frequency, 1)],
    ["span", `${formatCount(index + 1)} of ${formatCount(count)}`],
    ["start", String(start)],
    ["stop", String(stop)],
  ];
}

/** The parts of the page that are text, around the canvas. */
export class Panels {
  /** A button for each lane. */
  readonly labels: readonly HTMLElement[];
  readonly #scene: Scene;
  #shown: Selected | undefined;

  constructor({ title, frequency, lanes }: PageData, scene: Scene) {
    this.#scene = scene;
    document.title = `${title} · ring3-trace`;
    element("title").textContent = title;
    const spans = lanes.reduce((sum, { count }) => sum + count, 0);
    const totals = [
      formatCount(spans, "span"),
      formatCount(lanes.length, "lane"),
      formatLength(scene.end, frequency),
    ];
    element("totals").textContent = spans === 0 ? "This trace has no spans." : totals.join(" · ");

    const length = (cycles: number): string =>
      frequency ? formatLength(cycles, frequency) : formatCount(cycles);
    this.labels = lanes.map(({ name, thread, count, typical }, laneIndex) => {
      const heading = thread === null ? name : `${name} · ${thread}`;
      const figures = typical ? ` · median ${length(typical.median)} · p99 ${length(typical.p99)}` : "";
      const label = make(
        "button",
        make("span", heading),
        make("small", formatCount(count, "span") + figures),
      );
      label.className = "lane";
      label.title = `${heading}\nClick to go to its longest span`;
      label.style.borderColor = colourOf(laneIndex);
      label.style.height = `${heightOf(scene.lanes[laneIndex] as Lane)}px`;
      element("labels").append(label);
      return label;
    });
    this.#showDetails();
  }

  draw(): void {
    const { marked, width, frequency, selected } = this.#scene;
    element("corner").textContent =
      marked === undefined
        ? `${formatLength(width, frequency)} in view`
        : `${formatLength(Math.abs(marked[1] - marked[0]), frequency)} marked`;
    if (selected === this.#shown) return;
    this.labels[this.#shown?.laneIndex ?? -1]?.removeAttribute("aria-current");
    this.labels[selected?.laneIndex ?? -1]?.setAttribute("aria-current", "true");
    this.labels[selected?.laneIndex ?? -1]?.scrollIntoView({ block: "nearest" });
    this.#shown = selected;
    this.#showDetails();
  }

  #showDetails(): void {
    const hint: [string, string] = ["no span selected", "Click a span, or a lane's name for its longest."];
    const facts = this.#shown === undefined ? [hint] : factsOf(this.#shown, this.#scene.frequency);
    element("details").replaceChildren(
      ...facts.map(([term, fact]) => make("div", make("dt", term), make("dd", fact))),
    );
  }
}
