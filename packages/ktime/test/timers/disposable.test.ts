import assert from "node:assert/strict";
import { currentClock, monotonicClock, realtimeClock, SyntheticClock, settingFromSpec } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { test } from "vitest";

function checkDisposal() {
  for (const clock of [monotonicClock, realtimeClock, currentClock(), new SyntheticClock()]) {
    const timer = clock.newTimer(() => assert.fail("fired"));
    const setting = settingFromSpec(clock.now(), "1h");
    timer.set(setting);
    timer[Symbol.dispose]();
    assert.equal(timer.get().setting.enabled, false);
    assert.throws(() => timer.set(setting), { code: "EBADF" });
  }
}

test("disposing a timer destroys it", checkDisposal);
test("disposing a timer destroys it in a simulation", () => simulate(checkDisposal));
