// Chrome's Trace Event Format, which Perfetto and Chrome's own tools open.

import { orderByStart } from "./order.js";
import {
  inBatches,
  nameOf,
  type Progress,
  partOf,
  startAt,
  stopAt,
  type TagNames,
  type Thread,
  tagAt,
} from "./spans.js";

/** What goes into a file of Chrome's trace JSON. */
export interface ChromeTrace {
  readonly pid: number;
  readonly threads: readonly Thread[];
  readonly names: TagNames;
  /** The counter's cycles a second. */
  readonly frequency: number;
  /** A reading of the counter, and the time in nanoseconds that it stands for. */
  readonly anchor: { readonly cycles: bigint; readonly time: bigint };
  /** What to add to a time to get nanoseconds since the Unix epoch, if that is known. */
  readonly unixOffset?: bigint;
}

/** Nanoseconds as the format's microseconds, with every digit. */
function micros(nanos: bigint): string {
  if (nanos < 0n) return `-${micros(-nanos)}`;
  const digits = String(nanos).padStart(4, "0");
  return `${digits.slice(0, -3)}.${digits.slice(-3)}`;
}

/** Perfetto discards a slice that lies inside this many others (`kMaxDepth` in its slice_tracker.h). */
const MaxDepth = 512;

/** The slices of one thread, stacked as Perfetto stacks them. Viewers drop or distort slices that do not nest. */
class Track {
  /** The slices that are open, innermost last. */
  readonly #stack: { readonly stop: bigint; readonly isInstant: boolean }[] = [];

  /** Adds a slice if it nests and is not too deep, and returns whether it did. Slices must come in order of start. */
  add(start: bigint, stop: bigint): boolean {
    const stack = this.#stack;
    const isInstant = start === stop;
    for (let top = stack.at(-1); top !== undefined && top.stop <= start; top = stack.at(-1)) {
      // Instants at the same time lie inside each other.
      if (top.stop === start && top.isInstant && isInstant) break;
      stack.pop();
    }
    if (stack.length === MaxDepth || stop > (stack.at(-1)?.stop ?? stop)) return false;
    stack.push({ stop, isInstant });
    return true;
  }
}

function threadEvents(trace: ChromeTrace, { id, table }: Thread, progress?: Progress): Iterable<string> {
  const { anchor, names } = trace;
  // This uses integers, so that spans which nest in cycles still nest in nanoseconds.
  const millihertz = BigInt(Math.round(trace.frequency * 1000));
  const timeOf = (cycles: bigint): bigint =>
    anchor.time + ((cycles - anchor.cycles) * 1_000_000_000_000n) / millihertz;
  const where = `"cat":"ring3","pid":${trace.pid},"tid":${id}`;
  const order = orderByStart(table, partOf(progress, 0, 0.1));
  const track = new Track();

  const events = (place: number): string => {
    const index = order[place] as number;
    const start = startAt(table, index);
    const stop = stopAt(table, index);
    const from = timeOf(start);
    const to = stop < start ? from : timeOf(stop);
    const fits = track.add(from, to);
    // A span that does not fit on the thread's track is an async event, which gets a track of its own by its id.
    const asyncId = fits
      ? ""
      : `,"id2":{"local":"0x${id.toString(16)}${place.toString(16).padStart(8, "0")}"}`;
    const head = `,\n{"name":${JSON.stringify(nameOf(names, tagAt(table, index)))},${where}${asyncId}`;
    if (stop < start) {
      const phase = fits ? '"ph":"i","s":"t"' : '"ph":"n"';
      return `${head},${phase},"ts":${micros(from)},"args":{"start":"${start}","stop":"${stop}"}}`;
    }
    if (fits) return `${head},"ph":"X","ts":${micros(from)},"dur":${micros(to - from)}}`;
    return `${head},"ph":"b","ts":${micros(from)}}${head},"ph":"e","ts":${micros(to)}}`;
  };
  return inBatches(order.length, events, partOf(progress, 0.1, 1));
}

/** The JSON text, in pieces. */
export function* writeChrome(trace: ChromeTrace, progress?: Progress): Generator<string> {
  const { pid, threads, frequency, unixOffset } = trace;
  const otherData = { frequency, unixOffsetNanos: unixOffset?.toString() };
  const labels = threads.map(({ id, name }) =>
    JSON.stringify({ name: "thread_name", ph: "M", pid, tid: id, args: { name } }),
  );
  yield `{"displayTimeUnit":"ns","otherData":${JSON.stringify(otherData)},"traceEvents":[\n`;
  yield labels.join(",\n");
  for (const [done, thread] of threads.entries()) {
    yield* threadEvents(trace, thread, partOf(progress, done / threads.length, (done + 1) / threads.length));
  }
  yield "\n]}\n";
}
