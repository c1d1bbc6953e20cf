import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { root, runScript } from "../../../test/support/node.js";

const knows = (flag) => process.allowedNodeEnvironmentFlags.has(flag);
const model = [
  knows("--permission") ? "--permission" : "--experimental-permission",
  "--no-warnings",
  `--allow-fs-read=${root}*`,
  "--allow-fs-read=/proc/*",
];
const enough = ["--allow-addons", ...["--allow-net"].filter(knows)];

/** Makes each call three times under `grants`. Returns its last error message or "ok", and fails on a leak. */
async function outcomes(grants, calls, env = {}) {
  const script = `
    import assert from "node:assert/strict";
    import { readdirSync } from "node:fs";
    import { Console, hostClock, openPty } from "@ring3/hostfd";
    import { listLinks } from "@ring3/hostfd/netlink";
    for (const call of [${calls.map((call) => `async () => { await ${call}; return "ok"; }`)}]) {
      const attempt = () => call().catch((error) => error.message);
      await attempt();
      const before = readdirSync("/proc/self/fd").length;
      await attempt();
      const outcome = await attempt();
      assert.equal(readdirSync("/proc/self/fd").length, before);
      console.log(outcome);
    }`;
  return (await runScript(script, { flags: [...model, ...grants], env: { ...process.env, ...env } })).split(
    "\n",
  );
}

/** Whether Node needs --allow-net to open a pipe handle. 26.15 does, and 26.10, which has the flag, does not. */
function guardsPipeHandles() {
  const script = `try { new net.Socket({ fd: 3, readable: false }); "opened" } catch (error) { error.code }`;
  const stdio = ["ignore", "pipe", "inherit", "pipe"];
  const outcome = spawnSync(process.execPath, [...model, "-p", script], {
    stdio,
    encoding: "utf8",
  }).stdout.trim();
  expect(outcome).toMatch(/^(opened|ERR_ACCESS_DENIED)$/);
  return outcome !== "opened";
}

const basics = ["openPty().master.close()", 'hostClock("monotonic")', "listLinks()"];
const needing = (grant) => basics.map(() => expect.stringContaining(`the permission model needs ${grant}`));

describe.runIf(process.platform === "linux")("under Node's permission model, nothing leaks and", () => {
  test("a missing --allow-addons is named", async () => {
    expect(await outcomes([], basics)).toEqual(needing("--allow-addons"));
  });

  test("a missing --allow-net is named where Node needs it", async () => {
    const expected = guardsPipeHandles() ? needing("--allow-net") : basics.map(() => "ok");
    expect(await outcomes(["--allow-addons"], basics)).toEqual(expected);
  });

  test.each(["", "libuv"])(
    "only opening a terminal by its path needs more, with back end %j",
    async (name) => {
      const calls = [...basics, "openPty({ waitForPeer: true })", "Console.current()"];
      expect(await outcomes(enough, calls, { RING3_HOSTFD_BACKEND: name })).toEqual([
        ...basics.map(() => "ok"),
        expect.stringMatching(/needs --allow-fs-read=(\/dev\/pts\/\d+) and --allow-fs-write=\1$/),
        expect.stringMatching(/needs --allow-fs-read=\/dev\/tty and --allow-fs-write=\/dev\/tty$/),
      ]);
    },
  );

  test("a worker's missing grant for /dev/null is named", async () => {
    const source = 'import("@ring3/hostfd").then((hostfd) => hostfd.openPty())';
    const call = `import("node:worker_threads").then(({ Worker }) => new Promise((resolve, reject) => {
      let failure;
      new Worker(${JSON.stringify(source)}, { eval: true })
        .on("error", (error) => { failure = error; })
        .on("exit", () => (failure ? reject(failure) : resolve()));
    }))`;
    expect(await outcomes([...enough, "--allow-worker"], [call])).toEqual([
      expect.stringMatching(/needs --allow-fs-read=\/dev\/null$/),
    ]);
  });
});
