import { cycleCounter } from "@ring3/tsc";
import { expect, test } from "vitest";
import { runNode } from "../../test/support/node.ts";

const start = "examples/dist/start.js";

test("it serves a thousand connections, names its clock, times one out, finds the lease bug, and exits", async () => {
  const { code, stdout, stderr } = await runNode([start]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout).toMatch(/connections +1,000, /);
  expect(stdout).toMatch(/bytes checked +21,121,000 /);
  const { source, reason } = cycleCounter();
  if (reason !== undefined) expect(stdout).toContain(`clock source     ${source} (${reason})`);
  expect(stdout).toMatch(/clock frequency +[1-9]\d+\.\d{3} MHz/);
  expect(stdout).toMatch(/idle client +closed after 1h0m0s/);
  expect(stdout).toMatch(
    /Without fencing tokens, seed \d+ has two workers writing at once:.*an update is lost/s,
  );
  expect(stdout).toMatch(/With fencing tokens, none of [1-9]\d+ writes is lost/);
});

test.each([
  [["--sevre"], "Unknown option '--sevre'"],
  [["--serve", "--port", "http"], "--port must be from 0 to 65535"],
  [["--port", "7000"], "--port needs --serve"],
])("%j is refused with the usage", async (flags, problem) => {
  const { code, stdout, stderr } = await runNode([start, ...flags]);
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(problem);
  expect(stderr).toContain("Usage:");
});
