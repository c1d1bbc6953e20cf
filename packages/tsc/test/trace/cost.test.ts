import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runScript } from "../../../../test/support/node.js";

test.each([false, true])(
  "a span allocates nothing once it is compiled (forced counter: %s)",
  async (force) => {
    const script = `
    import { GCProfiler, getHeapStatistics } from "node:v8";
    import { cycleCounter } from "@ring3/tsc";
    import { Tracer } from "@ring3/tsc/trace";
    const tracer = new Tracer({ counter: cycleCounter({ force: ${force} }) });
    function run(count) {
      for (let done = 0; done < count; done++) tracer.end(tracer.begin(done));
    }
    for (let round = 0; round < 300; round++) run(5000);
    gc();
    const profiler = new GCProfiler();
    profiler.start();
    const before = getHeapStatistics().used_heap_size;
    run(1e6);
    console.log(JSON.stringify([getHeapStatistics().used_heap_size - before, profiler.stop().statistics.length]));`;
    const flags = ["--expose-gc", "--no-concurrent-recompilation"];
    const [bytes, collections] = JSON.parse(await runScript(script, { flags }));
    expect(collections).toBe(0);
    expect(bytes / 1e6).toBeLessThan(1);
  },
);

test("a tracer that has never been on has no ring and loads no native code", async () => {
  const printed = await runScript(`
    import { createRequire } from "node:module";
    import { Tracer } from "@ring3/tsc/trace";
    const before = process.memoryUsage().arrayBuffers;
    const tracer = new Tracer({ enabled: false });
    tracer.end(tracer.begin(1));
    const loaded = Object.keys(createRequire(import.meta.url).cache);
    console.log(process.memoryUsage().arrayBuffers - before < 1e5, loaded.some((path) => /koffi/.test(path)));`);
  expect(printed).toBe("true false");
});

test("the entry point loads neither the command nor the viewer", () => {
  const reached = new Set([new URL("../../dist/trace/index.js", import.meta.url).href]);
  for (const file of reached) {
    for (const [, path] of readFileSync(new URL(file), "utf8").matchAll(/(?:from|import) "(\.[^"]+)"/g)) {
      reached.add(new URL(path, file).href);
    }
  }
  expect([...reached].some((file) => file.endsWith("/trace/csv.js"))).toBe(true);
  expect([...reached].filter((file) => /\/trace\/(command|viewer)\//.test(file))).toEqual([]);
});
