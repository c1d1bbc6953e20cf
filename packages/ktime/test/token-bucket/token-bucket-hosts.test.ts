import { sleep, TokenBucket } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { Network } from "@ring3/netstack";
import { expect, test } from "vitest";

/** Returns an empty bucket, and a host that is first in its line for `count` tokens. */
async function hostInLine(count = 1) {
  const host = await new Network().host("worker");
  const bucket = new TokenBucket({ rate: 1, burst: 2 });
  bucket.takeBurst();
  const outcomes = [];
  const take = () =>
    bucket.take(count).then(
      () => outcomes.push(performance.now()),
      (error) => outcomes.push(error.name),
    );
  await host.run(() => void take());
  return { host, bucket, outcomes };
}

test.each(["kill", "pause"])("a waiter does not hold up the line after its host's %s", (stop) =>
  simulate(async () => {
    const { host, bucket, outcomes } = await hostInLine();
    host[stop]();
    await bucket.take();
    expect([performance.now(), outcomes]).toEqual([1000, []]);
  }),
);

test("a host that dies just after its waiter was woken does not hold up the line", () =>
  simulate(async () => {
    const { host, bucket } = await hostInLine();
    const taking = bucket.take();
    bucket.rate = 2;
    host.kill();
    await taking;
    expect(performance.now()).toBe(500);
  }));

test("a waiter whose host resumes joins at the back", () =>
  simulate(async () => {
    const { host, bucket, outcomes } = await hostInLine();
    host.pause();
    await bucket.take();
    const ahead = bucket.take();
    host.resume();
    await ahead;
    await sleep("5s");
    expect(outcomes).toEqual([3000]);
  }));

test("a waiter is refused if the burst became too small while its host was paused", () =>
  simulate(async () => {
    const { host, bucket, outcomes } = await hostInLine(2);
    host.pause();
    await bucket.take();
    bucket.burst = 1;
    host.resume();
    await sleep("5s");
    expect(outcomes).toEqual(["RangeError"]);
  }));
