// Each scenario runs on Node's own timers and in a simulation, and must tell the same story. None depends on
// how long real timers take: they wait for events, or for timers that were armed later with longer delays.

import { AsyncLocalStorage } from "node:async_hooks";
import { getEventListeners, once } from "node:events";
import timers, { setInterval as namedInterval, setTimeout as namedTimeout } from "node:timers";
import * as promises from "node:timers/promises";
import { promisify } from "node:util";
import { simulate } from "@ring3/ktime/testing";
import { expect, test, vi } from "vitest";

const earlyClear = clearTimeout;
// Two in a row: after a stall, Node may run a long timer ahead of shorter ones that are due as well.
const later = () => new Promise((resolve) => setTimeout(() => setTimeout(resolve, 5), 5));
const describeError = ({ name, code, message, cause }) => ({ name, code, message, cause });
const outcome = async (action) => {
  try {
    return await action();
  } catch (error) {
    return describeError(error);
  }
};

const scenarios = {
  async "arguments and this"(log) {
    const timeout = setTimeout(
      function (...args) {
        log(this === timeout, args);
      },
      1,
      "a",
      undefined,
      3,
    );
    await later();
  },
  async "odd delays count as 1 ms, with a warning if too long, and fractions are cut"(log) {
    const odd = [1.9, 0, -5, Number.NaN, undefined, null, "1", "x", {}, true, 2 ** 31, Infinity, 1];
    for (const [index, delay] of odd.entries()) setTimeout(log, delay, index);
    await later();
  },
  async "wrong arguments"(log) {
    for (const set of [setTimeout, setInterval]) {
      for (const args of [[], ["code", 1], [log, 1n], [log, Symbol()]])
        log(await outcome(() => set(...args)));
    }
    for (const handle of [undefined, null, {}, 0, "x"]) log(clearTimeout(handle));
    for (const since of [5, [1], null]) log(await outcome(() => process.hrtime(since)));
    for (const delay of [-1, 1.5, "1", 2 ** 32, undefined])
      log(await outcome(() => AbortSignal.timeout(delay)));
  },
  async "ticks and promises run between timers"(log) {
    for (const name of "ab") {
      setTimeout(() => {
        log(name);
        Promise.resolve().then(() => log("promise"));
        process.nextTick(log, "tick");
      }, 1);
    }
    await later();
  },
  async "every way to clear"(log) {
    const ways = [
      clearTimeout,
      clearInterval,
      timers.clearTimeout,
      earlyClear,
      (timeout) => clearTimeout(+timeout),
      (timeout) => clearInterval(`${timeout}`),
      (timeout) => log(timeout.close() === timeout),
      (timeout) => timeout[Symbol.dispose](),
      () => {},
    ];
    for (const [index, clear] of ways.entries()) clear(setTimeout(log, 1, index));
    for (const clear of ways.slice(0, -1)) clear(setInterval(log, 1, "interval"));
    await later();
  },
  async "a timer cleared by an earlier one of its instant"(log) {
    setTimeout(() => log(clearTimeout(second)), 1);
    const second = setTimeout(log, 1, "second");
    await later();
  },
  async "ref and unref"(log) {
    const timeout = setTimeout(log, 1, "fired");
    log(timeout.constructor.name, timeout.hasRef(), timeout.unref() === timeout, timeout.hasRef());
    await later();
    log(timeout.hasRef(), timeout.ref() === timeout, timeout.hasRef(), `${timeout}` === String(+timeout));
  },
  async "refresh moves a timer back, and revives one that has fired but not one that was cleared"(log) {
    const [first, , cleared] = ["first", "second", "cleared"].map((name) => setTimeout(log, 2, name));
    log(first.refresh() === first);
    cleared.close().refresh();
    await later();
    first.refresh();
    await later();
    clearTimeout(first);
    first.refresh();
    await later();
  },
  async "refresh from the callback"(log) {
    let calls = 0;
    await new Promise((resolve) => {
      const timeout = setTimeout(() => (++calls < 3 ? timeout.refresh() : resolve()), 1);
    });
    await later();
    log(calls);
  },
  async "an interval repeats until its callback clears it"(log) {
    let calls = 0;
    await new Promise((resolve) => {
      const tick = (word) => {
        log(word, ++calls);
        if (calls === 3) resolve(clearInterval(interval));
      };
      const interval = namedInterval(tick, 1, "tick");
    });
    await later();
  },
  async "the async context is the caller's"(log) {
    const storage = new AsyncLocalStorage();
    for (const name of "ab") storage.run(name, () => namedTimeout(() => log(storage.getStore()), 1));
    await later();
  },
  async "promises give their value"(log) {
    const { signal } = new AbortController();
    log(await promises.setTimeout(1, "a", { signal, ref: true }), getEventListeners(signal, "abort").length);
    log(await promises.setTimeout(), await promisify(setTimeout)(1, "b"), await promises.scheduler.wait(1));
  },
  async "promises refuse wrong arguments"(log) {
    const options = [
      null,
      5,
      [],
      { signal: {} },
      { signal: null },
      { ref: 1 },
      { signal: AbortSignal.abort("early") },
    ];
    for (const args of [["1"], [null], ...options.map((given) => [1, "value", given])]) {
      log(await outcome(() => promises.setTimeout(...args)));
      log(await outcome(() => promises.setInterval(...args).next()));
      log(await outcome(() => promises.scheduler.wait(args[0], args[2])));
    }
  },
  async "promises abort"(log) {
    const controller = new AbortController();
    const options = { signal: controller.signal };
    const late = promises.setInterval(1e6, 0, options);
    const waits = [
      promises.setTimeout(1e6, 0, options),
      promises.scheduler.wait(1e6, options),
      promises.setInterval(1e6, 0, options).next(),
    ];
    setTimeout(() => controller.abort("why"), 1);
    log(await Promise.all(waits.map((wait) => outcome(() => wait))), await outcome(() => late.next()));
    log(getEventListeners(options.signal, "abort").length);
  },
  async "an interval of promises keeps missed ticks, and gives them even after an abort"(log) {
    const controller = new AbortController();
    const ticks = promises.setInterval(1, "tick", { signal: controller.signal });
    log(await ticks.next());
    for (let turns = 0; turns < 3; turns++) await later();
    controller.abort();
    log(await ticks.next(), await ticks.next(), await ticks.return(), await ticks.next());
  },
  async "AbortSignal.timeout"(log) {
    const signal = AbortSignal.timeout(1);
    const any = AbortSignal.any([signal]);
    log(signal.aborted);
    await later();
    log(signal.aborted, any.aborted, describeError(signal.reason), signal.reason instanceof DOMException);
  },
};

async function story(scenario) {
  const lines = [];
  // Node gives its other warnings about delays only once in a process.
  const warnings = vi.spyOn(process, "emitWarning").mockImplementation((...warning) => {
    if (warning[1] === "TimeoutOverflowWarning") lines.push(warning);
  });
  await scenario((...line) => lines.push(line));
  warnings.mockRestore();
  return lines;
}

test.for(Object.entries(scenarios))("%s", async ([, scenario]) => {
  const real = await story(scenario);
  expect(real).not.toEqual([]);
  expect(await simulate(() => story(scenario))).toEqual(real);
});

test("however they were imported, they are on simulated time", async () => {
  const required = process.getBuiltinModule("node:timers");
  const waits = [
    ...[() => setTimeout, () => namedTimeout, () => required.setTimeout].map(
      (set) => () => new Promise((resolve) => set()(resolve, 1e6)),
    ),
    () => new Promise((resolve) => namedInterval(resolve, 1e6)),
    () => promises.setTimeout(1e6),
    () => required.promises.setTimeout(1e6),
    () => promises.setInterval(1e6).next(),
    () => promises.scheduler.wait(1e6),
    () => promisify(setTimeout)(1e6),
    () => once(AbortSignal.timeout(1e6), "abort"),
  ];
  const times = waits.map((wait) => simulate(() => wait().then(() => performance.now())));
  expect(await Promise.all(times)).toEqual(waits.map(() => 1e6));
});

test("a timer can be cleared across the border, both ways and by number", async () => {
  const fired = [];
  const real = [1, 2].map(() => setTimeout(() => fired.push("real"), 1));
  let simulated = [];
  const run = simulate(() => {
    clearTimeout(real[0]);
    clearTimeout(+real[1]);
    simulated = [1, 2, 3].map((index) => setTimeout(() => fired.push(index), 1));
    return later();
  });
  clearTimeout(simulated[0]);
  clearTimeout(+simulated[1]);
  await Promise.all([run, later()]);
  expect(fired).toEqual([3]);
});
