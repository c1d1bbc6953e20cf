// A model, not a run on macOS: two behaviours that were read in XNU's source are laid over Linux's system calls.

import { closeSync, writeSync } from "node:fs";
import { constants } from "node:os";
import { openPty } from "@ring3/hostfd";
import { EventHUp, EventIn, EventOut, EventRdHUp, WouldBlock } from "@ring3/waiter";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { libc } from "../dist/libc.js";
import { bytes, c, descriptorCount, rawSocketPair, readText, readToEnd, wrap } from "./descriptors.js";
import { newPty, openSlave, readUntil, runOn, settings } from "./terminal/ptys.js";

function replace(name, wrapper) {
  const real = libc()[name];
  vi.spyOn(libc(), name).mockImplementation((...args) => wrapper(() => real(...args), ...args));
}

describe.runIf(process.platform === "linux")("on a model of macOS", () => {
  beforeEach(() => {
    vi.stubEnv("RING3_HOSTFD_BACKEND", "libuv");
    // ptyioctl refuses terminal controls on a master unless its slave is open. The model always refuses them.
    const isMaster = (fd) => libc().ptsname_r(fd, new Uint8Array(64), 64) === 0;
    for (const name of ["tcgetattr", "tcsetattr", "ioctl"]) {
      replace(name, (call, fd) => (isMaster(fd) ? -constants.errno.ENOTTY : call()));
    }
    // poll_callback reports the peer's shutdown as POLLHUP, and then leaves POLLOUT out.
    replace("poll", (call, record) => {
      const result = call();
      if ((record[1] >>> 16) & EventRdHUp) record[1] = (record[1] | (EventHUp << 16)) & ~(EventOut << 16);
      return result;
    });
  });
  afterEach(() => {
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
  });

  test("a new pty takes controls, waits for its child, and ends with it", async () => {
    const pty = newPty();
    pty.master.resize({ rows: 24, columns: 100 });
    pty.master.clearOnlcr();
    expect(pty.master.tryRead(new Uint8Array(1))).toBe(WouldBlock);
    runOn(pty, "stty", "size");
    expect(await readToEnd(pty.master)).toBe("24 100\n");
    expect(pty.master.size()).toEqual({ rows: 24, columns: 100 });
  });

  test("the echo of early typing is not taken for a child that has come", async () => {
    const pty = newPty();
    await pty.master.write(bytes("early\n"));
    await readUntil(pty.master, "early\r\n");
    expect(pty.master.tryRead(new Uint8Array(1))).toBe(WouldBlock);
    runOn(pty, "head", "-n", "1");
    expect(await readToEnd(pty.master)).toBe("early\r\n");
  });

  test("waitForPeer still waits, and no descriptor is leaked", async () => {
    openPty().master.close();
    const before = descriptorCount();
    const pty = newPty({ waitForPeer: true });
    const slave = openSlave(pty);
    writeSync(slave, "x");
    closeSync(slave);
    expect([await readText(pty.master), pty.master.tryRead(new Uint8Array(1))]).toEqual(["x", WouldBlock]);
    pty.master.disableEcho();
    expect(settings(pty)).toContain("-echo");
    pty.master.close();
    openPty().master.close();
    expect(descriptorCount()).toBe(before);
  });

  test("a write to a peer that has half-closed finishes", async () => {
    const [server, client] = wrap(rawSocketPair());
    c.shutdown(client.fd, 1);
    const all = EventIn | EventOut | EventRdHUp;
    expect(server.readiness(all)).toBe(all);
    const writing = server.write(new Uint8Array(2_000_000)).then(() => server.close());
    expect(await readToEnd(client)).toHaveLength(2_000_000);
    await writing;
    expect(client.readiness(0)).toBe(EventHUp);
  });
});
