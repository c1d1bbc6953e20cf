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

function threadEvents(trace: ChromeTrace, { id, table }: Thread, progress?: Progress): Iterable<string> {
  const { anchor, names } = trace;
  // In integers, so that spans which nest in cycles still nest in nanoseconds.
  const millihertz = BigInt(Math.round(trace.frequency * 1000));
  const timeOf = (cycles: bigint): bigint =>
    anchor.time + ((cycles - anchor.cycles) * 1_000_000_000_000n) / millihertz;
  const where = `"cat":"ring3","pid":${trace.pid},"tid":${id}`;
  const order = orderByStart(table, partOf(progress, 0, 0.1));
  /** The stops of the slices that are open, innermost last. */
  const stack: bigint[] = [];

  const events = (place: number): string => {
    const index = order[place] as number;
    const start = startAt(table, index);
    const stop = stopAt(table, index);
    const time = timeOf(start);
    const head = `,\n{"name":${JSON.stringify(nameOf(names, tagAt(table, index)))},${where}`;
    if (stop < start) {
      return `${head},"ph":"i","s":"t","ts":${micros(time)},"args":{"start":"${start}","stop":"${stop}"}}`;
    }
    while (stack.length > 0 && (stack.at(-1) as bigint) <= start) stack.pop();
    if (stop <= (stack.at(-1) ?? stop)) {
      stack.push(stop);
      return `${head},"ph":"X","ts":${micros(time)},"dur":${micros(timeOf(stop) - time)}}`;
    }
    // A thread's slices must nest, and viewers drop or distort one that does not. An async pair may overlap.
    const pair = `${head},"id2":{"local":"0x${id.toString(16)}${place.toString(16).padStart(8, "0")}"}`;
    return `${pair},"ph":"b","ts":${micros(time)}}${pair},"ph":"e","ts":${micros(timeOf(stop))}}`;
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
