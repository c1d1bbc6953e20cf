import { constants, fstatSync } from "node:fs";
import { check, libc } from "../libc.js";

const GetFlags = 3; // F_GETFL
const SetFlags = 4; // F_SETFL

/** Returns a key for the file behind `fd`, or undefined if `fd` is not open. Copies of a descriptor have the same key. */
export function fileIdentity(fd: number): string | undefined {
  try {
    const { dev, ino } = fstatSync(fd, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

function flagsOf(fd: number): number {
  return check(`fcntl of descriptor ${fd}`, libc().fcntl(fd, GetFlags, "int", 0));
}

/** Whether `fd` has O_NONBLOCK. Throws EBADF if it is not open. */
export function isNonBlocking(fd: number): boolean {
  return (flagsOf(fd) & constants.O_NONBLOCK) !== 0;
}

/** Returns O_RDONLY, O_WRONLY or O_RDWR, whichever `fd` was opened with. */
export function accessMode(fd: number): number {
  return flagsOf(fd) & (constants.O_WRONLY | constants.O_RDWR);
}

/** Sets or clears O_NONBLOCK, and returns whether the flag changed. */
function setNonBlocking(fd: number, on: boolean): boolean {
  const c = libc();
  const flags = c.fcntl(fd, GetFlags, "int", 0);
  const wanted = on ? flags | constants.O_NONBLOCK : flags & ~constants.O_NONBLOCK;
  return flags >= 0 && wanted !== flags && c.fcntl(fd, SetFlags, "int", wanted) === 0;
}

const holdsByFile = new Map<string | undefined, Set<NonBlockingHold>>();

/**
 * Keeps a descriptor non-blocking until it is released. Copies of a descriptor share the flag, as standard
 * input and output often do, so only the last hold on any of them clears it.
 */
export class NonBlockingHold {
  readonly #fd: number;
  readonly #file: string | undefined;
  #mustClear: boolean;

  /** @param wasNonBlocking What {@link isNonBlocking} returned before anything touched `fd`. */
  constructor(fd: number, wasNonBlocking: boolean) {
    this.#fd = fd;
    this.#file = fileIdentity(fd);
    this.#mustClear = !wasNonBlocking;
    if (!wasNonBlocking) setNonBlocking(fd, true);
    holdsByFile.set(this.#file, (holdsByFile.get(this.#file) ?? new Set()).add(this));
  }

  /** Sets the flag again, if someone who shares the file has cleared it. */
  renew(): void {
    if (setNonBlocking(this.#fd, true)) this.#mustClear = true;
  }

  /** Ends the hold without touching the descriptor. */
  forget(): void {
    const holds = holdsByFile.get(this.#file);
    holds?.delete(this);
    if (holds?.size === 0) holdsByFile.delete(this.#file);
  }

  /** Ends the hold, and restores the flag. */
  release(): void {
    this.forget();
    if (!this.#mustClear || !setNonBlocking(this.#fd, false)) return;
    // No system call tells whether two descriptors are copies. But a copy has just lost the flag too, so it takes over.
    for (const other of holdsByFile.get(this.#file) ?? []) {
      if (fileIdentity(other.#fd) !== this.#file || !setNonBlocking(other.#fd, true)) continue;
      other.#mustClear = true;
      return;
    }
  }
}
