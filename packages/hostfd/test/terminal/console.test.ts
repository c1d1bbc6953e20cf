import { spawn } from "node:child_process";
import { closeSync, constants, writeSync } from "node:fs";
import { Console } from "@ring3/hostfd";
import { EventHUp, WouldBlock } from "@ring3/waiter";
import { expect, test } from "vitest";
import { errnoOf, root, watch } from "../../../../test/support/node.js";
import {
  bytes,
  isCloseOnExec,
  isNonBlocking,
  onEachBackend,
  rawPipe,
  readText,
  readToEnd,
  turns,
  wakeUpsIn,
} from "../descriptors.js";
import { newPty, openSlave, readUntil, runOn, settings, slaveOf, stty } from "./ptys.js";

onEachBackend(() => {
  test("a shell on a pty takes typing, and its exit is the end of file", async () => {
    const pty = newPty();
    expect(isCloseOnExec(pty.master.fd)).toBe(true);
    const exit = runOn(pty, "sh", "-c", 'read name; echo "hello $name"; tty');
    await pty.master.write(bytes("world\n"));
    expect(await readToEnd(pty.master)).toBe(`world\r\nhello world\r\n${pty.slavePath}\r\n`);
    expect(await exit).toEqual([0, null]);
    expect(await readText(pty.master)).toBe("");
  });

  test("a child's last output is never lost, whether it is read before or after the exit", async () => {
    for (let i = 0; i < 16; i++) {
      const pty = newPty();
      const exit = runOn(pty, "printf", "%2000s", "end");
      if (i % 2 === 0) await exit;
      expect(await readToEnd(pty.master)).toBe("end".padStart(2000));
    }
  });

  test("stty and the Console agree on the size, whichever sets it", () => {
    const [pty, other] = [newPty(), newPty()];
    pty.master.resize({ rows: 31, columns: 65535 });
    expect(stty(pty, "size")).toBe("31 65535");
    stty(pty, "rows", "7", "cols", "99");
    expect(pty.master.size()).toEqual({ rows: 7, columns: 99 });
    other.master.resizeFrom(slaveOf(pty));
    expect(stty(other, "size")).toBe("7 99");
  });

  test("a resize reaches the child as SIGWINCH, and a typed ^C as SIGINT", async () => {
    const pty = newPty();
    const script = `process.stdout.on("resize", () => console.log(process.stdout.columns + " wide"));
      console.log("ready"); setInterval(() => {}, 1000);`;
    const exit = runOn(pty, process.execPath, "-e", script);
    await readUntil(pty.master, "ready");
    pty.master.resize({ rows: 10, columns: 123 });
    await readUntil(pty.master, "123 wide");
    await pty.master.write(bytes("\x03"));
    expect(await exit).toEqual([null, "SIGINT"]);
  });

  test.each([
    ["disableEcho", ["-echo"]],
    ["clearOnlcr", ["-onlcr"]],
    ["setRaw", ["-icrnl", "-ixon", "-opost", "-isig", "-icanon", "-iexten", "-echo"]],
  ])("%s changes just its own settings, and reset undoes it", (control, changes) => {
    const pty = newPty();
    const before = settings(pty);
    pty.master[control]();
    expect(settings(pty).filter((word) => !before.includes(word))).toEqual(changes);
    pty.master.reset();
    expect(settings(pty)).toEqual(before);
  });

  test("setRaw(false) leaves raw mode", () => {
    const pty = newPty();
    const before = settings(pty);
    pty.master.setRaw(true);
    expect(settings(pty)).toContain("-icanon");
    pty.master.setRaw(false);
    expect(settings(pty)).toEqual(before);
  });

  test("backspace on a new pty erases a whole UTF-8 character, also after a reset", async () => {
    const pty = newPty();
    const slave = slaveOf(pty);
    pty.master.reset();
    await pty.master.write(bytes("aé\x7f😀\x7fb\n"));
    expect(await readText(slave)).toBe("ab\n");
  });

  test("in raw mode every byte passes unchanged, both ways", async () => {
    const pty = newPty();
    pty.master.setRaw();
    const all = Buffer.from(Array.from({ length: 256 }, (_, i) => i));
    runOn(pty, "head", "-c", "256");
    await pty.master.write(all);
    const echoed = Buffer.alloc(256);
    for (let at = 0; at < 256; ) at += await pty.master.read(echoed.subarray(at));
    expect(echoed).toEqual(all);
  });

  test("closing restores the settings that it changed, and only then", () => {
    const pty = newPty();
    const slave = slaveOf(pty);
    slave.setRaw();
    slave.close();
    expect(settings(pty)).toContain("icanon");
    const bystander = slaveOf(pty);
    stty(pty, "-echo");
    bystander.close();
    expect(settings(pty)).toContain("-echo");
  });

  test("current() is the process's terminal, leaves its streams blocking, and is restored at exit", async () => {
    const pty = newPty();
    pty.master.resize({ rows: 5, columns: 50 });
    const script = `
      import { readFileSync } from "node:fs";
      import { Console } from "@ring3/hostfd";
      const terminal = Console.current();
      terminal.setRaw();
      const flags = parseInt(/flags:\\s*(\\d+)/.exec(readFileSync("/proc/self/fdinfo/0", "utf8"))[1], 8);
      await terminal.write(Buffer.from(JSON.stringify([terminal.size(), flags & ${constants.O_NONBLOCK}]) + "?"));
      await terminal.read(new Uint8Array(1));`;
    // With no standard stream on the terminal, it is found as the controlling one, and Node restores nothing.
    for (const redirection of ["", "</dev/null >/dev/null 2>&1"]) {
      const holder = openSlave(pty);
      const exit = runOn(
        pty,
        "sh",
        "-c",
        `"$@" ${redirection}`,
        "sh",
        process.execPath,
        "--input-type=module",
        "-e",
        script,
      );
      expect(await readUntil(pty.master, "?")).toBe('[{"rows":5,"columns":50},0]?');
      expect(settings(pty)).toContain("-icanon");
      await pty.master.write(bytes("q"));
      expect(await exit).toEqual([0, null]);
      expect(settings(pty)).toContain("icanon");
      closeSync(holder);
    }
  });

  test("current() without a terminal is ENOTTY", async () => {
    const script =
      'import("@ring3/hostfd").then((m) => m.Console.current()).catch((e) => console.log(e.code))';
    const child = spawn(process.execPath, ["-e", script], { cwd: root, detached: true });
    expect((await child.stdout.toArray()).join("")).toBe("ENOTTY\n");
  });

  test("anything but a terminal is ENOTTY, and only a master can wait for its peer", () => {
    const [fd] = rawPipe();
    expect(errnoOf(() => new Console(fd))).toBe("ENOTTY");
    const slave = openSlave(newPty());
    expect(errnoOf(() => new Console(slave, { waitForPeer: true }))).toBe("EINVAL");
    expect([isNonBlocking(fd), isNonBlocking(slave)]).toEqual([false, false]);
  });

  test("with waitForPeer a read sleeps until the other side is back", async () => {
    const pty = newPty({ waitForPeer: true });
    await runOn(pty, "printf", "first");
    expect(await readText(pty.master)).toBe("first");
    const reading = readText(pty.master);
    const state = watch(reading);
    await turns();
    expect([await wakeUpsIn(50), state.settled, pty.master.readiness(0)]).toEqual([0, false, 0]);
    await runOn(pty, "printf", "second");
    expect(await reading).toBe("second");
  });

  test("a stalled reader holds a write back without a busy loop, and then gets all of it", async () => {
    const pty = newPty();
    pty.master.setRaw();
    const slave = slaveOf(pty);
    const text = "0123456789".repeat(50_000);
    const writing = pty.master.write(bytes(text));
    const state = watch(writing);
    // The kernel moves bytes between its two buffers on a thread of its own.
    await expect.poll(() => wakeUpsIn(200)).toBe(0);
    expect(state.settled).toBe(false);
    let received = "";
    while (received.length < text.length) received += await readText(slave);
    await writing;
    expect(received === text).toBe(true);
  });

  test("a child that prints more than is read is held back, and loses nothing", async () => {
    const pty = newPty();
    pty.master.clearOnlcr();
    const exit = watch(runOn(pty, "seq", "100000"));
    const start = await readText(pty.master);
    await turns(100);
    expect(exit.settled).toBe(false);
    const expected = Array.from({ length: 100_000 }, (_, i) => `${i + 1}\n`).join("");
    expect(start + (await readToEnd(pty.master)) === expected).toBe(true);
  });

  test("a write that waits when the other side leaves is EPIPE, on either side", async () => {
    for (const writesToMaster of [true, false]) {
      const pty = newPty();
      pty.master.setRaw();
      const [writer, leaver] = writesToMaster ? [pty.master, slaveOf(pty)] : [slaveOf(pty), pty.master];
      const writing = writer.write(new Uint8Array(1 << 20));
      await turns();
      leaver.close();
      await expect(writing).rejects.toMatchObject({ code: "EPIPE" });
      expect(writer.readiness(0) & EventHUp).toBe(EventHUp);
    }
  });

  test("the slave reads the end when the master closes", async () => {
    const pty = newPty();
    const reading = readText(slaveOf(pty));
    pty.master.close();
    expect(await reading).toBe("");
  });

  test("a master that has seen the end serves the next user of the slave", async () => {
    const pty = newPty();
    const ending = readText(pty.master);
    closeSync(openSlave(pty));
    expect(await ending).toBe("");
    const fd = openSlave(pty);
    expect(pty.master.tryRead(new Uint8Array(1))).toBe(WouldBlock);
    const reading = readText(pty.master);
    writeSync(fd, "back");
    expect(await reading).toBe("back");
    closeSync(fd);
  });

  test("closing wakes pending reads and writes, and refuses every control", async () => {
    const pty = newPty();
    const { master } = pty;
    master.setRaw();
    slaveOf(pty);
    const waits = [readText(master), master.write(new Uint8Array(1 << 20))].map(watch);
    await turns();
    master.close();
    await turns();
    expect(waits.map((wait) => wait.error?.code)).toEqual(["EBADF", "EBADF"]);
    const other = newPty().master;
    const controls = ["size", "setRaw", "disableEcho", "clearOnlcr", "reset"].map(
      (name) => () => master[name](),
    );
    controls.push(
      () => master.resize({ rows: 1, columns: 1 }),
      () => master.resizeFrom(other),
      () => other.resizeFrom(master),
    );
    expect(new Set(controls.map(errnoOf))).toEqual(new Set(["EBADF"]));
  });
});
