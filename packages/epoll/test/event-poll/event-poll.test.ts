import { inspect } from "node:util";
import { EventFd, EventPoll, pipe } from "@ring3/epoll";
import {
  AlwaysReady,
  EventErr,
  EventHUp,
  EventIn,
  EventNVal,
  EventOut,
  EventPri,
  EventRdHUp,
} from "@ring3/waiter";
import { expect, test } from "vitest";
import { errnoOf, runScript } from "../../../../test/support/node.js";
import { dataOf, Source } from "../source.js";

function watching(interest, mask = EventIn) {
  const [epoll, source] = [new EventPoll(), new Source()];
  epoll.add(source, mask, { data: "a", ...interest });
  return { epoll, source };
}

test("a level interest is reported for as long as its source is ready", () => {
  const { epoll, source } = watching();
  expect(epoll.readEvents()).toEqual([]);
  source.raise(EventIn | EventOut);
  expect(epoll.readEvents()).toEqual([{ events: EventIn, data: "a", source }]);
  expect(epoll.readEvents()[0].source).toBe(source);
  source.events = 0;
  expect(epoll.readEvents()).toEqual([]);
});

test("an edge interest is reported once for each notification, changed or not", () => {
  const { epoll, source } = watching({ edge: true });
  for (let round = 0; round < 2; round++) {
    source.raise(EventIn);
    expect([epoll.readEvents().length, epoll.readEvents().length]).toEqual([1, 0]);
  }
});

test("a one-shot interest stays silent, even for HUp, until it is modified", () => {
  const { epoll, source } = watching({ oneShot: true });
  source.raise(EventIn);
  expect(epoll.readEvents()).toHaveLength(1);
  source.raise(EventIn | EventHUp);
  expect(epoll.readEvents()).toEqual([]);
  epoll.modify(source, EventIn, { data: "b" });
  expect(epoll.readEvents()).toEqual([{ events: EventIn | EventHUp, data: "b", source }]);
});

test("Err and HUp are reported unasked", () => {
  const { epoll, source } = watching({}, 0);
  source.raise(EventIn | EventErr | EventHUp);
  expect(epoll.readEvents()[0].events).toBe(EventErr | EventHUp);
});

test("ready interests take turns, and one source can be in under many ids", () => {
  const epoll = new EventPoll();
  for (const id of [0, 1, 2]) epoll.add(AlwaysReady, EventIn, { id, data: id });
  expect([1, 2, 3].flatMap(() => dataOf(epoll.readEvents(2)))).toEqual([0, 1, 2, 0, 1, 2]);
  epoll.remove(AlwaysReady, 1);
  expect([dataOf(epoll.readEvents()), epoll.size]).toEqual([[0, 2], 2]);
});

test("a source sees what is asked of it, and nothing once the last interest has gone", () => {
  const { epoll, source } = watching();
  const other = new EventPoll();
  const asked = () => source.queue.events() & (EventIn | EventOut);
  expect(asked()).toBe(EventIn);
  epoll.modify(source, EventOut);
  expect(asked()).toBe(EventOut);
  other.add(source, EventIn);
  expect(asked()).toBe(EventIn | EventOut);
  epoll.remove(source);
  source.raise(EventIn);
  expect(other.readEvents()).toHaveLength(1);
  other.close();
  expect(source.queue.isEmpty()).toBe(true);
});

test("a source that closes leaves every epoll, spent or not", () => {
  const counter = new EventFd({ initial: 1n });
  const epolls = [{}, { oneShot: true }, { exclusive: true }].map((interest) => {
    const epoll = new EventPoll();
    epoll.add(counter, EventIn, interest);
    epoll.readEvents();
    return epoll;
  });
  counter.close();
  expect(epolls.map((epoll) => [epoll.size, epoll.readEvents()])).toEqual(Array(3).fill([0, []]));
});

test("a source that turns out to be closed is dropped, not reported", () => {
  const { epoll, source } = watching();
  source.raise(EventIn);
  source.events = EventNVal;
  expect([epoll.readEvents(), epoll.size, source.queue.isEmpty()]).toEqual([[], 0, true]);
});

test("a chain of five epolls works, and a sixth is refused at either end", () => {
  const chain = Array.from({ length: 5 }, () => new EventPoll());
  const counter = new EventFd();
  for (const [index, epoll] of chain.entries()) epoll.add(chain[index + 1] ?? counter, EventIn);
  counter.tryWrite();
  expect(chain[0].readEvents()[0].source).toBe(chain[1]);
  expect(errnoOf(() => new EventPoll().add(chain[0], EventIn))).toBe("ELOOP");
  expect(errnoOf(() => chain[4].add(new EventPoll(), EventIn))).toBe("ELOOP");
  expect(errnoOf(() => chain[2].add(chain[1], EventIn))).toBe("ELOOP");
  chain[2].close();
  expect(errnoOf(() => chain[4].add(chain[0], EventIn))).toBe("no error");
});

test("reading into an array reuses its objects, and leaves the rest of it alone", () => {
  const epoll = new EventPoll();
  for (const id of [0, 1, 2]) epoll.add(AlwaysReady, EventIn, { id, data: id });
  const events = new Array(2);
  expect(epoll.readEventsInto(events)).toBe(2);
  const [first] = events;
  expect(epoll.readEventsInto(events, 1)).toBe(1);
  expect(events[0]).toBe(first);
  expect(dataOf(events)).toEqual([2, 1]);
});

test("a million events read into one array cause no collection", async () => {
  const collections = await runScript(
    `
    import { GCProfiler } from "node:v8";
    import { EventPoll } from "@ring3/epoll";
    import { AlwaysReady, EventIn } from "@ring3/waiter";
    const epoll = new EventPoll();
    epoll.add(AlwaysReady, EventIn);
    const events = new Array(4);
    const collections = (read) => {
      gc();
      const profiler = new GCProfiler();
      profiler.start();
      for (let round = 0; round < 1e6; round++) read();
      return profiler.stop().statistics.length;
    };
    console.log(collections(() => epoll.readEventsInto(events)), collections(() => epoll.readEvents()) > 0);
  `,
    { flags: ["--expose-gc"] },
  );
  expect(collections).toBe("0 true");
});

test("inspecting lists interests and their state, and asks no source", () => {
  const { epoll, source } = watching({ oneShot: true });
  source.raise(EventIn);
  epoll.readEvents();
  epoll.add(source, EventIn | EventOut, { id: 7, edge: true, data: { peer: 1 } });
  epoll.add(pipe()[0], EventIn, { exclusive: true });
  source.onReadiness = () => expect.unreachable();
  expect(inspect(epoll).split("\n")).toEqual([
    "EventPoll(3) {",
    "  Source IN level one-shot (spent) data: 'a',",
    "  Source#7 IN|OUT edge (queued) data: { peer: 1 },",
    "  PipeReadEnd IN level exclusive (idle)",
    "}",
  ]);
  expect(inspect(epoll, { maxArrayLength: 1 })).toContain("... 2 more");
  epoll.close();
  expect(inspect(epoll)).toBe("EventPoll { closed }");
});

test("inspecting ends when data leads back to the epoll", () => {
  const epoll = new EventPoll();
  epoll.add(AlwaysReady, EventIn, { data: { epoll } });
  expect(inspect(epoll, { depth: null })).toContain("data: [Object]");
});

const closed = new EventFd();
closed.close();

test.each([
  ["a max of zero", (epoll) => epoll.readEvents(0), "EINVAL"],
  ["a fractional max", (epoll) => epoll.readEvents(1.5), TypeError],
  ["a max as text", (epoll) => epoll.readEventsInto([], "1"), TypeError],
  ["an array without room", (epoll) => epoll.readEventsInto([]), "EINVAL"],
  ["no array", (epoll) => epoll.readEventsInto({ length: 1 }), TypeError],
  ["an unknown bit", (epoll, source) => epoll.modify(source, 0x40), "EINVAL"],
  ["EPOLLET in the mask", (epoll) => epoll.add(AlwaysReady, EventIn | (1 << 31)), "EINVAL"],
  ["a bit past 32", (epoll) => epoll.add(AlwaysReady, 2 ** 32 + 1), "EINVAL"],
  ["no mask", (epoll) => epoll.add(AlwaysReady), TypeError],
  ["a descriptor number", (epoll) => epoll.add(3, EventIn), TypeError],
  ["no source", (epoll) => epoll.remove(null), TypeError],
  ["data in place of the interest", (epoll) => epoll.add(AlwaysReady, EventIn, "a"), TypeError],
  ["a flag as text", (epoll, source) => epoll.modify(source, EventIn, { edge: "no" }), TypeError],
  ["a negative id", (epoll) => epoll.add(AlwaysReady, EventIn, { id: -1 }), RangeError],
  ["a second add", (epoll, source) => epoll.add(source, EventOut), "EEXIST"],
  ["another id", (epoll, source) => epoll.remove(source, 1), "ENOENT"],
  ["the epoll itself", (epoll) => epoll.add(epoll, EventIn), "EINVAL"],
  ["a closed source", (epoll) => epoll.add(closed, EventIn), "EBADF"],
  [
    "an exclusive one-shot",
    (epoll) => epoll.add(AlwaysReady, EventIn, { exclusive: true, oneShot: true }),
    "EINVAL",
  ],
  ["exclusive Pri", (epoll) => epoll.add(AlwaysReady, EventPri, { exclusive: true }), "EINVAL"],
  ["exclusive RdHUp", (epoll) => epoll.add(AlwaysReady, EventRdHUp, { exclusive: true }), "EINVAL"],
  ["an exclusive epoll", (epoll) => epoll.add(new EventPoll(), EventIn, { exclusive: true }), "EINVAL"],
  ["modifying to exclusive", (epoll, source) => epoll.modify(source, EventIn, { exclusive: true }), "EINVAL"],
])("%s is refused, and changes nothing", (_, call, expected) => {
  const { epoll, source } = watching({ edge: true });
  source.raise(EventIn);
  const error = errnoOf(() => call(epoll, source));
  expect(typeof error === "string" ? error : error.constructor).toBe(expected);
  expect([epoll.size, dataOf(epoll.readEvents())]).toEqual([1, ["a"]]);
});

test("a closed epoll is NVal, and every call on it is EBADF", async () => {
  const { epoll, source } = watching();
  epoll[Symbol.dispose]();
  epoll.close();
  expect(epoll.readiness(EventIn)).toBe(EventNVal);
  const calls = ["add", "modify", "remove"].map((name) => () => epoll[name](source, 0));
  expect([...calls, () => epoll.readEvents()].map(errnoOf)).toEqual(Array(4).fill("EBADF"));
  await expect(epoll.wait()).rejects.toMatchObject({ code: "EBADF" });
  await expect(epoll[Symbol.asyncIterator]().next()).rejects.toMatchObject({ code: "EBADF" });
});
