import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { shorten } from "@ring3/waiter/internal/arguments";
import { littleEndian } from "../binary.js";
import type { Legend } from "../names.js";
import { orderByStart } from "../order.js";
import {
  nameOf,
  type Progress,
  partOf,
  type SpanTable,
  startAt,
  stopAt,
  type Thread,
  totalOf,
} from "../spans.js";
import { body, style } from "../viewer/markup.js";
import type { LaneData, PageData } from "../viewer/page-data.js";
import { formatCount } from "../viewer/units.js";
import { Failure } from "./failure.js";
import { type Group, groupByTag, statisticsOf } from "./groups.js";

const MaxLanes = 10_000;
/** A browser holds 33 bytes for each span, or about 53 where spans overlap. */
const MaxSpans = 20_000_000;
/** The page cuts a longer name short, so that the names of all its lanes fit in one string. */
const MaxShownName = 1000;
const BlockSpans = 1 << 16;

/** The compiled viewer as one script. Its modules import only each other, and share no top-level name. */
function viewerScript(): string {
  const seen = new Set<string>();
  const inline = (file: string): string => {
    if (seen.has(file)) return "";
    seen.add(file);
    return readFileSync(new URL(`../viewer/${file}`, import.meta.url), "utf8")
      .replace(/^\/\/# sourceMappingURL=.*/m, "")
      .replace(/^import .* from "\.\/(.+)";$/gm, (_line, imported) => inline(imported));
  };
  return inline("main.js");
}

/** The spans of every lane in turn, packed as `page-data.ts` describes. */
function* blocks(
  lanes: readonly { table: SpanTable; group: Group }[],
  origin: bigint,
): Generator<[string, number]> {
  const pairs = new BigUint64Array(BlockSpans * 2);
  let used = 0;
  const flush = (): [string, number] => {
    const packed = deflateSync(littleEndian(pairs.subarray(0, used)), { level: 1 }).toString("base64");
    const spans = used / 2;
    used = 0;
    return [`<script type="application/octet-stream">${packed}</script>\n`, spans];
  };
  for (const { table, group } of lanes) {
    let previous = origin;
    for (let place = 0; place < group.indices.length; place++) {
      const index = group.indices[place] as number;
      const start = startAt(table, index);
      pairs[used++] = start - previous;
      pairs[used++] = stopAt(table, index) - start;
      previous = start;
      if (used === pairs.length) yield flush();
    }
  }
  if (used > 0) yield flush();
}

/** One HTML file that needs nothing else. `origin` is the earliest start. */
export function writePage(
  threads: readonly Thread[],
  { names, frequency }: Legend,
  origin: bigint,
  progress: Progress,
): Iterable<string> {
  const count = totalOf(threads);
  if (count > MaxSpans) {
    throw new Failure(
      `a page holds ${formatCount(MaxSpans, "span")} at most; choose some with --cycles or --tags`,
    );
  }
  const lanes = threads.flatMap(({ name, table }, done) => {
    const own = partOf(progress, done / threads.length / 2, (done + 1) / threads.length / 2);
    const order = orderByStart(table, partOf(own, 0, 0.4));
    const groups = groupByTag(table, MaxLanes, partOf(own, 0.4, 1), order);
    return Array.from({ length: groups.size }, (_, index) => ({ name, table, group: groups.at(index) }));
  });
  const describe = ({ name, table, group }: (typeof lanes)[number]): LaneData => {
    const { count, median, p99 } = statisticsOf(table, group);
    return {
      tag: String(group.tag),
      name: shorten(nameOf(names, group.tag), MaxShownName),
      thread: threads.length > 1 ? name : null,
      count,
      typical: median === null ? null : { median: Number(median), p99: Number(p99) },
    };
  };
  const data: PageData = {
    title: threads.map(({ name }) => name).join(", "),
    frequency: frequency ?? null,
    origin: String(origin),
    lanes: lanes.map(describe),
  };
  return pieces(data, blocks(lanes, origin), (spans) => progress((1 + spans / count) / 2));
}

function* pieces(
  data: PageData,
  packed: Iterable<[string, number]>,
  done: (spans: number) => void,
): Generator<string> {
  const script = viewerScript();
  const hash = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  // The user's text appears only in this JSON, which has no "<" and so cannot end its element.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  yield `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}">
<title>ring3-trace</title>
<style>${style}</style>
${body}
<script type="application/json" id="data">${json}</script>
<script type="module">${script}</script>
`;
  let written = 0;
  for (const [text, spans] of packed) {
    yield text;
    written += spans;
    done(written);
  }
}
