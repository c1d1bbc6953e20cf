import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { cycleCounter } from "@ring3/tsc";
import { expect, onTestFinished, test } from "vitest";
import { root, runNode } from "../../test/support/node.ts";

const start = "examples/dist/start.js";

test("it serves a thousand connections, names its clock, times one out in synthetic time, and exits", async () => {
  const { code, stdout, stderr } = await runNode([start]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout).toMatch(/connections +1,000, /);
  expect(stdout).toMatch(/bytes checked +21,121,000 /);
  const { source, reason } = cycleCounter();
  if (reason !== undefined) expect(stdout).toContain(`clock source     ${source} (${reason})`);
  expect(stdout).toMatch(/clock frequency +[1-9]\d+\.\d{3} MHz/);
  expect(stdout).toMatch(/idle client +closed after 1h0m0s/);
});

test.skipIf(process.platform === "win32")(
  "with few descriptors it takes the connections in waves, and says so",
  async () => {
    const command = `ulimit -n 1024 && exec "$0" ${start} --force-counter`;
    const { stdout } = await promisify(execFile)("sh", ["-c", command, process.execPath], { cwd: root });
    expect(stdout).toContain("1,000, 488 at a time (ulimit -n is 1024)");
    expect(stdout).toContain(`clock source     ${cycleCounter({ force: true }).source}`);
  },
);

test("with --serve it goes on echoing at the address that it prints", async () => {
  const child = spawn(process.execPath, [start, "--serve"], { cwd: root });
  onTestFinished(() => void child.kill());
  let port = 0;
  for await (const line of createInterface(child.stdout)) {
    port = Number(/nc 127\.0\.0\.1 (\d+)/.exec(line)?.[1] ?? 0);
    if (port !== 0) break;
  }
  expect(await text(connect(port, "127.0.0.1").end("hello\n"))).toBe("hello\n");

  const second = await runNode([start, "--serve", "--port", String(port)]);
  expect([second.code, second.stderr]).toEqual([2, expect.stringContaining("EADDRINUSE")]);
  child.kill("SIGINT");
  await once(child, "close");
});

test("it ends quietly when nobody reads what it prints", async () => {
  const child = spawn(process.execPath, [start], { cwd: root });
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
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
