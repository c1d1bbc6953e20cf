import assert from "node:assert/strict";
import { sleep } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { Mutex, type Permit, Semaphore } from "@ring3/sync";
import { WouldBlock } from "@ring3/waiter";
import { test } from "vitest";

test("a mutex admits one task at a time, in order, and passes over those that gave up", () =>
  simulate(async () => {
    const mutex = new Mutex();
    const entered: string[] = [];
    const work = async (name: string, timeout?: string) => {
      using _lock = await mutex.lock({ timeout });
      entered.push(`${name} at ${performance.now()}`);
      await sleep("1s");
    };
    await Promise.all([
      work("a"),
      assert.rejects(work("b", "500ms"), { code: "ETIMEDOUT" }),
      work("c"),
      work("d"),
    ]);
    assert.deepEqual(entered, ["a at 0", "c at 1000", "d at 2000"]);
  }));

test("a released lock belongs to the first waiter at once, and a second release does not free it", async () => {
  const mutex = new Mutex();
  const first = mutex.tryLock() as Permit;
  const second = mutex.lock();
  first.release();
  first.release();
  assert.equal(mutex.tryLock(), WouldBlock);
  (await second).release();
  assert.notEqual(mutex.tryLock(), WouldBlock);
});

test("a long line of waiters can give up together", async () => {
  const mutex = new Mutex();
  const controller = new AbortController();
  const held = await mutex.lock();
  const waits = Array.from({ length: 5000 }, () => mutex.lock({ signal: controller.signal }));
  const last = mutex.lock();
  controller.abort("stop");
  held.release();
  assert.ok((await Promise.allSettled(waits)).every(({ status }) => status === "rejected"));
  await last;
});

test("a count of zero never waits, and one that could never be served is refused", async () => {
  assert.throws(() => new Semaphore(0), /permits must be an integer from 1/);
  const semaphore = new Semaphore(2);
  await assert.rejects(semaphore.acquire(3), /count must be an integer from 0 to 2/);
  await assert.rejects(semaphore.acquire({ timeout: "1s" } as never), TypeError);
  assert.throws(() => semaphore.tryAcquire(0.5), RangeError);
  await semaphore.acquire(2);
  void semaphore.acquire();
  (await semaphore.acquire(0)).release();
  assert.equal(semaphore.tryAcquire(), WouldBlock);
});

test.each([undefined, { timeout: "1h" }])(
  "tasks resume in order when too many are served for one turn of the event loop, with %o",
  async (options) => {
    await new Promise(setImmediate);
    const semaphore = new Semaphore(1100);
    const tasks = Array.from({ length: 2500 }, (_, index) => index);
    const order = [];
    await Promise.all(
      tasks.map(async (task) => {
        using _permit = await semaphore.acquire(1, options);
        order.push(task);
      }),
    );
    assert.deepEqual(order, tasks);
  },
);
