// Times the viewer's frames in headless Chromium while it zooms and pans: node trace-frames.mjs [spans] [frames]

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bin, busyTrace, launchBrowser } from "../trace/support.mjs";

const [count = 1_000_000, frames = 600] = process.argv.slice(2).map(Number);

/** Runs in the page. One wheel event a frame: in to single spans, along, and out again. */
async function animate(frames) {
  const canvas = document.getElementById("timeline");
  const nextFrame = () => new Promise(requestAnimationFrame);
  const moves = [{ deltaY: -40 }, { deltaX: 60 }, { deltaY: 40 }];
  const scripts = [];
  const intervals = [];
  const views = new Set();
  let previous = await nextFrame();
  for (let frame = 0; frame < frames; frame++) {
    // Callbacks run in the order of their requests, so these two stand on either side of the viewer's own.
    let began;
    requestAnimationFrame(() => (began = performance.now()));
    canvas.dispatchEvent(new WheelEvent("wheel", { clientX: 1100, ...moves[Math.floor(frame / 60) % 3] }));
    const time = await nextFrame();
    scripts.push(performance.now() - began);
    intervals.push(time - previous);
    previous = time;
    views.add(document.getElementById("corner").textContent);
  }
  return { scripts, intervals, views: views.size };
}

function spread(millis) {
  const sorted = millis.toSorted((a, b) => a - b);
  const rank = (share) => sorted[Math.ceil(sorted.length * share) - 1].toFixed(1);
  return `median ${rank(0.5)} ms, p99 ${rank(0.99)} ms, max ${rank(1)} ms`;
}

const browser = await launchBrowser();
const folder = mkdtempSync(join(tmpdir(), "ring3-trace-"));
try {
  const file = join(folder, "t.html");
  execFileSync(process.execPath, [bin, "view", "-", "-o", file], { input: busyTrace(count), stdio: "pipe" });
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  await page.goto(pathToFileURL(file).href);
  await page.waitForSelector(".lane");
  const opened = await page.evaluate(() => performance.now());
  const { scripts, intervals, views } = await page.evaluate(animate, frames);
  console.log(
    `${await page.textContent("#totals")}: opened in ${opened.toFixed(0)} ms, ${views} zoom levels`,
  );
  console.log(`drawing: ${spread(scripts)}`);
  console.log(`frame to frame: ${spread(intervals)}`);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
