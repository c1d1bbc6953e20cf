import { constants } from "node:fs";
import { ErrnoError } from "@ring3/waiter";
import { checkOptions } from "@ring3/waiter/internal/arguments";
import { adopt } from "../descriptor/adopt.js";
import { check, LinuxCloseOnExec, libc } from "../libc.js";
import { Console, type ConsoleOptions } from "./console.js";
import { slavePathOf } from "./terminal-names.js";

/**
 * A new pseudoterminal, as {@link openPty} returns it.
 *
 * @category Terminals
 */
export interface Pty {
  /** Reads what programs on the terminal print. What is written to it reaches them as typing. */
  master: Console;
  /** The device that those programs open, such as `/dev/pts/3`. */
  slavePath: string;
}

/**
 * The options of {@link openPty}.
 *
 * @category Terminals
 */
export interface PtyOptions {
  /** {@inheritDoc ConsoleOptions.waitForPeer} */
  waitForPeer?: ConsoleOptions["waitForPeer"];
}

/**
 * Makes a pseudoterminal, which lasts until its master is closed. Child processes do not inherit the master.
 * Line editing on it erases whole UTF-8 characters.
 *
 * @throws ErrnoError with the kernel's errno, such as EMFILE or ENOSPC; ENOSYS on an unsupported platform.
 * TypeError for a wrong option.
 *
 * @example
 * ```ts
 * import { spawn } from "node:child_process";
 * import { openPty } from "@ring3/hostfd";
 *
 * const { master, slavePath } = openPty();
 * master.resize({ rows: 24, columns: 100 });
 * spawn("sh", ["-c", 'stty size <>"$0" >&0', slavePath], { detached: true, stdio: "ignore" });
 *
 * const buffer = Buffer.alloc(4096);
 * for (let count; (count = await master.read(buffer)) > 0; ) console.log(buffer.toString("utf8", 0, count));
 * master.close();
 * ```
 *
 * @category Terminals
 */
export function openPty(options?: PtyOptions): Pty {
  checkOptions(options);
  const c = libc();
  const linuxFlags = c.platform.linux ? LinuxCloseOnExec | constants.O_NONBLOCK : 0;
  const open = (): number =>
    check("posix_openpt", c.posix_openpt(constants.O_RDWR | constants.O_NOCTTY | linuxFlags));
  return adopt(open, (fd) => {
    check("grantpt", c.grantpt(fd));
    check("unlockpt", c.unlockpt(fd));
    const slavePath = slavePathOf(fd);
    if (slavePath === undefined) throw new ErrnoError("ENOTTY", "the new pty has no name, in ptsname");
    const master = new Console(fd, { autoClose: true, waitForPeer: options?.waitForPeer });
    try {
      master.defaultToUtf8();
    } catch (error) {
      master.release();
      throw error;
    }
    return { master, slavePath };
  });
}
