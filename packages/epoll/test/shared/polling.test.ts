import { availableParallelism } from "node:os";
import { setTimeout as realSleep } from "node:timers/promises";
import { SharedEventFd } from "@ring3/epoll/shared";
import { Hour, sleep } from "@ring3/ktime";
import { hold, pendingTimers, simulate } from "@ring3/ktime/testing";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { turn } from "../../../../test/support/node.js";
import { startWorker, wakeSleepers } from "./workers.js";

afterEach(() => void vi.restoreAllMocks());

/**
 * Makes 100 waits, each answered in the next turn through another object, as a fast worker would answer. Returns how
 * many of them went to sleep.
 */
async function countSleeps(fd) {
  const partner = SharedEventFd.attach(fd.handle);
  const waitAsync = vi.spyOn(Atomics, "waitAsync");
  // An unref'd wait does not keep the thread alive.
  const keepAlive = setInterval(() => {}, 1000);
  onTestFinished(() => clearInterval(keepAlive));
  for (let count = 1n; count <= 100n; count++) {
    const reading = fd.read();
    partner.tryWrite(count);
    expect(await reading).toBe(count);
  }
  return waitAsync.mock.calls.length;
}

describe.skipIf(availableParallelism() < 2)("with two cores", () => {
  test("only the first of a run of quickly answered waits goes to sleep", async () => {
    expect(await countSleeps(new SharedEventFd())).toBe(1);
  });

  test("a wait that polls in vain goes to sleep once, and is still woken", async () => {
    const fd = new SharedEventFd();
    const partner = SharedEventFd.attach(fd.handle);
    const first = fd.read();
    partner.tryWrite();
    await first;
    const waitAsync = vi.spyOn(Atomics, "waitAsync");
    const second = fd.read();
    expect(waitAsync).toHaveBeenCalledTimes(0);
    while (waitAsync.mock.calls.length === 0) await turn();
    const load = vi.spyOn(Atomics, "load");
    await realSleep(20);
    expect([waitAsync.mock.calls.length, load.mock.calls.length]).toEqual([1, 0]);
    partner.tryWrite(7n);
    expect(await second).toBe(7n);
    await turn();
    expect(wakeSleepers(fd)).toBe(0);
  });
});

test("an unref'd source never polls, which would keep the thread alive", async () => {
  const fd = new SharedEventFd();
  fd.unref();
  // One sleep can serve two waits, since the listener also looks at the bell just after it has parked.
  expect(await countSleeps(fd)).toBeGreaterThanOrEqual(50);
});

test("round trips to a worker take no simulated time, and leave nothing pending", async () => {
  const [ping, pong] = [new SharedEventFd(), new SharedEventFd()];
  startWorker(
    `const [ping, pong] = data.map(SharedEventFd.attach);
     for (;;) pong.tryWrite(await ping.read());`,
    [ping.handle, pong.handle],
  );
  // Wait for the worker to start, or a busy machine would get the warning about a long hold.
  ping.tryWrite();
  await pong.read();
  await simulate(async (clock) => {
    for (let count = 1n; count <= 200n; count++) {
      ping.tryWrite(count);
      expect(await hold(pong.read({ timeout: "1ms" }))).toBe(count);
    }
    expect([clock.now(), pendingTimers(clock)]).toEqual([0n, []]);
    // This wait polls while the clock leaps.
    const unanswered = pong.read({ timeout: "2h" }).catch(() => clock.now());
    await sleep("1h");
    expect([clock.now(), await unanswered]).toEqual([Hour, 2n * Hour]);
  });
});
