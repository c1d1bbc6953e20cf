// Uses every entry point.

import "./portable.js";
import assert from "node:assert/strict";
import { hostClock } from "@ring3/hostfd";
import { listLinks } from "@ring3/hostfd/netlink";
import { sleep } from "@ring3/ktime";
import { CalibratedClock, cycleCounter } from "@ring3/tsc";
import { readTrace, Tracer } from "@ring3/tsc/trace";

const counter = cycleCounter({ force: true });
assert.notEqual(counter.source, "system", counter.reason);
await sleep("1ms", { clock: new CalibratedClock({ counter }) });
await sleep("1ms", { clock: hostClock("monotonic") });
assert.ok((await listLinks()).some(({ name }) => name === "lo"));

const tracer = new Tracer({ capacity: 4 });
tracer.insert(1, 2n, 3n);
assert.deepEqual([...readTrace(tracer.toBinary())], [{ tag: 1n, start: 2n, stop: 3n }]);
