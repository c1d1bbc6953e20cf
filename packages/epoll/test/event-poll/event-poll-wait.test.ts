import { getEventListeners } from "node:events";
import { EventFd, EventPoll } from "@ring3/epoll";
import { SyntheticClock } from "@ring3/ktime";
import { AlwaysReady, EventIn } from "@ring3/waiter";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runScript, turn, watch } from "../../../../test/support/node.js";
import { dataOf, Source } from "../source.js";

function withSources(count, interest, options) {
  const epoll = new EventPoll(options);
  const sources = Array.from({ length: count }, () => new Source());
  for (const [data, source] of sources.entries()) epoll.add(source, EventIn, { data, ...interest });
  return { epoll, sources };
}

test("a timeout is measured on the epoll's clock, and returns no events", async () => {
  const clock = new SyntheticClock();
  const epoll = new EventPoll({ clock });
  const wait = watch(epoll.wait({ timeout: "1h" }));
  await clock.advance("59m59.999999999s");
  expect(wait.settled).toBe(false);
  await clock.advance(1n);
  expect(wait.value).toEqual([]);
  expect(await epoll.wait({ timeout: 0n })).toEqual([]);
});

test("an event that comes with the timeout wins", async () => {
  const clock = new SyntheticClock();
  const { epoll, sources } = withSources(1, { edge: true }, { clock });
  const wait = epoll.wait({ timeout: "1s" });
  clock.add("1s");
  sources[0].raise(EventIn);
  expect(dataOf(await wait)).toEqual([0]);
});

test("an edge goes to the oldest wait alone, and a level to all", async () => {
  for (const edge of [true, false]) {
    const { epoll, sources } = withSources(1, { edge });
    const waits = [1, 2, 3].map(() => watch(epoll.wait()));
    sources[0].raise(EventIn);
    await turn();
    expect(waits.map(({ settled }) => settled)).toEqual([true, !edge, !edge]);
  }
});

test("a wait that is woken and then aborted leaves the event to the next", async () => {
  const { epoll, sources } = withSources(1, { edge: true });
  const controller = new AbortController();
  const [first, second] = [watch(epoll.wait({ signal: controller.signal })), epoll.wait()];
  sources[0].raise(EventIn);
  controller.abort("stop");
  expect(dataOf(await second)).toEqual([0]);
  expect(first.error).toBe("stop");
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
});

test("whatever happens, no wait stays asleep while events remain, and no event is lost", async () => {
  const steps = fc.array(fc.tuple(fc.constantFrom("wait", "raise", "abort", "time", "tick"), fc.nat(3)), {
    size: "medium",
  });
  const holds = async (list) => {
    const clock = new SyntheticClock();
    const epoll = new EventPoll({ clock });
    const waits = [];
    let raised = 0;
    for (const [step, number] of list) {
      const controller = new AbortController();
      const options = {
        max: 1 + (number % 2),
        timeout: number > 1 ? "1s" : undefined,
        signal: controller.signal,
      };
      if (step === "wait") waits.push({ controller, state: watch(epoll.wait(options)) });
      if (step === "raise") epoll.add(AlwaysReady, EventIn, { edge: true, id: raised, data: raised++ });
      if (step === "abort") waits.filter(({ state }) => !state.settled)[number]?.controller.abort();
      if (step === "time") clock.add("1s");
      if (step === "tick") await null;
    }
    await turn();
    await turn();
    const asleep = waits.some(({ state }) => !state.settled);
    const left = epoll.readEvents();
    const seen = dataOf([...waits.flatMap(({ state }) => state.value ?? []), ...left]);
    epoll.close();
    expect(asleep && left.length > 0).toBe(false);
    expect(seen.sort((a, b) => a - b)).toEqual([...Array(raised).keys()]);
  };
  await fc.assert(fc.asyncProperty(steps, holds), { seed: 1, numRuns: 300 });
});

test("two events in a row wake two exclusive epolls, on any waitable", async () => {
  const source = new Source();
  const waits = [1, 2, 3].map(() => {
    const epoll = new EventPoll();
    epoll.add(source, EventIn, { exclusive: true });
    return watch(epoll.wait());
  });
  source.raise(EventIn);
  source.raise(EventIn);
  await turn();
  expect(waits.map(({ settled }) => settled)).toEqual([true, true, false]);
});

test("closing fails every wait with EBADF", async () => {
  const epoll = new EventPoll();
  const waits = [epoll.wait(), epoll.wait({ timeout: "1h" })].map(watch);
  epoll.close();
  await turn();
  expect(waits.map(({ error }) => error.code)).toEqual(["EBADF", "EBADF"]);
});

test("a wrong option rejects, and takes no event", async () => {
  const { epoll, sources } = withSources(1, { edge: true });
  sources[0].raise(EventIn);
  await expect(epoll.wait(250)).rejects.toThrow(TypeError);
  await expect(epoll.wait({ timeout: 250 })).rejects.toThrow(/timeout .*"250ms"/);
  await expect(epoll.wait({ timeout: -1n })).rejects.toThrow(RangeError);
  await expect(epoll.wait({ max: 0 })).rejects.toMatchObject({ code: "EINVAL" });
  await expect(epoll.wait({ signal: AbortSignal.abort("early") })).rejects.toBe("early");
  expect(epoll.readEvents()).toHaveLength(1);
});

test("leaving a for await loop loses no event, and closing ends one", async () => {
  const { epoll, sources } = withSources(3, { edge: true });
  for (const source of sources) source.raise(EventIn);
  const seen = [];
  for await (const { data } of epoll) if (seen.push(data) === 1) break;
  setImmediate(() => epoll.close());
  for await (const { data } of epoll) seen.push(data);
  expect(seen).toEqual([0, 1, 2]);
});

test("a for await loop never gets an event of a source that it has closed", async () => {
  const epoll = new EventPoll();
  const counters = [1, 2].map(() => new EventFd({ initial: 1n }));
  for (const counter of counters) epoll.add(counter, EventIn);
  let seen = 0;
  setImmediate(() => epoll.close());
  for await (const _ of epoll) {
    seen++;
    for (const counter of counters) counter.close();
  }
  expect(seen).toBe(1);
});

test("a loop on an epoll that is always ready, or never waits, lets the event loop turn", async () => {
  const busy = new EventPoll();
  busy.add(AlwaysReady, EventIn);
  for (const epoll of [busy, new EventPoll()]) {
    const turned = watch(turn());
    let rounds = 0;
    while (!turned.settled && ++rounds < 1e5) await epoll.wait({ timeout: 0n });
    expect(rounds).toBeLessThan(1e5);
  }
});

test("a wait with a timeout keeps the process alive until it ends, and no longer", async () => {
  const printed = await runScript(`
    import { EventFd, EventPoll } from "@ring3/epoll";
    const [epoll, counter] = [new EventPoll(), new EventFd()];
    epoll.add(counter, 1);
    console.log((await epoll.wait({ timeout: "20ms" })).length);
    setImmediate(() => counter.tryWrite());
    console.log((await epoll.wait({ timeout: "1h" })).length);
  `);
  expect(printed).toBe("0\n1");
});

test("waits that were aborted or timed out retain nothing", async () => {
  const bytes = await runScript(`
    import { EventFd, EventPoll } from "@ring3/epoll";
    import { SyntheticClock } from "@ring3/ktime";
    import { liveBytes } from "./test/support/heap.mjs";
    const clock = new SyntheticClock();
    const epoll = new EventPoll({ clock });
    epoll.add(new EventFd(), 1);
    const lasting = new AbortController();
    async function endWaits(count) {
      for (let round = 0; round < count / 200; round++) {
        const controller = new AbortController();
        const waits = Array.from({ length: 100 }, () => [
          epoll.wait({ timeout: "1h", signal: controller.signal }),
          epoll.wait({ timeout: 1n, signal: lasting.signal }),
        ]);
        controller.abort("stop");
        clock.add(1n);
        await Promise.allSettled(waits.flat());
      }
      return liveBytes();
    }
    const before = await endWaits(5000);
    console.log(((await endWaits(50_000)) - before) / 50_000);
  `);
  expect(Number.parseFloat(bytes)).toBeLessThan(8);
});
