import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import {
  MaxTime,
  monotonicClock,
  realtimeClock,
  Second,
  SyntheticClock,
  sleep,
  Ticker,
  TokenBucket,
} from "@ring3/ktime";
import { DeadlockError, RunawayError, simulate } from "@ring3/ktime/testing";
import { AlwaysReady, ChannelEntry, EventIn, NeverReady, WouldBlock, waitFor } from "@ring3/waiter";
import { writeAll } from "@ring3/waiter/internal";
import { describe, expect, test } from "vitest";

const failure = (body, options) => simulate(body, options).then(expect.unreachable, (error) => error);
const forever = () => new Promise(() => {});

describe.concurrent("a deadlock", () => {
  test("says which waits are pending, and where they began", async () => {
    const stuckReader = () => waitFor(NeverReady, EventIn);
    const stuckSleeper = () => sleep("1s", { clock: new SyntheticClock() });
    const error = await failure(async () => {
      await waitFor(NeverReady, EventIn, { signal: AbortSignal.timeout(5000) }).catch(() => {});
      await sleep("1m");
      setTimeout(() => {}, 1000);
      await Promise.all([stuckSleeper(), ...[1, 2].map(stuckReader), new ChannelEntry(EventIn).wait()]);
    });
    expect(error).toBeInstanceOf(DeadlockError);
    expect(error.waits.map(({ what }) => what)).toEqual(["sleep", "waitFor", "waitFor", "ChannelEntry.wait"]);
    expect(error.waits[0].origin).toMatch(/^stuckSleeper \(.*reports\.test\.ts:\d+:\d+\)/);
    expect(error.message).toContain("deadlock after 1m6s of simulated time");
    expect(error.message).toMatch(/2 × waitFor\n {4}in stuckReader /);
  });

  test("on a real socket suggests hold()", async ({ onTestFinished }) => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const socket = connect(server.address().port, "127.0.0.1");
    onTestFinished(() => {
      socket.destroy();
      server.close();
    });
    const error = await failure(() => once(socket, "data"));
    expect(error.waits).toEqual([]);
    expect(error.stack).toMatch(/before it\.\n {4}at .*reports\.test\.ts/);
    expect(error.message).toMatch(/No ring3 wait is pending.*\n.*socket.*hold\(\)/);
  });

  test("is not reported if something outside wakes the body in time", async () => {
    const outside = delay(20);
    expect(await simulate(() => outside.then(() => delay(1e6, "woken")))).toBe("woken");
  });

  test("is not reported while the body is busy with waits that end at once", async () => {
    const outcome = await simulate(async () => {
      // After a million the simulation stops waiting for the loop, and finds no timer.
      for (let count = 0; count < 1_100_000; count++) await waitFor(AlwaysReady, EventIn);
      const end = monotonicClock.now() + Second;
      while (monotonicClock.now() < end) await waitFor(AlwaysReady, EventIn);
      return "done";
    });
    expect(outcome).toBe("done");
  });

  test("lists a write that is queued behind another as a write", async () => {
    const writer = { ...NeverReady, tryWrite: () => WouldBlock };
    const send = () => writeAll(writer, Buffer.of(1));
    const { waits } = await failure(() => Promise.all([send(), send()]));
    expect(waits).toEqual(Array(2).fill({ what: "write", origin: expect.stringMatching(/^send /) }));
  });

  test("is what a timer past the end of time comes to", async () => {
    expect(await failure(() => sleep(MaxTime).then(() => delay(1)))).toBeInstanceOf(DeadlockError);
  });

  test("lists ten places, and keeps the rest in the error", async () => {
    const waitIn = (name) => ({ [name]: () => waitFor(NeverReady, EventIn) })[name]();
    const error = await failure(() => Promise.all([..."abcdefghijkl"].map(waitIn)));
    expect(error.waits).toHaveLength(12);
    expect(error.message).toContain("and more in 2 places");
  });
});

describe("a runaway", () => {
  const loops = {
    interval: () => setInterval(() => {}, 10) && forever(),
    timeouts: () => setTimeout(loops.timeouts, 10) && forever(),
    refreshed: () => {
      const timeout = setTimeout(() => timeout.refresh(), 10);
      return forever();
    },
    async sleeps() {
      for (;;) await sleep("1s");
    },
    async zeroSleeps() {
      for (;;) await sleep(0n);
    },
    async realtimeSleeps() {
      for (;;) await sleep("1s", { clock: realtimeClock });
    },
    async ticks() {
      for await (const _ of new Ticker("1s"));
    },
    async takes() {
      for (const bucket = new TokenBucket({ rate: 1 }); ; ) await bucket.take();
    },
    async advances(clock) {
      for (;;) await clock.advance("1s");
    },
    pastDeadlines(clock) {
      const due = { enabled: true, next: 0n, period: 0n };
      const timer = clock.newTimer(() => timer.set(due));
      timer.set(due);
      return forever();
    },
  };

  test.for(Object.keys(loops))("of %s is stopped, and named among innocent timers", async (name) => {
    const body = (clock) => {
      setInterval(() => {}, 60_000);
      return loops[name](clock);
    };
    const error = await failure(body, { timerLimit: 2000 });
    expect(error).toBeInstanceOf(RunawayError);
    expect(error.origin).toMatch(name === "pastDeadlines" || name === "refreshed" ? /reports\.test/ : name);
    expect(error.message).toMatch(/limit of 2000 .*\n.*armed\n {4}in .*reports\.test\.ts[\s\S]*timerLimit/);
  });

  test("is one timer past the limit, and no sooner", async () => {
    const sleeps = (count) => async () => {
      for (let done = 0; done < count; done++) await sleep("1s");
      return count;
    };
    expect(await simulate(sleeps(3), { timerLimit: 3 })).toBe(3);
    expect(await failure(sleeps(4), { timerLimit: 3 })).toBeInstanceOf(RunawayError);
    expect(await simulate(sleeps(4), { timerLimit: Infinity })).toBe(4);
  });

  test("beside a deadlock lists the waits, at a million timers by default", async () => {
    let fired = 0;
    const error = await failure(
      () => setInterval(() => fired++, 1000).unref() && waitFor(NeverReady, EventIn),
    );
    expect(fired).toBe(1_000_000);
    expect(error.message).toContain("Pending waits:\n  waitFor");
  });
});
