// Random programs. A step names its files by numbers that are taken modulo what exists, and may stand for several
// calls, so that most steps do something and every shrunken program is valid.

import { EventErr, EventHUp, EventIn, EventOut, EventPri, EventRdHUp } from "@ring3/waiter";
import fc from "fast-check";

const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const rarely = (odds) => fc.noBias(fc.nat(odds - 1)).map((roll) => roll === odds - 1);
const near = (...centres) =>
  fc.tuple(fc.constantFrom(...centres), fc.integer({ min: -2, max: 2 })).map(([a, b]) => a + b);
const step = (kind, fields = {}) =>
  fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });

const pick = fc.noBias(fc.nat(419));
const anyMask = fc
  .subarray([EventIn, EventPri, EventOut, EventErr, EventHUp, EventRdHUp])
  .map((bits) => bits.reduce((mask, bit) => mask | bit, 0));
const mask = weighted([4, fc.constantFrom(EventIn | EventOut, EventIn, EventOut)], [1, anyMask]);
const id = weighted([3, fc.constant(0)], [1, fc.nat(2)]);
const flags = { mask, edge: fc.boolean(), oneShot: rarely(5), exclusive: rarely(10) };
const size = weighted(
  [3, fc.nat(4)],
  [4, near(4096, 2048, 8192, 12288, 16384, 61440, 65536, 69632)],
  [2, fc.nat(5000)],
  [1, fc.nat(140_000)],
);
const count = weighted(
  [3, fc.bigInt(0n, 3n)],
  [1, fc.bigInt(2n ** 64n - 5n, 2n ** 64n - 1n)],
  [1, fc.constant(2n ** 63n - 1n)],
);
const capacity = weighted([3, fc.constantFrom(4096, 8192, 16384, 65536)], [1, near(3, 4096, 8192, 65536)]);
const max = weighted([5, fc.constant(64)], [4, fc.integer({ min: 1, max: 3 })]);

const byteSteps = [
  [12, step("write", { pick, size })],
  [10, step("read", { pick, size })],
  [3, step("fill", { pick, short: fc.nat(3) })],
  [2, step("drain", { pick })],
  [1, step("available", { pick })],
  [2, step("resize", { pick, capacity })],
];

const epollSteps = [
  [14, step("add", { epoll: pick, pick, id, ...flags })],
  [7, step("modify", { pick, ...flags })],
  [2, step("remove", { pick })],
  [1, step("modifyAny", { epoll: pick, pick, id, ...flags })],
  [1, step("removeAny", { epoll: pick, pick, id })],
  [6, step("readiness", { pick, mask })],
  [2, step("close", { pick })],
];

const steps = (...choices) => fc.array(weighted(...choices), { maxLength: 90, size: "max" });

const commonSteps = [
  ...byteSteps,
  ...epollSteps,
  [18, step("wait", { epoll: pick, max })],
  [2, step("waitAll", { max })],
  [1, step("badWait", { epoll: pick, max: fc.constantFrom(0, -1) })],
  [9, step("give", { pick, count })],
  [7, step("take", { pick })],
];

/** Links one epoll after another, each under `ways` ids: the road to ELOOP and to the limit on paths. */
const chain = step("chain", {
  epoll: pick,
  length: fc.noBias(fc.integer({ min: 1, max: 6 })),
  upward: fc.boolean(),
  ways: fc.constantFrom(1, 1, 1, 2, 3),
  edge: fc.boolean(),
});

const world = (epolls, ...choices) =>
  fc.record(
    {
      epolls,
      eventfds: fc.array(fc.tuple(fc.constantFrom(0, 0, 1, 2 ** 32 - 1), fc.boolean()), {
        minLength: 1,
        maxLength: 3,
      }),
      pipes: fc.array(capacity, { minLength: 1, maxLength: 2 }),
      steps: steps(...choices),
    },
    { noNullPrototype: true },
  );

export const programs = {
  /** Eventfds and pipes, under one epoll or under up to seven that may be nested. */
  epoll: weighted(
    [2, world(fc.constant(1), ...commonSteps)],
    [3, world(fc.noBias(fc.integer({ min: 2, max: 7 })), ...commonSteps, [4, chain])],
  ),
  /** The ends of one named pipe under one epoll. The order of events across its ends is a known difference. */
  fifo: steps(
    ...byteSteps,
    ...epollSteps,
    [12, step("open", { writing: fc.boolean() })],
    [8, step("close", { pick })],
    [14, step("waitUnordered")],
  ).map((list) => ({ epolls: 1, steps: list })),
  /** A socket pair, which is never filled: its room is counted differently. */
  socket: steps(
    [8, step("write", { pick, size: fc.nat(40) })],
    [10, step("read", { pick, size: fc.nat(60) })],
    [10, step("readiness", { pick, mask: anyMask })],
    [1, step("closeWrite", { pick })],
    [1, step("close", { pick })],
  ).map((list) => ({ sockets: true, steps: list })),
};
