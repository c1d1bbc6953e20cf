import { expect, test } from "vitest";
import { runScript } from "../../../../test/support/node.js";

// A whole tracer would take minutes over 2^30 spans, so this drives its table of open spans alone.
test("ids wrap below 2^30, passing over zero and the spans that are still open", async () => {
  const module = new URL("../../dist/trace/open-spans.js", import.meta.url);
  const printed = await runScript(`
    import { OpenSpans } from ${JSON.stringify(module)};
    const open = new OpenSpans();
    const last = 2 ** 30 - 1;
    const held = [open.open(), open.open()];
    function runTo(stop) {
      for (let id = 0; id < stop; ) open.close(open.rowOf((id = open.open())));
    }
    for (let stop = 2 ** 20; stop <= 2 ** 30; stop += 2 ** 20) runTo(stop - 2);
    const givenEarly = open.hasGiven(last);
    const next = [open.open(), open.open(), open.open()];
    const kept = [...held, ...next].map((id) => open.words[open.rowOf(id)]);
    const given = [0, last - 1, last + 1].map((id) => open.hasGiven(id));
    console.log(JSON.stringify({ givenEarly, kept, given, abandoned: open.abandoned }));`);
  expect(JSON.parse(printed)).toEqual({
    givenEarly: false,
    kept: [1, 2, 2 ** 30 - 1, 3, 4],
    given: [false, true, false],
    abandoned: 0,
  });
});
