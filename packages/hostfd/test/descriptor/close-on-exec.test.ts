import { expect, test } from "vitest";
import { runScript } from "../../../../test/support/node.js";
import { onEachBackend } from "../descriptors.js";

onEachBackend(() => {
  // Another thread may start a child at any moment, so even a descriptor that lives for one call needs the flag.
  test("every descriptor is close-on-exec from the call that makes it", async () => {
    const output = await runScript(`
      import { constants, existsSync, openSync, readdirSync, readFileSync } from "node:fs";
      import { Console, hostClock, openPty } from "@ring3/hostfd";
      import { NetlinkSocket } from "@ring3/hostfd/netlink";
      import { libc } from "./packages/hostfd/dist/libc.js";
      const flagsOf = (path) => parseInt(/flags:\\s*(\\d+)/.exec(readFileSync(path, "utf8"))[1], 8);
      const inheritable = () => readdirSync("/proc/self/fdinfo")
        .map((fd) => "/proc/self/fdinfo/" + fd)
        .filter((path) => existsSync(path) && (flagsOf(path) & 0x80000) === 0).length;
      const [c, before, culprits] = [libc(), inheritable(), []];
      let calls = 0;
      for (const [name, call] of Object.entries(c)) {
        if (typeof call !== "function") continue;
        c[name] = (...args) => {
          const result = call(...args);
          calls++;
          if (inheritable() > before) culprits.push(name);
          return result;
        };
      }
      new Console(openSync(openPty({ waitForPeer: true }).slavePath, constants.O_RDWR | constants.O_NOCTTY));
      new NetlinkSocket();
      hostClock("monotonic");
      console.log(JSON.stringify([calls > 10, culprits]));`);
    expect(output).toBe("[true,[]]");
  });
});
