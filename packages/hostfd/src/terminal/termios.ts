import { constants } from "node:os";
import { ErrnoError } from "@ring3/waiter";
import { errnoError, libc } from "../libc.js";

/** A `struct termios`, in a buffer that is large enough for any system's. Only its leading flags are interpreted. */
export type Termios = Uint32Array;

const TermiosWords = 64;
const Now = 0; // TCSANOW

/** The positions of the flag fields in a `struct termios`. */
const fields = { input: 0, output: 1, local: 3 };

const scratch: Termios = new Uint32Array(TermiosWords);

/** Whether `fd` accepts terminal controls. */
export function isTerminal(fd: number): boolean {
  return libc().tcgetattr(fd, scratch) === 0;
}

/** Whether `fd` is a terminal that delivers bytes as they come, and not whole lines. */
export function usesByteInput(fd: number): boolean {
  const { tcgetattr, platform } = libc();
  if (tcgetattr(fd, scratch) !== 0) return false;
  return ((scratch[fields.local * platform.flagWords] as number) & platform.icanon) === 0;
}

/** Returns the settings of the terminal `fd`. Throws ENOTTY if it is not a terminal. */
export function readSettings(fd: number): Termios {
  const termios = new Uint32Array(TermiosWords);
  const errno = -libc().tcgetattr(fd, termios);
  if (errno === 0) return termios;
  if (errno === constants.errno.EIO || errno === constants.errno.EBADF) throw errnoError("tcgetattr", errno);
  // Some drivers answer with EINVAL, ENODEV or EOPNOTSUPP instead.
  throw new ErrnoError("ENOTTY", `descriptor ${fd} is not a terminal`);
}

/** Applies `termios` to the terminal `fd` at once. Returns 0 or the negated errno. */
export function writeSettings(fd: number, termios: Termios): number {
  return libc().tcsetattr(fd, Now, termios);
}

/** Turns one flag of `termios` on or off. */
export function setFlag(termios: Termios, field: keyof typeof fields, flag: number, on: boolean): void {
  const at = fields[field] * libc().platform.flagWords;
  const flags = termios[at] as number;
  termios[at] = on ? flags | flag : flags & ~flag;
}
