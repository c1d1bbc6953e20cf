// The special cases of FIFOs and terminals.

import { closeSync, constants, fstatSync } from "node:fs";
import { constants as system } from "node:os";
import { EventHUp, EventIn } from "@ring3/waiter";
import { libc } from "../libc.js";
import { slavePathOf, terminalPath } from "../terminal/terminal-names.js";
import { isTerminal, usesByteInput } from "../terminal/termios.js";
import { duplicate, openFile } from "./adopt.js";
import { accessMode, fileIdentity } from "./file-flags.js";
import { pollNow } from "./readiness.js";

/** `"master"` is the master of a pty, and `"terminal"` is any other terminal. */
export type FileKind = "fifo" | "terminal" | "master" | "other";

/** Returns the kind of the open descriptor `fd`. */
export function kindOf(fd: number): FileKind {
  const stats = fstatSync(fd);
  if (stats.isFIFO()) return "fifo";
  if (!stats.isCharacterDevice() || !isTerminal(fd)) return "other";
  return slavePathOf(fd) === undefined ? "terminal" : "master";
}

/** Calls read(2), but reports the end of the file only if it has come. A file that is only idle returns -EAGAIN. */
export function readChecked(fd: number, kind: FileKind, into: Uint8Array, length: number): number {
  const count = libc().read(fd, into, length);
  // Linux looks for output first, and then checks whether the slave is closed. If the slave writes and closes between
  // the two, the read fails with EIO although bytes are still on their way. A second read returns those bytes.
  if (kind === "master") return count === -system.errno.EIO ? libc().read(fd, into, length) : count;
  if (count !== 0 || length === 0 || kind === "other") return count;
  const events = pollNow(fd);
  if (kind === "terminal") {
    // With MIN and TIME both zero, an idle terminal reads as 0. Only line input has an end-of-file character.
    return (events & EventHUp) === 0 && usesByteInput(fd) ? -system.errno.EAGAIN : 0;
  }
  // A FIFO reads as 0 before its first writer arrives, but has no HUp until a writer has left. That writer may have
  // come and gone since the read above, so only a second read shows that it left no bytes.
  return events & (EventHUp | EventIn) ? libc().read(fd, into, length) : -system.errno.EAGAIN;
}

/** These paths lead to whichever terminal is current, which may have changed since the descriptor was opened. */
const aliases = ["/dev/tty", "/dev/tty0"];

function tryReopen(fd: number): number | undefined {
  const path = terminalPath(fd);
  if (path === undefined || aliases.includes(path)) return undefined;
  let reopened: number;
  try {
    reopened = openFile(path, accessMode(fd) | constants.O_NOCTTY | constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
  if (fileIdentity(reopened) === fileIdentity(fd)) return reopened;
  closeSync(reopened);
  return undefined;
}

/**
 * Returns a second descriptor for the terminal `fd`, which nobody else knows of.
 *
 * When Node makes a stream for a terminal, as the first `console.log` does, libuv opens the terminal again and puts
 * the new file at the old number. So `fd` itself cannot be watched, nor used later to restore the old file's flags.
 *
 * A standard stream is opened again if that is allowed, and not just copied. The parent shell shares the original
 * file, and this way never finds it non-blocking, even after a fatal signal.
 */
export function openPrivateTerminal(fd: number): number {
  return (fd <= 2 ? tryReopen(fd) : undefined) ?? duplicate(fd);
}
