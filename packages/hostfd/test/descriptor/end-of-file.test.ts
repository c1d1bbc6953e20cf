// read(2) returns 0, or fails with EIO, in some cases that are not the end of the file.

import { closeSync, constants, openSync, writeSync } from "node:fs";
import { constants as system } from "node:os";
import { text } from "node:stream/consumers";
import { toReadable } from "@ring3/epoll/node";
import { Console, HostFd } from "@ring3/hostfd";
import { WouldBlock } from "@ring3/waiter";
import { expect, onTestFinished, test, vi } from "vitest";
import { watch } from "../../../../test/support/node.js";
import { libc } from "../../dist/libc.js";
import {
  bytes,
  makeFifo,
  onEachBackend,
  readText,
  readToEnd,
  turns,
  wakeUpsIn,
  wrap,
} from "../descriptors.js";
import { newPty, openSlave, runOn, slaveOf, stty } from "../terminal/ptys.js";

const openReader = (path) => wrap([openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)])[0];

function visit(path, message) {
  const fd = openSync(path, constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  writeSync(fd, message);
  closeSync(fd);
}

onEachBackend(() => {
  test.each(["late", ""])(
    "a stream on a FIFO waits for its first writer, which writes %j",
    async (message) => {
      const path = makeFifo();
      const reading = text(toReadable(openReader(path)));
      const state = watch(reading);
      await turns();
      expect([await wakeUpsIn(20), state.settled]).toEqual([0, false]);
      visit(path, message);
      expect(await reading).toBe(message);
    },
  );

  test("a FIFO's first writer loses nothing by coming and going just after an empty read", async () => {
    const path = makeFifo();
    const reader = openReader(path);
    const read = vi.spyOn(libc(), "read").mockImplementationOnce(() => {
      visit(path, "brief");
      return 0;
    });
    onTestFinished(() => read.mockRestore());
    expect(await readToEnd(reader)).toBe("brief");
  });

  test.runIf(process.platform === "linux").each([HostFd, Console])(
    "a pty's slave loses nothing by writing and leaving during a read of the master: %o",
    async (Kind) => {
      const pty = newPty();
      const master = new Kind(pty.master.release());
      onTestFinished(() => master.close());
      // Linux does this by itself about once in ten thousand tries, which is too rare for a test.
      const read = vi.spyOn(libc(), "read").mockImplementationOnce(() => {
        visit(pty.slavePath, "last words");
        return -system.errno.EIO;
      });
      onTestFinished(() => read.mockRestore());
      expect(await readText(master)).toBe("last words");
      expect(await readText(master).catch((error) => error.code)).toBe(Kind === Console ? "" : "EIO");
    },
  );

  test.each([HostFd, Console])("an idle terminal with MIN=0 ends only when it hangs up: %o", async (Kind) => {
    const pty = newPty();
    const line = new Kind(openSlave(pty));
    onTestFinished(() => line.close());
    stty(pty, "raw", "-echo", "min", "0", "time", "0");
    for (const message of ["one", "two"]) {
      expect(line.tryRead(new Uint8Array(1))).toBe(WouldBlock);
      const reading = readText(line);
      await turns();
      expect(await wakeUpsIn(20)).toBe(0);
      pty.master.tryWrite(bytes(message));
      expect(await reading).toBe(message);
    }
    const ending = readText(line);
    pty.master.close();
    expect(await ending).toBe("");
  });

  test("a typed ^D is still the end of file", async () => {
    const pty = newPty();
    const reading = readText(slaveOf(pty));
    pty.master.tryWrite(bytes("\x04"));
    expect(await reading).toBe("");
  });
});

test.runIf(process.platform === "linux")(
  "a background process that may not read its terminal gets EIO",
  async () => {
    const pty = newPty();
    const script = `
    import koffi from "koffi";
    import { Console } from "@ring3/hostfd";
    const [SIGTTIN, SIG_IGN] = [21, 1];
    koffi.load(null).func("long signal(int, long)")(SIGTTIN, SIG_IGN);
    console.log(await Console.current().read(new Uint8Array(1)).catch((error) => error.code));`;
    runOn(pty, "sh", "-mc", '"$@" & wait', "sh", process.execPath, "--input-type=module", "-e", script);
    expect(await readToEnd(pty.master)).toMatch(/^EIO\r\n/);
  },
);
