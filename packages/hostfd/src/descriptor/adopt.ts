import { closeSync, constants, openSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { check, errnoError, LinuxCloseOnExec, libc } from "../libc.js";

const SetDescriptorFlags = 2; // F_SETFD
const CloseOnExec = 1; // FD_CLOEXEC

/** `fs.openSync`, with an ErrnoError for the kernel's refusal. */
export function openFile(path: string, flags: number): number {
  try {
    return openSync(path, flags);
  } catch (error) {
    const { errno } = error as NodeJS.ErrnoException;
    throw errno === undefined ? error : errnoError(`open of ${path}`, -errno);
  }
}

/**
 * A close-on-exec copy of `fd`, to be closed by `fs.closeSync`.
 *
 * A terminated worker runs no more JavaScript, but Node closes what `fs.open` gave it. So the copy takes the
 * place of a file that was opened that way.
 */
export function duplicate(fd: number): number {
  const c = libc();
  const copy = openFile("/dev/null", constants.O_RDONLY);
  try {
    if (c.platform.linux) return check("dup3", c.dup3(fd, copy, LinuxCloseOnExec));
    check("dup2", c.dup2(fd, copy));
    c.fcntl(copy, SetDescriptorFlags, "int", CloseOnExec);
    return copy;
  } catch (error) {
    closeSync(copy);
    throw error;
  }
}

/**
 * Turns `fd`, fresh from the C library, into a descriptor that ends with its thread, and gives that to `wrap`.
 * On Linux `fd` must be close-on-exec already. If anything throws, nothing stays open.
 */
export function adopt<T>(fd: number, wrap: (fd: number) => T): T {
  let own = fd;
  if (!isMainThread || !libc().platform.linux) {
    try {
      own = duplicate(fd);
    } finally {
      libc().close(fd);
    }
  }
  try {
    return wrap(own);
  } catch (error) {
    closeSync(own);
    throw error;
  }
}
