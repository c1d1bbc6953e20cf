import { constants } from "node:fs";
import { checkOptions } from "@ring3/waiter/internal";
import { adopt } from "../descriptor/adopt.js";
import { check, errnoError, LinuxCloseOnExec, libc } from "../libc.js";
import { Console, type ConsoleOptions } from "./console.js";
import { slavePathOf } from "./terminal-names.js";

/** A new pseudoterminal. */
export interface Pty {
  /** Reads what programs on the terminal print, and writes what they take for typing. */
  master: Console;
  /** The device that those programs open, such as `/dev/pts/3`. */
  slavePath: string;
}

/** The options of {@link openPty}. */
export interface PtyOptions {
  /** {@inheritDoc ConsoleOptions.waitForPeer} */
  waitForPeer?: ConsoleOptions["waitForPeer"];
}

/**
 * Makes a pseudoterminal, which lasts until its master is closed. No child inherits the master.
 *
 * @throws ErrnoError with the kernel's errno, such as EMFILE or ENOSPC; ENOSYS on an unsupported platform.
 * TypeError for a wrong option.
 */
export function openPty(options?: PtyOptions): Pty {
  checkOptions(options);
  const c = libc();
  const linuxFlags = c.platform.linux ? LinuxCloseOnExec | constants.O_NONBLOCK : 0;
  return adopt(
    check("posix_openpt", c.posix_openpt(constants.O_RDWR | constants.O_NOCTTY | linuxFlags)),
    (fd) => {
      check("grantpt", c.grantpt(fd));
      check("unlockpt", c.unlockpt(fd));
      const slavePath = slavePathOf(fd);
      if (slavePath === undefined) throw errnoError("ptsname");
      return { master: new Console(fd, { autoClose: true, waitForPeer: options?.waitForPeer }), slavePath };
    },
  );
}
