import { setTimeout } from "node:timers/promises";
import { CalibratedClock, cycleCounter } from "@ring3/tsc";
import { type Row, timed } from "../row.js";

const Reads = 200_000;

const usual = cycleCounter();
const counter = cycleCounter({ force: true });
const clock = new CalibratedClock({ counter });
const realtime = new CalibratedClock({ counter, reference: "realtime" });
const byDefault = new CalibratedClock();
const inTurn = [clock, realtime];

/** Every result is kept, so that no read, and no bigint, can be optimized away. */
const kept: { time: bigint; millis: number } = { time: 0n, millis: 0.5 };

const hrtime = timed("process.hrtime.bigint()", Reads, (count) => {
  for (let i = 0; i < count; i++) kept.time = process.hrtime.bigint();
});
// Looking the function up on `process` is part of its cost, which a careful caller saves.
const { bigint } = process.hrtime;
const savedHrtime = timed("the same, saved in a constant", Reads, (count) => {
  for (let i = 0; i < count; i++) kept.time = bigint();
});
const performanceNow = timed("performance.now()", Reads, (count) => {
  for (let i = 0; i < count; i++) kept.millis = performance.now();
});
const dateNow = timed("Date.now()", Reads, (count) => {
  for (let i = 0; i < count; i++) kept.millis = Date.now();
});

const usualNote = `source "${usual.source}"${usual.reason === undefined ? "" : `, since ${usual.reason}`}`;
const note = counter.source === usual.source ? usualNote : `source "${counter.source}", by force: true`;

const all: Omit<Row, "unit">[] = [
  {
    work: "read the time from the cycle counter",
    ours: timed("CalibratedClock.now()", Reads, (count) => {
      for (let i = 0; i < count; i++) kept.time = clock.now();
    }),
    peers: [{ ...hrtime, atMost: 0.85, goal: 0.6 }, savedHrtime],
    note: `${note}; the clock is held in a constant`,
  },
  {
    work: "read milliseconds from the cycle counter",
    ours: timed("CalibratedClock.nowMillis()", Reads, (count) => {
      for (let i = 0; i < count; i++) kept.millis = clock.nowMillis();
    }),
    peers: [{ ...performanceNow, atMost: 0.7, goal: 0.5 }],
    note: `${note}; the clock is held in a constant`,
  },
  {
    work: "read two cycle clocks in turn, at one call site",
    ours: timed("CalibratedClock.now()", Reads, (count) => {
      for (let i = 0; i < count; i++) kept.time = (inTurn[i & 1] as CalibratedClock).now();
    }),
    peers: [{ ...hrtime, atMost: 0.85 }, savedHrtime],
    note,
  },
  {
    work: "read the coarse time",
    ours: timed("CalibratedClock.nowCoarse()", Reads, (count) => {
      for (let i = 0; i < count; i++) kept.time = clock.nowCoarse();
    }),
    peers: [{ ...dateNow, atMost: 0.1 }],
  },
  {
    work: "read the time from the default clock",
    ours: timed("CalibratedClock.now()", Reads, (count) => {
      for (let i = 0; i < count; i++) kept.time = byDefault.now();
    }),
    peers: [hrtime, savedHrtime],
    note: usualNote,
  },
  {
    work: "read milliseconds from the default clock",
    ours: timed("CalibratedClock.nowMillis()", Reads, (count) => {
      for (let i = 0; i < count; i++) kept.millis = byDefault.nowMillis();
    }),
    peers: [performanceNow],
    note: usualNote,
  },
];

/** Reads of the calibrated clock beside Node's. */
export async function* rows(): AsyncIterable<Row> {
  await setTimeout(600);
  // V8 must have seen every kind of clock before any is measured, as in a program that has several.
  for (const { ours } of all) await ours.measure();
  for (const row of all) yield { ...row, unit: "ns", rounds: 41 };
}
