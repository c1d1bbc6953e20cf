import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { cycleCounter } from "@ring3/tsc";
import { Tracer } from "@ring3/tsc/trace";
import fc from "fast-check";
import { expect, test } from "vitest";

const eventsOf = (tracer) => JSON.parse(tracer.toChromeJSON()).traceEvents;
const nanos = (micros) => Math.round(micros * 1000);

/** A tracer on which cycle 0 is now. */
const scripted = (frequency) =>
  new Tracer({ capacity: 400, frequency, counter: { source: "test", read: () => 0n } });

test("events have names, a thread, and lengths in microseconds", () => {
  const tracer = scripted(2e9);
  tracer.setName(1, '"</script>\\\n');
  tracer.insert(1, 2n ** 20n, 2n ** 20n + 5000n);
  tracer.insert(2, 2n ** 21n, 7n);
  const where = { pid: process.pid, tid: expect.any(Number) };
  expect(eventsOf(tracer)).toMatchObject([
    { ph: "M", name: "thread_name", ...where },
    { ph: "X", name: '"</script>\\\n', dur: 2.5, ...where },
    { ph: "i", name: "tag 2", args: { start: "2097152", stop: "7" }, ...where },
  ]);
});

test.each([false, true])("times are those of process.hrtime (forced counter: %s)", async (force) => {
  const tracer = new Tracer({ capacity: 1, counter: cycleCounter({ force }) });
  const now = () => Number(process.hrtime.bigint()) / 1000;
  const before = now();
  const span = tracer.begin(1);
  const begun = now();
  await new Promise((resolve) => setTimeout(resolve, 30));
  const ending = now();
  tracer.end(span);
  const after = now();
  const { traceEvents, otherData } = JSON.parse(tracer.toChromeJSON());
  const { ts, dur } = traceEvents[1];
  const slack = 2000;
  expect([ts > before - slack, ts < begun + slack]).toEqual([true, true]);
  expect([ts + dur > ending - slack, ts + dur < after + slack]).toEqual([true, true]);
  expect(Math.abs(Number(otherData.unixOffsetNanos) / 1e6 + ts / 1000 - Date.now())).toBeLessThan(60_000);
});

test("every span is there with its length, and the slices of a thread always nest", () => {
  const spans = fc.array(fc.tuple(fc.nat(60), fc.nat(20)), { maxLength: 300, size: "max" });
  const property = fc.property(spans, (pairs) => {
    const tracer = scripted(1e9);
    for (const [tag, [start, length]] of pairs.entries())
      tracer.insert(tag, BigInt(start), BigInt(start + length));
    const events = eventsOf(tracer).slice(1);
    const ends = new Map(events.filter(({ ph }) => ph === "e").map(({ id2, ts }) => [id2.local, nanos(ts)]));
    const found = events
      .filter(({ ph }) => ph !== "e")
      .map(({ name, ph, ts, dur, id2 }) => ({
        tag: Number(name.slice(4)),
        slice: ph === "X",
        start: nanos(ts),
        stop: ph === "X" ? nanos(ts) + nanos(dur) : ends.get(id2.local),
      }));
    const origin = (found[0]?.start ?? 0) - Math.min(...pairs.map(([start]) => start));
    const byTag = found.toSorted((a, b) => a.tag - b.tag);
    expect(byTag.map(({ start, stop }) => [start - origin, stop - start])).toEqual(pairs);
    expect(found).toEqual(found.toSorted((a, b) => a.start - b.start || b.stop - a.stop));

    const crossed = (span) =>
      found.some(
        (other) =>
          other.slice && other.start < span.start && span.start < other.stop && other.stop < span.stop,
      );
    expect(found.map(({ slice }) => slice)).toEqual(found.map((span) => !crossed(span)));
  });
  fc.assert(property, { seed: 4, numRuns: 60 });
});

test("a worker has a ring and a track of its own", async () => {
  const tracer = new Tracer({ capacity: 4 });
  const span = tracer.begin(1);
  const worker = new Worker(
    `const { Tracer } = require("@ring3/tsc/trace");
     const tracer = new Tracer({ capacity: 4 });
     tracer.end(tracer.begin(2));
     require("node:worker_threads").parentPort.postMessage(tracer.toChromeJSON());`,
    { eval: true },
  );
  const { threadId } = worker;
  const [json] = await once(worker, "message");
  tracer.end(span);
  const [, outer] = eventsOf(tracer);
  const [label, inner, ...others] = JSON.parse(json).traceEvents;
  expect([label.args.name, label.tid, others]).toEqual([`worker ${threadId}`, inner.tid, []]);
  expect(inner.tid).not.toBe(outer.tid);
  expect(inner.ts).toBeGreaterThan(outer.ts);
});

test.each([
  ["nested spans", (index) => [index, 2000 - index], "X", "b"],
  ["spans of no length at one time", () => [5, 5], "X", "b"],
  ["spans that stop before they start", () => [5, 1], "i", "n"],
])("of 600 %s, those deeper than Perfetto keeps are async events", (_kind, stampsOf, onTrack, async) => {
  const tracer = new Tracer({ capacity: 600, frequency: 1e9, counter: { source: "test", read: () => 0n } });
  for (let index = 0; index < 600; index++) tracer.insert(1, ...stampsOf(index).map(BigInt));
  const events = eventsOf(tracer).filter(({ ph }) => ph !== "M" && ph !== "e");
  expect(events.map(({ ph }) => ph)).toEqual([...Array(512).fill(onTrack), ...Array(88).fill(async)]);
  expect(new Set(events.slice(512).map(({ id2 }) => id2.local)).size).toBe(88);
});
