// Node's clocks, except for the `Date` constructor, which is in date.ts.

import { performance as nodePerformance } from "node:perf_hooks";
import { toTimespec } from "../../time/convert.js";
import { Millisecond, Second } from "../../time/time.js";
import type { ProcessState } from "../model.js";
import { type Call, holderOf, type Route } from "./route.js";

/** Returns what `Date.now()` reads in `current`. */
export function dateNow(current: ProcessState): number {
  const { sec, nsec } = toTimespec(current.realtime.now());
  return Number(sec) * 1000 + Number(nsec / Millisecond);
}

function hrtime({ clock }: ProcessState, { args: [since], original }: Call): unknown {
  const { sec, nsec } = toTimespec(clock.now());
  if (since === undefined) return [Number(sec), Number(nsec)];
  if (!Array.isArray(since) || since.length !== 2) return original();
  const nanoseconds = Number(nsec) - since[1];
  const borrow = nanoseconds < 0 ? 1 : 0;
  return [Number(sec) - since[0] - borrow, nanoseconds + borrow * Number(Second)];
}

/** Returns the routes of the functions that read the time. */
export function clockRoutes(): Route[] {
  // jsdom has a `performance` of its own.
  const performances = (key: string): Route["owners"] =>
    [globalThis.performance, nodePerformance].map((object) => holderOf(object, key));
  return [
    { name: "Date.now", owners: [Date], key: "now", inside: dateNow },
    {
      name: "performance.now",
      owners: performances("now"),
      key: "now",
      inside: ({ clock }) => Number(clock.now()) / 1e6,
    },
    {
      name: "performance.timeOrigin",
      owners: performances("timeOrigin"),
      key: "timeOrigin",
      inside: ({ simulation }) => Number(simulation.timeOrigin / Millisecond),
    },
    {
      name: "process.hrtime.bigint",
      owners: [process.hrtime],
      key: "bigint",
      inside: ({ clock }) => clock.now(),
    },
    { name: "process.hrtime", owners: [process], key: "hrtime", inside: hrtime },
  ];
}
