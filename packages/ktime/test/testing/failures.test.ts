import { EventEmitter } from "node:events";
import { readFile } from "node:fs";
import { gzip } from "node:zlib";
import { sleep } from "@ring3/ktime";
import { simulate, simulateSeeds } from "@ring3/ktime/testing";
import { expect, test } from "vitest";
import { runNode } from "../../../../test/support/node.ts";

const starters = {
  "a rejected task": (fail) => void sleep("1s").then(fail),
  "a timer": (fail) => setTimeout(fail, 1000),
  "an immediate": (fail) => setImmediate(fail),
  "a tick": (fail) => process.nextTick(fail),
  "a microtask": (fail) => queueMicrotask(fail),
  "a file callback": (fail) => readFile(import.meta.filename, fail),
  "a zlib callback": (fail) => gzip("text", fail),
  "an async listener": (fail) => new EventEmitter().on("event", async () => fail()).emit("event"),
  "an abort listener": (fail) => AbortSignal.timeout(5).addEventListener("abort", fail),
};

test.for(Object.keys(starters))("an error in %s fails its own simulation, and no other", async (name) => {
  const error = new Error("in the background");
  const innocent = simulate(() => sleep("1h").then(() => "fine"));
  const guilty = simulate(async () => {
    starters[name](() => {
      throw error;
    });
    await sleep("1m");
  });
  await expect(guilty).rejects.toBe(error);
  expect(await innocent).toBe("fine");
});

test("a rejection in the body's last moment is not lost", async () => {
  await expect(simulate(() => void Promise.reject(new Error("last")))).rejects.toThrow("last");
});

test("the first failure wins", async () => {
  const body = () => {
    void Promise.resolve().then(() => Promise.reject(new Error("second")));
    throw new Error("first");
  };
  await expect(simulate(body)).rejects.toThrow("first");
});

test("a search names the seed of a background failure", async () => {
  const search = simulateSeeds(async (_, seed) => {
    void sleep("1s").then(() => expect(seed).not.toBe(37));
    await sleep("2s");
  });
  await expect(search).rejects.toMatchObject({ name: "SeedError", seed: 37 });
});

test.for(["Promise.reject(new Error('outside'))", "process.nextTick(() => { throw new Error('outside'); })"])(
  "an error outside still ends the process: %s",
  async (failure) => {
    const script = `
      import { hold, simulate } from "@ring3/ktime/testing";
      simulate(() => hold(new Promise(() => {}))).catch(() => console.log("caught"));
      ${failure};`;
    const result = await runNode(["--input-type=module", "-e", script]);
    expect(result).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("Error: outside") });
  },
);
