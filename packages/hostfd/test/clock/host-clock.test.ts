import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { constants } from "node:os";
import { TimerFd } from "@ring3/epoll";
import { hostClock } from "@ring3/hostfd";
import { ClockEventSet, Hour, MaxTime, Microsecond, Millisecond, Minute, Second, sleep } from "@ring3/ktime";
import { Entry } from "@ring3/waiter";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { root, runScript } from "../../../../test/support/node.js";
import { libc } from "../../dist/libc.js";
import { descriptorCount, fdinfo, isCloseOnExec, onEachBackend, turns } from "../descriptors.js";

const clockNumbers = { realtime: 0, monotonic: 1, boottime: 7 };
const at = (next, period = 0n) => ({ enabled: true, next, period });

function timerFdsOf(id) {
  hostClock(id);
  return readdirSync("/proc/self/fd")
    .map(Number)
    .filter((fd) => {
      try {
        return fdinfo(fd).includes(`clockid: ${clockNumbers[id]}\n`);
      } catch {
        return false;
      }
    });
}

/**
 * Steps the realtime clock as this process sees it, leaving the machine's alone. It plays the part that
 * timerfd_create(2) gives the kernel: the descriptor becomes readable, and the next read or setting is ECANCELED.
 */
function mockSteps() {
  const [fd] = timerFdsOf("realtime");
  const c = libc();
  const { read, clock_gettime, timerfd_settime } = c;
  let offset = 0n;
  let cancelled = false;
  const unlessCancelled = (target, result) => {
    if (target !== fd || !cancelled) return result;
    cancelled = false;
    return -constants.errno.ECANCELED;
  };
  c.read = (target, ...rest) => unlessCancelled(target, read(target, ...rest));
  c.clock_gettime = (clock, timespec) => {
    clock_gettime(clock, timespec);
    timespec[0] += offset / Second;
    return 0;
  };
  c.timerfd_settime = (target, flags, spec) =>
    unlessCancelled(target, timerfd_settime(target, flags, spec.with(2, spec[2] - offset / Second), null));
  onTestFinished(() => void Object.assign(c, { read, clock_gettime, timerfd_settime }));
  return (change) => {
    offset += change;
    cancelled = true;
    timerfd_settime(fd, 3, BigInt64Array.of(0n, 0n, 0n, 1n), null);
  };
}

function timerOn(clock, setting) {
  const listener = vi.fn();
  const timer = clock.newTimer(listener);
  onTestFinished(() => timer.destroy());
  timer.set(setting);
  return listener;
}

describe.skipIf(process.platform !== "linux")("hostClock", () => {
  test("each clock tells the kernel's time", () => {
    const uptime = () =>
      BigInt(Math.round(Number.parseFloat(readFileSync("/proc/uptime", "utf8")) * 1000)) * Millisecond;
    const references = [
      ["monotonic", process.hrtime.bigint, 0n],
      ["realtime", () => BigInt(Date.now()) * Millisecond, Millisecond],
      ["boottime", uptime, 10n * Millisecond],
    ];
    for (const [id, reference, grain] of references) {
      const [before, now, after] = [reference(), hostClock(id).now(), reference()];
      expect(now).toBeGreaterThanOrEqual(before);
      expect(now).toBeLessThanOrEqual(after + grain);
    }
  });

  test.each(Object.keys(clockNumbers))(
    "a 250 µs sleep on %s is never early, and sets no Node timer",
    async (id) => {
      const clock = hostClock(id);
      const nodeTimers = () => process.getActiveResourcesInfo().filter((name) => name === "Timeout").length;
      for (let i = 0; i < 200; i++) {
        const [start, timers] = [clock.now(), nodeTimers()];
        const sleeping = sleep("250us", { clock });
        expect(nodeTimers()).toBe(timers);
        await sleeping;
        expect(clock.now() - start).toBeGreaterThanOrEqual(250n * Microsecond);
      }
    },
  );

  test("ten thousand timers share one descriptor, and fire in order", async () => {
    const clock = hostClock("monotonic");
    const before = descriptorCount();
    const timers = Array.from({ length: 10_000 }, (_, i) => (i * 7919) % 10_000);
    const fired = [];
    // Armed from a listener, so that none can fire before the last is set.
    const start = clock.now() + Millisecond;
    clock
      .newTimer(() => {
        for (const slot of timers)
          clock.newTimer(() => fired.push(slot)).set(at(start + BigInt(slot) * 5n * Microsecond));
      })
      .set(at(start));
    await sleep("52ms", { clock });
    await expect.poll(() => fired.length).toBe(10_000);
    expect(fired).toEqual(timers.toSorted((a, b) => a - b));
    expect(descriptorCount()).toBe(before);
    expect(timerFdsOf("monotonic").map(isCloseOnExec)).toEqual([true]);
  });

  test("deadlines at both ends of time are accepted", async () => {
    const clock = hostClock("boottime");
    const never = timerOn(clock, at(MaxTime));
    // A timer that a listener makes due is left to the alarm.
    const past = vi.fn();
    clock.newTimer(() => clock.newTimer(past).set(at(-5n))).set(at(0n));
    await expect.poll(() => past.mock.calls.length).toBe(1);
    await sleep("2ms", { clock });
    expect([never.mock.calls.length, past.mock.calls.length]).toEqual([0, 1]);
  });

  test("the kernel is asked to report steps, whether a timer is armed or not", async () => {
    const [fd] = timerFdsOf("realtime");
    const sleeping = sleep("1ms", { clock: hostClock("realtime") });
    expect(fdinfo(fd)).toContain("settime flags: 03");
    await sleeping;
    expect(fdinfo(fd)).toContain("settime flags: 03");
  });

  test("a mocked step is the clock-set event: timers that it passes fire, and the others wait on", async () => {
    const step = mockSteps();
    const clock = hostClock("realtime");
    const heard = vi.fn();
    const entry = new Entry(ClockEventSet, heard);
    clock.eventRegister(entry);
    onTestFinished(() => clock.eventUnregister(entry));
    step(-Hour);
    await expect.poll(() => heard.mock.calls).toEqual([[ClockEventSet]]);

    const [passed, later] = [30n * Minute, 90n * Minute].map((delay) =>
      timerOn(clock, at(clock.now() + delay)),
    );
    step(Hour);
    await expect.poll(() => passed.mock.calls).toEqual([[1n]]);
    expect([heard.mock.calls.length, later.mock.calls.length]).toEqual([2, 0]);
    expect(fdinfo(timerFdsOf("realtime")[0])).toMatch(/it_value: \(1[78]\d\d,/);
  });

  test("a mocked step that is met while arming is not lost, and cancels a TimerFd that asks for it", async () => {
    const step = mockSteps();
    const clock = hostClock("realtime");
    const timerFd = new TimerFd({ clock });
    onTestFinished(() => timerFd.close());
    timerFd.set(clock.now() + 2n * Hour, { absolute: true, cancelOnSet: true });
    step(Second);
    timerOn(clock, at(clock.now() + Hour));
    await expect(timerFd.read()).rejects.toMatchObject({ code: "ECANCELED" });
    await turns();
  });

  test("boottime and its timers follow a time namespace whose boottime is a day ahead", ({ skip }) => {
    const unshare = ["--user", "--map-root-user", "--time", "--boottime", "86400", "--fork"];
    if (spawnSync("unshare", [...unshare, "true"]).status !== 0) skip("a time namespace cannot be made here");
    const script = `
      import { hostClock } from "@ring3/hostfd";
      import { sleep } from "@ring3/ktime";
      const [boot, monotonic] = [hostClock("boottime"), hostClock("monotonic")];
      await sleep("5ms", { clock: boot });
      console.log(String(-monotonic.now() + boot.now()));`;
    const options = { cwd: root, encoding: "utf8", timeout: 40_000 };
    const lead = BigInt(
      execFileSync("unshare", [...unshare, process.execPath, "--input-type=module", "-e", script], options),
    );
    expect(lead).toBeGreaterThanOrEqual(24n * Hour);
  });
});

onEachBackend(() => {
  test("only a referenced timer keeps the process alive, and it fires outside the context that armed it", async () => {
    const output = await runScript(`
      import { AsyncLocalStorage } from "node:async_hooks";
      import { hostClock } from "@ring3/hostfd";
      import { Hour, sleep } from "@ring3/ktime";
      const storage = new AsyncLocalStorage();
      const clock = storage.run("first", () => hostClock("realtime"));
      const arm = (delay, listener) => {
        const timer = clock.newTimer(listener);
        timer.set({ enabled: true, next: clock.now() + delay, period: 0n });
        return timer;
      };
      arm(Hour, () => {}).unref();
      arm(Hour, () => {}).destroy();
      for (let i = 0; i < 20; i++) await sleep("250us", { clock });
      arm(200_000_000n, () => console.log("fired in", storage.getStore()));`);
    expect(output).toBe("fired in undefined");
  });
});
