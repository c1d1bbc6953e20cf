// Sources and watchers are the user's code: they may throw, or call back into the epoll.

import { EventPoll } from "@ring3/epoll";
import { Entry, EventIn, EventOut } from "@ring3/waiter";
import { expect, test } from "vitest";
import { dataOf, fail, Source } from "../source.js";

function withReady(interest) {
  const epoll = new EventPoll();
  const sources = ["a", "b", "c"].map((data) => {
    const source = new Source();
    epoll.add(source, EventIn, { data, ...interest });
    source.raise(EventIn);
    return source;
  });
  return [epoll, ...sources];
}

test("a readiness that throws loses neither the events of others, its error, nor its own event", () => {
  const [epoll, , b] = withReady({ edge: true });
  b.onReadiness = fail("broken");
  expect(dataOf(epoll.readEvents())).toEqual(["a", "c"]);
  b.onReadiness = () => {};
  expect(epoll.readiness(EventIn)).toBe(EventIn);
  expect(() => epoll.readEvents()).toThrow("broken");
  expect(dataOf(epoll.readEvents())).toEqual(["b"]);
});

test("sources that all throw fail the call at once, and can be removed", async () => {
  const [epoll, ...sources] = withReady();
  for (const source of sources) source.onReadiness = fail("broken");
  await expect(epoll.wait()).rejects.toThrow(AggregateError);
  for (const source of sources) epoll.remove(source);
  expect(epoll.readEvents()).toEqual([]);
});

test("an inner epoll with a source that throws is reported to the outer", () => {
  const [inner, a] = withReady();
  const outer = new EventPoll();
  a.onReadiness = fail("broken");
  outer.add(inner, EventIn);
  expect(outer.readEvents()).toHaveLength(1);
  expect(() => inner.readEvents()).toThrow("broken");
});

test("a source that throws in add or modify leaves everything as it was", () => {
  const [epoll, a] = withReady();
  const late = new Source();
  let asked = 0;
  late.onReadiness = () => ++asked === 2 && fail("late")();
  expect(() => epoll.add(late, EventIn)).toThrow("late");
  expect([epoll.size, late.queue.isEmpty()]).toEqual([3, true]);

  a.eventRegister = fail("full");
  expect(() => epoll.modify(a, EventOut, { data: "changed" })).toThrow("full");
  a.events = 0;
  epoll.readEvents();
  a.raise(EventIn);
  expect(dataOf(epoll.readEvents())).toEqual(["b", "c", "a"]);
});

test("a readiness may remove its own interest and the next, or close the epoll", () => {
  const [epoll, a, b, c] = withReady();
  a.onReadiness = () => [a, b].map((source) => epoll.remove(source));
  expect(dataOf(epoll.readEvents())).toEqual(["c"]);
  c.onReadiness = () => epoll.close();
  expect(epoll.readEvents()).toEqual([]);
  expect([a, b, c].every((source) => source.queue.isEmpty())).toBe(true);
});

test("a readiness may read events, and each edge is still reported once", () => {
  const [epoll, a] = withReady({ edge: true });
  const inner = [];
  a.onReadiness = () => inner.push(epoll.readiness(EventIn), ...dataOf(epoll.readEvents(1)));
  expect(dataOf(epoll.readEvents())).toEqual(["a", "c"]);
  expect(inner).toEqual([EventIn, "b"]);
});

test("sources that notify each other whenever they are asked do not trap a scan", () => {
  const [epoll, a, b, c] = withReady();
  epoll.remove(c);
  a.events = b.events = 0;
  a.onReadiness = () => b.queue.notify(EventIn);
  b.onReadiness = () => a.queue.notify(EventIn);
  expect([epoll.readiness(EventIn), epoll.readEvents()]).toEqual([EventIn, []]);
});

test.each(["readiness", "readEvents"])(
  "a source that becomes ready while %s asks it is not dropped",
  (method) => {
    const [epoll, a, b, c] = withReady({ edge: true });
    a.events = b.events = c.events = 0;
    a.onReadiness = () => a.events === 0 && a.raise(EventIn);
    epoll[method](1);
    expect(dataOf(epoll.readEvents())).toEqual(["a"]);
  },
);

test("an interest added during a notification does not rob another of it", () => {
  const [first, second, source] = [new EventPoll(), new EventPoll(), new Source()];
  source.eventRegister(new Entry(EventIn, () => second.add(source, EventOut)));
  first.add(source, EventIn, { edge: true });
  source.raise(EventIn);
  expect(first.readEvents()).toHaveLength(1);
});

test("a watcher that throws does not keep the event from other epolls", () => {
  const source = new Source();
  const epolls = [1, 2].map(() => new EventPoll());
  for (const epoll of epolls) {
    epoll.add(source, EventIn);
    epoll.eventRegister(new Entry(EventIn, fail("watcher")));
  }
  expect(() => source.raise(EventIn)).toThrow(AggregateError);
  expect(epolls.map((epoll) => epoll.readEvents().length)).toEqual([1, 1]);
});

test("a source may remove its interest while it is being registered with", () => {
  const [epoll, source] = [new EventPoll(), new Source()];
  source.eventRegister = (entry) => {
    source.queue.eventRegister(entry);
    epoll.remove(source);
  };
  epoll.add(source, EventIn);
  expect([epoll.size, source.queue.isEmpty()]).toEqual([0, true]);
});

test("closing leaves every source, though one of them throws", () => {
  const [epoll, a, b] = withReady();
  a.eventUnregister = fail("stuck");
  expect(() => epoll.close()).toThrow("stuck");
  expect([epoll.size, b.queue.isEmpty()]).toEqual([0, true]);
});
