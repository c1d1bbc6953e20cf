import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { LaneHeight, RulerHeight } from "../../dist/trace/viewer/markup.js";
import { bin, binaryOf, browserPath, launchBrowser, noBrowser } from "../trace/support.mjs";

const cwd = mkdtempSync(join(tmpdir(), "ring3-trace-"));
let browser = null;
let page = null;

beforeEach(async ({ skip }) => {
  if (browserPath === undefined) skip(noBrowser);
  browser ??= await launchBrowser();
  page ??= await browser.newPage({ viewport: { width: 1330, height: 600 } });
});

afterAll(async () => {
  await browser?.close();
  rmSync(cwd, { recursive: true });
});

const base = 2n ** 60n + 1n;
/** 100,000 cycles: one span throughout, two apart, and a crowd of a hundred beside a lone span. */
const spans = [
  [1, 0, 100_000],
  [2, 10_000, 30_000],
  [2, 60_000, 65_000],
  ...Array.from({ length: 100 }, (_, index) => [3, 50_000 + index * 10, 50_001 + index * 10]),
  [3, 80_000, 90_000],
].map(([tag, start, stop]) => [tag, base + BigInt(start), base + BigInt(stop)]);

/** Writes a page and opens it. It must raise no error, and ask for nothing but itself. */
async function open(triples, { names = {}, args = [], edit = (html) => html } = {}) {
  writeFileSync(join(cwd, "t.bin"), binaryOf(triples));
  writeFileSync(join(cwd, "names.json"), JSON.stringify(names));
  execFileSync(process.execPath, [bin, "view", "t.bin", "--names", "names.json", ...args], {
    cwd,
    stdio: "pipe",
  });
  const file = join(cwd, "t.html");
  writeFileSync(file, edit(readFileSync(file, "utf8")));
  const url = pathToFileURL(file).href;

  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url() !== url && faults.push(request.url()));
  onTestFinished(async () => {
    for (const event of ["pageerror", "console", "request"]) await page.removeAllListeners(event);
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await page.locator("#totals", { hasNotText: "Loading" }).waitFor();

  const box = await page.locator("#timeline").boundingBox();
  const drawn = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const yOf = (row) => RulerHeight + (row + 0.5) * LaneHeight;
  return {
    /** The point on the page for a share of the timeline's width, and a lane. */
    at: (share, row) => [box.x + share * box.width, box.y + yOf(row)],
    text: (selector) => drawn().then(() => page.locator(selector).innerText()),
    press: async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** The middle of each bar that lies at a share of the timeline's width, from the top down, on the page. */
    paintedRuns: async (share) => {
      await drawn();
      const column = await page.evaluate((x) => {
        const canvas = document.getElementById("timeline");
        const { data } = canvas.getContext("2d").getImageData(x, 0, 1, canvas.height);
        return Array.from({ length: canvas.height }, (_, y) => (data[4 * y + 2] > 150 ? "#" : " ")).join("");
      }, share * box.width);
      const runs = Array.from(column.matchAll(/#+/g)).filter(({ index }) => index > RulerHeight);
      return runs.map((run) => box.y + run.index + run[0].length / 2);
    },
    /** The brightness of each pixel along a lane, with 0 for the background. */
    shades: async (row) => {
      await drawn();
      return page.evaluate((y) => {
        const canvas = document.getElementById("timeline");
        const { data } = canvas.getContext("2d").getImageData(0, y, canvas.width, 1);
        const sums = Array.from(
          { length: canvas.width },
          (_, x) => data[4 * x] + data[4 * x + 1] + data[4 * x + 2],
        );
        return sums.map((sum) => (sum < 200 ? 0 : sum));
      }, yOf(row) - 10);
    },
  };
}

/** The first and last painted pixels, in hundredths of the width. */
const extent = (shades) =>
  [shades.findIndex(Boolean), shades.findLastIndex(Boolean)].map((x) =>
    Math.round((x * 100) / shades.length),
  );

test("each tag has a lane, with its spans in their places", async () => {
  const { shades, text } = await open(spans, { names: { 2: "parse" } });
  expect(await page.locator(".lane span").allTextContents()).toEqual(["tag 1", "parse", "tag 3"]);
  expect(await text("#totals")).toBe("104 spans · 3 lanes · 100,000 cycles");
  expect([extent(await shades(0)), extent(await shades(1))]).toEqual([
    [1, 99],
    [11, 65],
  ]);
  expect((await shades(1))[450]).toBe(0);
});

test("a pixel that several spans share is lighter, until a zoom parts them", async () => {
  const { at, shades } = await open(spans);
  const { 505: crowded, 850: lone } = await shades(2);
  expect(lone).toBeGreaterThan(0);
  expect(crowded).toBeGreaterThan(lone + 60);
  await page.mouse.move(...at(0.505, 2));
  await page.mouse.wheel(0, -1200);
  await expect.poll(async () => new Set(await shades(2))).toEqual(new Set([0, lone]));
});

test("a click shows a span's name, length and exact stamps, and a click on nothing clears them", async () => {
  const { at, text } = await open(spans, { names: { 2: "parse" }, args: ["--frequency", "2GHz"] });
  await page.mouse.click(...at(0.2, 1));
  expect(await text("#details")).toMatch(/parse\s+length\s+10.0 µs · 20,000 cycles/);
  expect(await text("#details")).toContain(String(base + 10_000n));
  await page.mouse.click(...at(0.45, 1));
  expect(await text("#details")).toContain("no span selected");
});

test("the keyboard zooms, pans and resets", async () => {
  const { press, shades, text } = await open(spans);
  const whole = await shades(1);
  await press("+");
  expect([await text("#corner"), extent(await shades(1))]).toEqual(["68,000 cycles in view", [0, 72]]);
  await press("ArrowRight");
  expect(extent(await shades(1))).toEqual([0, 62]);
  await press("a", "s");
  expect(await text("#corner")).toBe("102,000 cycles in view");
  await press("w", "w", "d", "0");
  expect(await shades(1)).toEqual(whole);
});

test("the mouse zooms to a range, pans, jumps by the overview, and resets", async () => {
  const { at, shades, text } = await open(spans);
  const whole = await shades(1);
  const drag = async (from, to) => {
    await page.mouse.move(...at(from, 3));
    await page.mouse.down();
    await page.mouse.move(...at(to, 3));
    await page.mouse.up();
  };
  await page.keyboard.down("Shift");
  await drag(0.75, 0.5);
  await page.keyboard.up("Shift");
  expect([await text("#corner"), extent(await shades(1))]).toEqual(["25,500 cycles in view", [39, 59]]);
  await drag(0.5, 0.7);
  expect(extent(await shades(1))).toEqual([59, 79]);
  await page.click("#overview", { position: { x: 2, y: 10 } });
  expect(extent(await shades(1))).toEqual([43, 100]);
  await page.click("#reset");
  expect(await shades(1)).toEqual(whole);
});

test("the keyboard walks the spans, finds the longest, and fits it", async () => {
  const { press, shades, text } = await open(spans);
  await press("n", "ArrowDown", "n");
  expect(await text("#details")).toMatch(/tag 2\s+length\s+5,000 cycles/);
  await press("ArrowDown", "p", "p", "l", "f");
  expect(await text("#details")).toMatch(/10,000 cycles.*101 of 101/s);
  expect(extent(await shades(2))).toEqual([25, 75]);
});

test("a name stays text, whatever it holds", async () => {
  const names = {
    1: "</script><script>document.title='x'</script>",
    2: "<!--<script>",
    3: "<img src=x> &amp; $& \u2028",
  };
  const { at, text } = await open(spans, { names });
  expect(await page.locator(".lane span").allTextContents()).toEqual(Object.values(names));
  await page.mouse.click(...at(0.5, 0));
  expect(await text("#details")).toContain(names[1]);
  expect([await page.title(), await page.locator("img").count()]).toEqual(["t.bin · ring3-trace", 0]);
});

test("the last of many lanes and blocks can be reached", async () => {
  const many = Array.from({ length: 70_000 }, (_, index) => [
    index % 500,
    index + 1,
    index + (index === 69_999 ? 78 : 3),
  ]);
  const { text } = await open(many);
  await page.locator(".lane").last().click();
  expect(await text("#details")).toMatch(/tag 499\s+length\s+77 cycles.*140 of 140/s);
});

test("extreme values, and a stop before its start, are shown as they are", async () => {
  const max = 2n ** 64n - 1n;
  const { text } = await open([
    [1, 9, 2],
    [2, max, max],
    [max, 0, max],
  ]);
  const shown = [];
  for (const label of await page.locator(".lane").all())
    shown.push(await label.click().then(() => text("#details")));
  expect(shown).toEqual([
    expect.stringContaining("it stops before it starts"),
    expect.stringContaining("0 cycles"),
    expect.stringContaining("18,446,744,073,709,551,615 cycles"),
  ]);
});

test("a page without spans, or with some cut off, says so", async () => {
  const empty = await open([]);
  await empty.press("n", "l", "f", "w");
  expect(await empty.text("#totals")).toBe("This trace has no spans.");
  const cut = await open(spans, { edit: (html) => html.slice(0, -40) });
  expect(await cut.text("#totals")).toContain("cut or damaged");
});

test("overlapping spans of one tag are stacked, and each can be clicked", async () => {
  const { at, paintedRuns, shades, text } = await open([
    [1, 0, 60_000],
    [1, 20_000, 90_000],
    [1, 40_000, 50_000],
    [1, 70_000, 100_000],
    [2, 10_000, 15_000],
  ]);
  expect((await paintedRuns(0.3)).length).toBe(2);
  const rows = await paintedRuns(0.48);
  const lengths = [];
  for (const y of rows) {
    await page.mouse.click(at(0.48, 0)[0], y);
    lengths.push((await text("#details")).match(/[\d,]+(?= cycles)/)[0]);
  }
  expect(lengths).toEqual(["60,000", "70,000", "10,000"]);
  // The fourth span takes the first row again, and shares no pixel with another.
  await page.keyboard.press("Escape");
  const { 300: first, 950: fourth } = await shades(0);
  expect([first > 0, fourth]).toEqual([true, first]);

  const label = await page.locator(".lane").last().boundingBox();
  await page.mouse.click(at(0.13, 0)[0], label.y + label.height / 2);
  expect(await text("#details")).toMatch(/tag 2\s+length\s+5,000 cycles/);
});

test("rows get thinner while many spans overlap in view, and the last row takes the rest", async () => {
  const burst = Array.from({ length: 200 }, (_, index) => [1, 1 + index, 10_000 + index]);
  const { at, paintedRuns, press, text } = await open([...burst, [1, 50_000, 100_000]]);
  const rows = await paintedRuns(0.06);
  expect(rows).toHaveLength(64);
  await page.mouse.click(at(0.06, 0)[0], rows[40]);
  expect(await text("#details")).toContain("41 of 201");
  await press("Escape");
  const [thin] = await paintedRuns(0.74);
  await press("w", "w");
  const [thick] = await paintedRuns(0.74);
  expect(thick - thin).toBeGreaterThan(5);
});
