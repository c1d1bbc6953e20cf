import { Second, SyntheticClock, sleep, Ticker } from "@ring3/ktime";
import { expect, test } from "vitest";
import { runScript, turn, watch } from "../../../../test/support/node.js";

test("a slow loop is told how many ticks it missed, and the ticks keep their phase", async () => {
  const clock = new SyntheticClock();
  const ticks = [];
  const loop = (async () => {
    for await (const tick of new Ticker("1s", { clock })) {
      if (ticks.push(tick) === 3) break;
      if (ticks.length === 1) await sleep("3.5s", { clock });
    }
  })();
  await clock.advance("10s");
  await loop;
  expect(ticks).toEqual([
    { time: Second, missed: 0n },
    { time: 4_500_000_000n, missed: 2n },
    { time: 5n * Second, missed: 0n },
  ]);
});

test("closing ends the loop, and an abort throws its reason from it", async () => {
  const clock = new SyntheticClock();
  const controller = new AbortController();
  const tickers = [new Ticker("1s", { clock }), new Ticker("1s", { clock, signal: controller.signal })];
  const [closed, aborted] = tickers.map((ticker) => watch(ticker[Symbol.asyncIterator]().next()));
  tickers[0][Symbol.dispose]();
  controller.abort("why");
  await turn();
  expect([closed.value, aborted.error]).toEqual([{ done: true }, "why"]);
});

test("leaving the loop, or unref, lets the process exit", async () => {
  const output = await runScript(`import { Ticker } from "@ring3/ktime";
    new Ticker("1ms").unref();
    for await (const tick of new Ticker("2ms")) { console.log(typeof tick.missed); break; }`);
  expect(output).toBe("bigint");
});

test("a period must be more than zero", () => {
  expect(() => new Ticker("0s")).toThrow(RangeError);
  expect(() => new Ticker(1000)).toThrow(TypeError);
});
