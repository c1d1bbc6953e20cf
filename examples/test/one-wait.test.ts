import { expect, test } from "vitest";
import { runNode } from "../../test/support/node.ts";

test.skipIf(process.platform !== "linux").each(["epoll", "libuv"])(
  "one EventPoll serves a socket, a worker, a pty and a timer to their ends, on %s",
  async (backend) => {
    const env = { ...process.env, RING3_HOSTFD_BACKEND: backend === "libuv" ? backend : "" };
    const { code, stdout, stderr } = await runNode(["examples/dist/one-wait.js"], { env });
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    const from = (source) =>
      [...stdout.matchAll(new RegExp(`ms  ${source} +(.*)`, "g"))].map((match) => match[1]);
    expect(from("socket")).toEqual(["tty", "stty size", "echo $((6 * 7)); exit", "(end)"]);
    // Some shells say "exit" as they leave.
    expect(from("pty").filter((line) => line !== "exit")).toEqual([
      expect.stringMatching(/^\/dev\/pts\/\d+$/),
      "24 100",
      "42",
      "(end)",
    ]);
    expect(from("worker").slice(-2)).toEqual(["78498 primes up to 1000000", "(end)"]);
    expect(from("timer")[0]).toMatch(/^[1-9]\d* elapsed$/);
  },
);
