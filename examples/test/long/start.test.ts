import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { cycleCounter } from "@ring3/tsc";
import { expect, onTestFinished, test } from "vitest";
import { root, runNode } from "../../../test/support/node.ts";

const start = "examples/dist/start.js";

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
