import { getEventListeners } from "node:events";
import { Hour, SyntheticClock, sleep, timeoutSignal } from "@ring3/ktime";
import { expect, test } from "vitest";
import { runScript, watch } from "../../../../test/support/node.js";

test("a sleep ends at its deadline and no sooner", async () => {
  const clock = new SyntheticClock();
  const nap = watch(sleep("1h", { clock }));
  await clock.advance(Hour - 1n);
  expect(nap.settled).toBe(false);
  await clock.advance(1n);
  expect(nap).toEqual({ settled: true });
});

test("zero or less does not wait, and a loop of it lets the event loop turn", async () => {
  const clock = new SyntheticClock();
  let turned = false;
  setImmediate(() => {
    turned = true;
  });
  for (let i = 0; i < 5000 && !turned; i++) await sleep(i % 2 ? 0n : "-1s", { clock });
  expect(turned).toBe(true);
});

test("an aborted sleep rejects with the reason and releases its timer", async () => {
  const output = await runScript(`import { sleep } from "@ring3/ktime";
    const controller = new AbortController();
    sleep("1h", controller).catch(console.log);
    controller.abort("during");
    sleep("1h", controller).catch(console.log);`);
  expect(output).toBe("during\nduring");
});

test("wrong arguments reject", async () => {
  await expect(sleep(250)).rejects.toThrow(
    /bigint of nanoseconds or text such as "250ms"; got the number 250/,
  );
  await expect(sleep("250")).rejects.toThrow(/^duration must be .*missing unit/);
  await expect(sleep("1ms", { clock: Date })).rejects.toThrow(/^clock must be a Clock/);
});

test("a clock passed in place of the options is refused, not ignored", async () => {
  await expect(sleep("1ms", new SyntheticClock())).rejects.toThrow(/\{ clock \}/);
});

test("a timeout signal aborts on its clock, with a TimeoutError", () => {
  const clock = new SyntheticClock();
  const signal = timeoutSignal("1h", { clock });
  clock.add(Hour - 1n);
  expect(signal.aborted).toBe(false);
  clock.add(1n);
  expect(signal.reason).toMatchObject({ name: "TimeoutError", message: "timed out after 1h0m0s" });
  expect(timeoutSignal(0n, { clock }).aborted).toBe(true);
});

test("a timeout signal follows its parent, and leaves it after either abort", () => {
  const clock = new SyntheticClock();
  const parent = new AbortController();
  const options = { clock, signal: parent.signal };
  timeoutSignal("1s", options);
  clock.add("1s");
  expect(getEventListeners(parent.signal, "abort")).toEqual([]);
  const child = timeoutSignal("1s", options);
  parent.abort("parent");
  expect([child.reason, timeoutSignal("1s", options).reason]).toEqual(["parent", "parent"]);
});

test("a timeout signal keeps the process alive only while a wait depends on it", async () => {
  const output = await runScript(`import { sleep, timeoutSignal } from "@ring3/ktime";
    import { NeverReady, waitFor } from "@ring3/waiter";
    await sleep("1ms", { signal: timeoutSignal("1h") });
    await waitFor(NeverReady, 1, { signal: timeoutSignal("30ms") }).catch((error) => console.log(error.name));`);
  expect(output).toBe("TimeoutError");
});

test("a timeout signal that is only followed lets the process exit, until a wait depends on the follower", async () => {
  const output = await runScript(`import { sleep, SyntheticClock, Ticker, timeoutSignal } from "@ring3/ktime";
    const signal = timeoutSignal("1h");
    await sleep("1ms", { signal: timeoutSignal("1h", { signal }) });
    new Ticker("1s", { signal }).unref();
    const clock = new SyntheticClock();
    const child = timeoutSignal("1h", { clock, signal: timeoutSignal("30ms") });
    await sleep("1h", { clock, signal: child }).catch((error) => console.log(error.message));`);
  expect(output).toBe("timed out after 30ms");
});
