import { ChannelEntry, EventHUp, EventIn, EventOut, Queue, WouldBlock } from "@ring3/waiter";
import { expect, test } from "vitest";
import { turn, watch } from "../../../test/support/node.js";

function registered() {
  const queue = new Queue();
  const entry = new ChannelEntry(EventIn | EventHUp);
  queue.eventRegister(entry);
  return { queue, entry };
}

test("any number of notifications fill the one slot", async () => {
  const { queue, entry } = registered();
  for (const events of [EventIn, EventOut, EventHUp, EventIn]) queue.notify(events);
  expect(await entry.wait()).toBe(EventIn | EventHUp);
  expect(entry.tryWait()).toBe(WouldBlock);
});

test("one notification ends one wait, the oldest", async () => {
  const { queue, entry } = registered();
  const waits = [watch(entry.wait()), watch(entry.wait())];
  queue.notify(EventIn);
  await turn();
  expect(waits.map((wait) => wait.value)).toEqual([EventIn, undefined]);
  queue.notify(EventHUp);
  await turn();
  expect(waits[1].value).toBe(EventHUp);
});

test("an abort leaves the slot full", async () => {
  const { queue, entry } = registered();
  const controller = new AbortController();
  const wait = entry.wait({ signal: controller.signal });
  queue.notify(EventIn);
  controller.abort("no");
  await expect(wait).rejects.toBe("no");
  expect(entry.tryWait()).toBe(EventIn);
});
