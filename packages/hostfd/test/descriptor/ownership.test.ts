import { execFileSync } from "node:child_process";
import { closeSync, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { Console, HostFd, openPty } from "@ring3/hostfd";
import { Entry, EventIn, EventNVal, WouldBlock } from "@ring3/waiter";
import { expect, test, vi } from "vitest";
import { errnoOf, root, runScript, watch } from "../../../../test/support/node.js";
import {
  c,
  descriptorCount,
  isNonBlocking,
  onEachBackend,
  rawPipe,
  readText,
  turns,
} from "../descriptors.js";

const isOpen = (fd) => errnoOf(() => fstatSync(fd)) !== "EBADF";

onEachBackend(() => {
  test("close closes the descriptor, and restores the flag that its copies share", () => {
    const [fd] = rawPipe();
    const copy = c.dup(fd);
    const file = new HostFd(fd);
    expect(isNonBlocking(copy)).toBe(true);
    file[Symbol.dispose]();
    expect([isOpen(fd), isNonBlocking(copy)]).toEqual([false, false]);
  });

  test("release returns the descriptor as it was, with its bytes", async () => {
    const [fd, writer] = rawPipe();
    const file = new HostFd(fd);
    const reading = watch(readText(file));
    writeSync(writer, "kept");
    expect(file.release()).toBe(fd);
    file.close();
    await turns();
    expect(reading.error.code).toBe("EBADF");
    expect(errnoOf(() => file.release())).toBe("EBADF");
    expect(isNonBlocking(fd)).toBe(false);
    expect(readSync(fd, Buffer.alloc(9))).toBe(4);
  });

  test("a borrowed descriptor stays open, and can be taken again", async () => {
    const [fd, writer] = rawPipe();
    new HostFd(fd, { autoClose: false }).close();
    const again = new HostFd(fd);
    const text = readText(again);
    writeSync(writer, "x");
    expect(await text).toBe("x");
    again.close();
  });

  test("a descriptor that was non-blocking stays so", () => {
    const { master } = openPty();
    const fd = master.release();
    expect(isNonBlocking(fd)).toBe(true);
    closeSync(fd);
  });

  test("copies of one descriptor stay non-blocking until the last is released", () => {
    const [fd] = rawPipe();
    const files = [fd, c.dup(fd), c.dup(fd)].map((each) => new HostFd(each));
    const flags = files.map((file) => isNonBlocking(file.release()));
    expect(flags).toEqual([true, true, false]);
  });

  test("standard input is only borrowed, and an exit without close restores its flag", () => {
    const script = `
      import { HostFd } from "@ring3/hostfd";
      new HostFd(0).close();
      const input = new HostFd(0);
      process.on("exit", () => console.log(input.tryRead(new Uint8Array(1))));
      process.exit();`;
    const [fd, writer] = rawPipe();
    const options = { cwd: root, stdio: [fd, "pipe", "inherit"], encoding: "utf8", timeout: 40_000 };
    expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], options).trim()).toBe(
      WouldBlock.toString(),
    );
    // Node itself restores the flags of descriptors 0 to 2.
    const other = 'new (require("@ring3/hostfd").HostFd)(3)';
    execFileSync(process.execPath, ["--no-warnings", "-e", other], {
      cwd: root,
      stdio: ["ignore", "ignore", "inherit", fd],
    });
    expect(isNonBlocking(fd)).toBe(false);
    closeSync(writer);
  });

  test("standard input does not block after a child has inherited it", async () => {
    const output = await runScript(`
      import { spawnSync } from "node:child_process";
      import { HostFd } from "@ring3/hostfd";
      const input = new HostFd(0);
      spawnSync("true", { stdio: "inherit" });
      console.log(input.tryRead(new Uint8Array(1)));`);
    expect(output).toBe(WouldBlock.toString());
  });

  test("a descriptor that has a HostFd is refused, and the first goes on working", async () => {
    const [fd, writer] = rawPipe();
    const file = new HostFd(fd);
    const text = readText(file);
    expect(errnoOf(() => new HostFd(fd))).toBe("EEXIST");
    writeSync(writer, "x");
    expect(await text).toBe("x");
    file.close();
  });

  test("a HostFd whose descriptor was closed behind its back leaves the number's next file alone", async () => {
    const [[fd, oldWriter], [next, nextWriter]] = [rawPipe(), rawPipe()];
    const keepsOldFileOpen = c.dup(fd);
    const stale = new HostFd(fd);
    c.dup2(next, fd);
    stale.close();
    expect(isOpen(fd)).toBe(true);

    const replaced = new HostFd(fd);
    const replacedEntry = vi.fn();
    replaced.eventRegister(new Entry(EventIn | EventNVal, replacedEntry));
    c.dup2(rawPipe()[0], fd);
    const fresh = new HostFd(fd);
    const freshEntry = vi.fn();
    fresh.eventRegister(new Entry(EventIn, freshEntry));
    for (const writer of [oldWriter, nextWriter]) writeSync(writer, "x");
    await turns();
    expect([replacedEntry.mock.calls, freshEntry.mock.calls]).toEqual([[[EventNVal]], []]);
    fresh.close();
    closeSync(keepsOldFileOpen);
  });

  test.each(
    [import.meta.filename, import.meta.dirname, "/dev/null"].map((path, i) => [
      ["a regular file", "a directory", "/dev/null"][i],
      path,
    ]),
  )("%s is EPERM, and is left as it was", (_kind, path) => {
    openPty().master.close();
    const fd = openSync(path, "r");
    const before = descriptorCount();
    expect(errnoOf(() => new HostFd(fd))).toBe("EPERM");
    expect(errnoOf(() => new Console(fd))).toBe("ENOTTY");
    gc();
    expect([descriptorCount(), isNonBlocking(fd)]).toEqual([before, false]);
    closeSync(fd);
  });

  test("a descriptor that is not open is EBADF", () => {
    const [fd] = rawPipe();
    closeSync(fd);
    for (const bad of [fd, -1, 2 ** 31 - 1]) {
      expect([errnoOf(() => new HostFd(bad)), errnoOf(() => new Console(bad))]).toEqual(["EBADF", "EBADF"]);
    }
  });

  test("running out of descriptors is EMFILE, and leaks none", async () => {
    const output = await runScript(`
      import { closeSync, openSync } from "node:fs";
      import koffi from "koffi";
      import { openPty } from "@ring3/hostfd";
      openPty().master.close();
      koffi.load(null).func("int setrlimit(int, void *)")(7, BigInt64Array.of(64n, 64n));
      const taken = [];
      const takeAll = () => { try { for (;;) taken.push(openSync("/dev/null")); } catch { return taken.length; } };
      const total = takeAll();
      const outcomes = new Set();
      for (let free = 0; free < 12; free++) {
        for (const fd of taken.splice(0, free)) closeSync(fd);
        try { openPty({ waitForPeer: true }).master.close(); outcomes.add("ok"); }
        catch (error) { outcomes.add(error.name + " " + error.code); }
        if (takeAll() !== total) outcomes.add("leak");
      }
      for (const fd of taken) closeSync(fd);
      console.log([...outcomes].join());`);
    expect(output).toBe("ErrnoError EMFILE,ok");
  });
});
