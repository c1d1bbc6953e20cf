import { EventFd, pipe, poll } from "@ring3/epoll";
import { SyntheticClock } from "@ring3/ktime";
import { EventHUp, EventIn, EventNVal, EventOut } from "@ring3/waiter";
import { expect, test } from "vitest";
import { turn, watch } from "../../../test/support/node.js";
import { fail, Source } from "./source.js";

const forIn = (...sources) => sources.map((source) => ({ source, mask: EventIn }));

test("poll waits for any source, and returns the events of each in order", async () => {
  const [a, b] = [new Source(), new Source()];
  const result = watch(poll([...forIn(a, b), { source: b, mask: EventOut }]));
  a.raise(EventOut);
  await turn();
  expect(result.settled).toBe(false);
  b.raise(EventIn);
  await turn();
  expect(result.value).toEqual([0, EventIn, 0]);
  expect([a.queue.isEmpty(), b.queue.isEmpty()]).toEqual([true, true]);
});

test("HUp and NVal come unasked", async () => {
  const [[reader, writer], counter] = [pipe(), new EventFd()];
  const result = poll([reader, counter].map((source) => ({ source, mask: 0 })));
  writer.close();
  counter.close();
  expect(await result).toEqual([EventHUp, EventNVal]);
});

test("a timeout returns zeros, and with no source it is a sleep", async () => {
  const [clock, source] = [new SyntheticClock(), new Source()];
  const results = [forIn(source), []].map((requests) => watch(poll(requests, { clock, timeout: "1s" })));
  await clock.advance("999ms");
  expect(results.some(({ settled }) => settled)).toBe(false);
  await clock.advance("1ms");
  expect([results.map(({ value }) => value), source.queue.isEmpty()]).toEqual([[[0], []], true]);
  expect(await poll(forIn(source), { timeout: 0n })).toEqual([0]);
});

test("an abort, or a source that throws, leaves nothing registered", async () => {
  const [source, broken, controller] = [new Source(), new Source(), new AbortController()];
  const requests = forIn(source);
  const result = poll(requests, { signal: controller.signal });
  requests.length = 0;
  controller.abort("stop");
  await expect(result).rejects.toBe("stop");
  broken.eventRegister = fail("full");
  await expect(poll(forIn(source, broken))).rejects.toThrow("full");
  expect(source.queue.isEmpty()).toBe(true);
});

test("a wrong request is named", async () => {
  const source = new Source();
  await expect(poll(source)).rejects.toThrow("requests must be an array");
  await expect(poll([...forIn(source), source])).rejects.toThrow("requests[1].source");
  await expect(poll([{ source, mask: 0x40 }])).rejects.toMatchObject({ code: "EINVAL" });
  await expect(poll(forIn(source), 250)).rejects.toThrow(TypeError);
});
