// Unmodified public libraries on simulated time. Both Vitest and node:test run these, all at once.

import assert from "node:assert/strict";
import { simulate } from "@ring3/ktime/testing";
import lodash from "lodash";
import pRetry from "p-retry";
import pThrottle from "p-throttle";

const delay = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

function failing(times) {
  return () => {
    times.push(performance.now());
    throw new Error("down");
  };
}

const bodies = {
  async "p-retry backs off for hours"() {
    const times = [];
    await assert.rejects(pRetry(failing(times), { retries: 4, minTimeout: 3_600_000 }), /down/);
    assert.deepEqual(
      times,
      [0, 1, 3, 7, 15].map((hours) => hours * 3_600_000),
    );
  },

  async "p-retry gives up at its maxRetryTime"() {
    const times = [];
    await assert.rejects(pRetry(failing(times), { retries: 100, maxRetryTime: 10_000 }), /down/);
    assert.deepEqual(times, [0, 1000, 3000, 7000, 10_000]);
  },

  async "p-retry stops for AbortSignal.timeout"() {
    const retry = pRetry(failing([]), { signal: AbortSignal.timeout(60_000) });
    await assert.rejects(retry, { name: "TimeoutError" });
    assert.equal(performance.now(), 60_000);
  },

  async "p-throttle lets two through a minute"() {
    const throttled = pThrottle({ limit: 2, interval: 60_000 })(() => performance.now());
    assert.deepEqual(
      await Promise.all([1, 2, 3, 4, 5].map(() => throttled())),
      [0, 0, 60_000, 60_000, 120_000],
    );
  },

  async "lodash's debounce waits for quiet, or for its maxWait"() {
    const calls = [];
    const save = lodash.debounce((key) => calls.push([key, performance.now()]), 5000, { maxWait: 10_000 });
    for (let key = 0; key < 5; key++) {
      save(key);
      await delay(3000);
    }
    await delay(60_000);
    assert.deepEqual(calls, [
      [3, 10_000],
      [4, 17_000],
    ]);
  },

  async "lodash's throttle can be cancelled"() {
    const calls = [];
    const report = lodash.throttle((key) => calls.push(key), 60_000);
    report("first");
    report("second");
    await delay(59_999);
    report.cancel();
    await delay(60_000);
    assert.deepEqual(calls, ["first"]);
  },
};

export const proofs = Object.entries(bodies).map(([name, body]) => [name, () => simulate(body)]);
