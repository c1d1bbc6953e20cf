import { EventFd } from "@ring3/epoll";
import { EventIn, EventNVal, EventOut, WouldBlock } from "@ring3/waiter";
import { expect, test } from "vitest";
import { errnoOf, turn, watch } from "../../../test/support/node.js";

const Most = 2n ** 64n - 2n;

test("a read takes the whole count, and from a semaphore one", () => {
  const [counter, semaphore] = [false, true].map((semaphore) => new EventFd({ initial: 2n, semaphore }));
  expect([counter.tryRead(), counter.tryRead()]).toEqual([2n, WouldBlock]);
  expect([semaphore.tryRead(), semaphore.tryRead(), semaphore.tryRead()]).toEqual([1n, 1n, WouldBlock]);
});

test("a semaphore lets as many readers through as were written", async () => {
  const semaphore = new EventFd({ semaphore: true });
  const reads = [1, 2, 3].map(() => watch(semaphore.read()));
  await semaphore.write(2n);
  await turn();
  expect(reads.map(({ value }) => value)).toEqual([1n, 1n, undefined]);
});

test("a write that does not fit waits for a read, and an aborted one adds nothing", async () => {
  const counter = new EventFd({ initial: Most });
  expect([counter.readiness(EventIn | EventOut), counter.tryWrite()]).toEqual([EventIn, WouldBlock]);
  const controller = new AbortController();
  const [aborted, write] = [watch(counter.write(1n, { signal: controller.signal })), counter.write(5n)];
  controller.abort("stop");
  expect(counter.tryRead()).toBe(Most);
  await write;
  expect([aborted.error, counter.tryRead()]).toEqual(["stop", 5n]);
});

test("a wrong count or option is refused, and changes nothing", () => {
  const counter = new EventFd({ initial: 1n });
  expect(errnoOf(() => counter.tryWrite(Most + 1n))).toBe("EINVAL");
  expect(() => counter.tryWrite(Most + 2n)).toThrow(RangeError);
  expect(() => counter.tryWrite(-1n)).toThrow(RangeError);
  expect(() => counter.tryWrite(1)).toThrow("count must be a bigint, such as 1n; got the number 1");
  expect(() => new EventFd(1n)).toThrow(TypeError);
  expect(() => new EventFd({ initial: 1 })).toThrow(TypeError);
  expect(() => new EventFd({ semaphore: 1 })).toThrow(TypeError);
  expect(counter.tryRead()).toBe(1n);
});

test("closing fails waiters and later calls with EBADF", async () => {
  const counter = new EventFd();
  const read = counter.read();
  counter[Symbol.dispose]();
  await expect(read).rejects.toMatchObject({ code: "EBADF" });
  expect([errnoOf(() => counter.tryWrite()), counter.readiness(0)]).toEqual(["EBADF", EventNVal]);
});
