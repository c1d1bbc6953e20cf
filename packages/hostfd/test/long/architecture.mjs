// Exercises every number and layout that differs between CPUs. It starts only the host's own programs, so it can
// run under qemu-user, which translates each of them for the host's kernel.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { constants, openSync } from "node:fs";
import { Console, HostFd, hostClock, openPty } from "@ring3/hostfd";
import { Microsecond, Millisecond, sleep } from "@ring3/ktime";
import { EventHUp, WouldBlock, waitFor } from "@ring3/waiter";

for (const backend of ["", "libuv"]) {
  process.env.RING3_HOSTFD_BACKEND = backend;
  const ptys = [openPty(), openPty(), openPty()];
  const [{ master, slavePath }] = ptys;
  const stty = (argument) => execFileSync("stty", ["-F", slavePath, argument], { encoding: "utf8" });

  assert.match(stty("-a"), /\siutf8\s/);
  master.resize({ rows: 12, columns: 34 });
  assert.equal(stty("size"), "12 34\n");
  assert.deepEqual(master.size(), { rows: 12, columns: 34 });
  for (const [control, flag] of Object.entries({
    disableEcho: "echo",
    clearOnlcr: "onlcr",
    setRaw: "icanon",
  })) {
    assert.match(stty("-a"), new RegExp(`\\s${flag}\\s`));
    master[control]();
    assert.match(stty("-a"), new RegExp(`\\s-${flag}\\s`));
    master.reset();
  }

  // Several events from one epoll_wait show the size of its records.
  const slaves = ptys.map(
    (pty) => new Console(openSync(pty.slavePath, constants.O_RDWR | constants.O_NOCTTY)),
  );
  const reads = slaves.map((slave) => slave.read(new Uint8Array(9)));
  for (const [i, pty] of ptys.entries()) pty.master.tryWrite(Buffer.from(`${"x".repeat(i)}\n`));
  stty("size");
  assert.deepEqual(await Promise.all(reads), [1, 2, 3]);

  // Whether an empty read is the end depends on ICANON.
  execFileSync("stty", ["-F", slavePath, "min", "0", "time", "0"]);
  master.tryWrite(Buffer.from("\x04"));
  assert.equal(await slaves[0].read(new Uint8Array(1)), 0);
  stty("-icanon");
  assert.equal(slaves[0].tryRead(new Uint8Array(1)), WouldBlock);

  const hangUp = waitFor(master, 0);
  for (const slave of slaves) slave.close();
  assert.equal(await hangUp, EventHUp);
  for (const pty of ptys) pty.master.close();

  assert.throws(() => new HostFd(openSync(new URL(import.meta.url))), { code: "EPERM" });
}

delete process.env.RING3_HOSTFD_BACKEND;
const [before, now, after] = [Date.now(), Number(hostClock("realtime").now() / Millisecond), Date.now()];
assert.ok(before <= now && now <= after);
for (const clock of ["monotonic", "realtime", "boottime"].map(hostClock)) {
  const start = clock.now();
  await sleep("250us", { clock });
  assert.ok(clock.now() - start >= 250n * Microsecond);
}
console.log(`hostfd works on ${process.platform} ${process.arch}`);
