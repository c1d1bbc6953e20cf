// Makes descriptors that do not outlive their thread.
//
// A terminated worker runs no more JavaScript, but Node closes every descriptor that the worker got from `fs.open`.
// So in a worker, our descriptors take over the numbers of files that were opened that way.

import { closeSync, constants, openSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { withoutTermination } from "@ring3/ktime/internal";
import { check, errnoError, LinuxCloseOnExec, libc } from "../libc.js";
import { namingGrant } from "../permissions.js";

const SetDescriptorFlags = 2; // F_SETFD
const CloseOnExec = 1; // FD_CLOEXEC
const LinuxDuplicate = 1030; // F_DUPFD_CLOEXEC

/** Like `fs.openSync`, but the kernel's refusal is an ErrnoError, and Node's refusal names the missing grant. */
export function openFile(path: string, flags: number): number {
  try {
    return openSync(path, flags);
  } catch (error) {
    const { errno } = error as NodeJS.ErrnoException;
    if (errno !== undefined) throw errnoError(`open of ${path}`, -errno);
    const write = flags === constants.O_RDONLY ? "" : ` and --allow-fs-write=${path}`;
    throw namingGrant(error, `open ${path}`, `--allow-fs-read=${path}${write}`);
  }
}

/** Returns a close-on-exec copy of `fd`. Close it with `fs.closeSync`. */
export function duplicate(fd: number): number {
  const c = libc();
  if (isMainThread && c.platform.linux) return check("fcntl", c.fcntl(fd, LinuxDuplicate, "int", 0));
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

/** Replaces `fd` with a copy that is close-on-exec, and that Node closes when the thread ends. */
function replaceWithCopy(fd: number): number {
  try {
    return duplicate(fd);
  } finally {
    libc().close(fd);
  }
}

/**
 * Calls `open`, which gets a descriptor from the C library, and passes `wrap` a descriptor for the same file that ends
 * with the thread. On Linux, `open` must set close-on-exec itself. If anything throws, nothing stays open.
 */
export function adopt<T>(open: () => number, wrap: (fd: number) => T): T {
  return withoutTermination(() => {
    const fd = isMainThread && libc().platform.linux ? open() : replaceWithCopy(open());
    try {
      return wrap(fd);
    } catch (error) {
      closeSync(fd);
      throw error;
    }
  });
}
