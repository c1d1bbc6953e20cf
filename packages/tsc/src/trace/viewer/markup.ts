// The fixed part of the page. The command writes it out, and the viewer's script fills it in.

/** The height of a lane whose spans do not overlap, in CSS pixels. */
export const LaneHeight = 44;
/** The height of the time axis, in CSS pixels. */
export const RulerHeight = 28;

/** The page's style sheet. */
export const style: string = `
:root { color-scheme: dark; font: 13px/1.35 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
* { box-sizing: border-box; }
body { margin: 0; height: 100vh; display: flex; flex-direction: column; background: #12151b; color: #e4e8ef; }
header, footer { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 16px; padding: 10px 14px; background: #1a1e26; }
h1 { margin: 0; max-width: 40vw; font-size: 15px; }
h1, .lane span, .lane small { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
small, dt, #totals, #corner, #keys { color: #9aa4b5; }
#totals { flex: 1; }
button { font: inherit; color: inherit; cursor: pointer; }
nav button { min-width: 32px; padding: 4px 10px; border: 1px solid #39414f; border-radius: 5px; background: #252b36; }
nav button:hover, .lane:hover, .lane[aria-current] { background: #2b3240; }
canvas { display: block; width: 100%; touch-action: none; }
#overview { flex: none; height: 40px; border-block: 1px solid #2b3240; cursor: ew-resize; }
main { flex: 1; display: grid; grid-template-columns: min(330px, 40vw) minmax(0, 1fr); align-items: start; overflow-y: auto; container-type: size; scroll-padding-top: ${RulerHeight}px; }
#timeline { position: sticky; top: 0; height: 100cqh; cursor: crosshair; }
#labels { min-height: 100cqh; border-right: 1px solid #2b3240; background: #161a21; user-select: none; }
#corner { position: sticky; top: 0; z-index: 1; height: ${RulerHeight}px; padding: 5px 14px; background: #161a21; white-space: nowrap; overflow: hidden; }
.lane { display: flex; flex-direction: column; align-items: stretch; width: 100%; padding: 6px 8px 0 11px; border: 0; border-left: 3px solid; background: none; text-align: left; outline-offset: -2px; content-visibility: auto; }
.lane span, .lane small { flex: none; }
.lane span { font-weight: 600; }
.lane small { font-size: 11px; }
footer { display: block; border-top: 1px solid #2b3240; }
#details { display: flex; flex-wrap: wrap; gap: 4px 28px; margin: 0; white-space: nowrap; }
dt { font-size: 11px; }
dd { margin: 0; font-size: 14px; }
#details div:first-child dd { max-width: 30vw; overflow: hidden; text-overflow: ellipsis; font-weight: 600; }
#keys { display: flex; flex-wrap: wrap; gap: 4px 16px; margin-top: 8px; font-size: 11px; }
kbd { padding: 0 4px; border: 1px solid #39414f; border-radius: 3px; font: inherit; color: #e4e8ef; }
`;

/** The page's fixed elements. They contain none of the user's text. */
export const body = `<header>
<h1 id="title">ring3-trace</h1>
<span id="totals" role="status">Loading… (this page needs JavaScript)</span>
<nav>
<button id="zoom-out" aria-label="Zoom out">−</button>
<button id="zoom-in" aria-label="Zoom in">+</button>
<button id="reset">Reset</button>
</nav>
</header>
<canvas id="overview" role="img" aria-label="The whole trace, with the part in view"></canvas>
<main id="lanes">
<div id="labels"><div id="corner"></div></div>
<canvas id="timeline" role="img" aria-label="Spans over time, a lane for each tag"></canvas>
</main>
<footer>
<dl id="details" aria-live="polite"></dl>
<div id="keys">
<span>wheel or <kbd>W</kbd> <kbd>S</kbd> zoom</span>
<span>drag or <kbd>←</kbd> <kbd>→</kbd> pan</span>
<span><kbd>Shift</kbd> drag: zoom to a range</span>
<span><kbd>0</kbd> reset</span>
<span><kbd>↑</kbd> <kbd>↓</kbd> lane</span>
<span><kbd>P</kbd> <kbd>N</kbd> previous, next</span>
<span><kbd>L</kbd> longest</span>
<span><kbd>F</kbd> fit</span>
<span>lighter: several spans in a pixel</span>
</div>
</footer>`;
