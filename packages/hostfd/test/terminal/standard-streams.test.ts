// When Node makes a stream for a terminal, libuv opens the terminal again at the same descriptor number.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, fstatSync } from "node:fs";
import { WriteStream } from "node:tty";
import { Console } from "@ring3/hostfd";
import { describe, expect, onTestFinished, test } from "vitest";
import { errnoOf, root } from "../../../../test/support/node.js";
import { bytes, c, isNonBlocking, onEachBackend, rawPipe, readText } from "../descriptors.js";
import { newPty, openSlave, readUntil, settings, stty } from "./ptys.js";

const program = (fd, mode) => `
  import { Console } from "@ring3/hostfd";
  const terminal = new Console(${fd});
  terminal.${mode}();
  console.log("ready", process.stdin.isTTY, process.stderr.isTTY);
  const key = Buffer.alloc(9);
  for (;;) {
    await terminal.read(key);
    console.log("key " + key[0] + ".");
    if (key[0] === 0x71) break;
    if (key[0] === 0x63) { terminal.close(); break; }
    if (key[0] === 0x74) throw new Error("thrown");
    if (key[0] === 0x03) process.exit(130);
  }`;

describe.runIf(process.platform === "linux")("an interactive program that logs", () => {
  test.each([
    ["returns", 0, "setRaw", "q", [0, null]],
    ["closes its Console", 1, "setRaw", "c", [0, null]],
    ["throws", 0, "setRaw", "t", [1, null]],
    ["exits on a raw Ctrl-C", 2, "setRaw", "\x03", [130, null]],
    ["is killed by Ctrl-C", 0, "disableEcho", "\x03", [null, "SIGINT"]],
  ])("reads keys, and leaves the terminal as it was when it %s", async (_how, fd, mode, key, status) => {
    const pty = newPty();
    // The program shares this open file, as it would share its shell's.
    const slave = openSlave(pty);
    const before = stty(pty, "-g");
    const command = ["--ctty", process.execPath, "--input-type=module", "-e", program(fd, mode)];
    const child = spawn("setsid", command, { cwd: root, stdio: [slave, slave, slave] });
    onTestFinished(() => void child.kill("SIGKILL"));
    const exit = once(child, "exit");
    await readUntil(pty.master, "ready");
    expect(settings(pty)).toContain("-echo");
    await pty.master.write(bytes(mode === "setRaw" ? "a" : "a\n"));
    await readUntil(pty.master, "key 97.");
    await pty.master.write(bytes(key));
    expect(await exit).toEqual(status);
    expect([stty(pty, "-g"), isNonBlocking(slave)]).toEqual([before, false]);
    closeSync(slave);
  });
});

onEachBackend(() => {
  test("a Console on any descriptor survives a tty stream on the same one", async () => {
    const pty = newPty();
    const fd = openSlave(pty);
    const shared = c.dup(fd);
    const terminal = new Console(fd);
    terminal.setRaw();
    new WriteStream(fd).destroy();
    const reading = readText(terminal);
    pty.master.tryWrite(bytes("x"));
    expect(await reading).toBe("x");
    expect(errnoOf(() => new Console(fd))).toBe("EEXIST");
    terminal.close();
    expect([errnoOf(() => fstatSync(fd)), isNonBlocking(shared)]).toEqual(["EBADF", false]);
    expect(settings(pty)).toContain("icanon");
    closeSync(shared);
  });

  test("a Console whose number went to another file restores its terminal, and leaves that file open", () => {
    const pty = newPty();
    const terminal = new Console(openSlave(pty));
    terminal.setRaw();
    c.dup2(rawPipe()[0], terminal.fd);
    terminal.close();
    expect([fstatSync(terminal.fd).isFIFO(), settings(pty).includes("icanon")]).toEqual([true, true]);
  });
});
