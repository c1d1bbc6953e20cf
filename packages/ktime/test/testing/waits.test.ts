import { currentClock, monotonicClock } from "@ring3/ktime";
import { hold, simulate } from "@ring3/ktime/testing";
import { block, EventIn, WouldBlock } from "@ring3/waiter";
import { expect, test } from "vitest";
import { Flag } from "../../../waiter/test/flag.js";

/** A wait that gives the clock which its last attempt saw, and the function that ends it. */
function clockOfAttempt() {
  const source = new Flag();
  let ready = false;
  const seen = block(source, EventIn, () => (ready ? currentClock() : WouldBlock));
  const wake = () => {
    ready = true;
    source.notify(EventIn);
  };
  return { seen, wake };
}

test("a simulation's wait keeps its time when real work or another simulation wakes it", async () => {
  for (const elsewhere of [hold, simulate]) {
    await simulate(async (clock) => {
      const { seen, wake } = clockOfAttempt();
      await elsewhere(wake);
      expect(await seen).toBe(clock);
    });
  }
});

test("a wait from outside keeps real time when a simulation wakes it", async () => {
  const { seen, wake } = clockOfAttempt();
  await simulate(wake);
  expect(await seen).toBe(monotonicClock);
});
