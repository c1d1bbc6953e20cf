import { createRequire } from "node:module";
import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import { ErrnoError } from "@ring3/waiter";
import type Koffi from "koffi";
import { findPlatform, type Platform } from "./platform.js";

// koffi aborts the process if a worker is terminated while koffi loads or declares a function. So the
// functions below are all declared at a thread's first use, and none in a later call.

type Memory = ArrayBufferView | null;

/** The POSIX functions. They give -1 on failure, unless they are known to do otherwise. */
interface PosixCalls {
  read(fd: number, into: Memory, length: number): number;
  write(fd: number, bytes: Memory, length: number): number;
  close(fd: number): number;
  dup2(from: number, to: number): number;
  pipe(ends: Memory): number;
  poll(records: Memory, count: number, timeout: number): number;
  fcntl(fd: number, command: number, type: "int", value: number): number;
  ioctl(fd: number, request: number, type: "void *", value: Memory): number;
  tcgetattr(fd: number, termios: Memory): number;
  tcsetattr(fd: number, when: number, termios: Memory): number;
  cfmakeraw(termios: Memory): void;
  ttyname_r(fd: number, name: Memory, length: number): number;
  posix_openpt(flags: number): number;
  grantpt(fd: number): number;
  unlockpt(fd: number): number;
}

/** The functions that are declared only on Linux. */
interface LinuxCalls {
  dup3(from: number, to: number, flags: number): number;
  epoll_create1(flags: number): number;
  epoll_ctl(epoll: number, operation: number, fd: number, event: Memory): number;
  epoll_wait(epoll: number, events: Memory, max: number, timeout: number): number;
  clock_gettime(clock: number, timespec: Memory): number;
  timerfd_create(clock: number, flags: number): number;
  timerfd_settime(fd: number, flags: number, itimerspec: Memory, previous: Memory): number;
}

// fcntl and ioctl must be declared variadic: on POWER and on Apple's arm64 such calls are made differently.
const posixCalls: Record<keyof PosixCalls, string> = {
  read: "long read(int, void *, size_t)",
  write: "long write(int, void *, size_t)",
  close: "int close(int)",
  dup2: "int dup2(int, int)",
  pipe: "int pipe(void *)",
  poll: "int poll(void *, unsigned long, int)",
  fcntl: "int fcntl(int, int, ...)",
  ioctl: "int ioctl(int, unsigned long, ...)",
  tcgetattr: "int tcgetattr(int, void *)",
  tcsetattr: "int tcsetattr(int, int, void *)",
  cfmakeraw: "void cfmakeraw(void *)",
  ttyname_r: "int ttyname_r(int, void *, size_t)",
  posix_openpt: "int posix_openpt(int)",
  grantpt: "int grantpt(int)",
  unlockpt: "int unlockpt(int)",
};

const linuxCalls: Record<keyof LinuxCalls, string> = {
  dup3: "int dup3(int, int, int)",
  epoll_create1: "int epoll_create1(int)",
  epoll_ctl: "int epoll_ctl(int, int, int, void *)",
  epoll_wait: "int epoll_wait(int, void *, int, int)",
  clock_gettime: "int clock_gettime(int, void *)",
  timerfd_create: "int timerfd_create(int, int)",
  timerfd_settime: "int timerfd_settime(int, int, void *, void *)",
};

/** The C library. */
export interface Libc extends PosixCalls, LinuxCalls {
  readonly platform: Platform;
  readonly koffi: typeof Koffi;
  /** Undefined on OpenBSD, which has only `ptsname`. */
  readonly ptsname_r: ((fd: number, name: Memory, length: number) => number) | undefined;
  /** The errno of this thread's last call. */
  errno(): number;
  /** Makes another function callable, from its C prototype. Declare all that a feature needs at its first use. */
  declare<F>(prototype: string): F;
}

/** O_CLOEXEC on Linux, which is also EPOLL_CLOEXEC, TFD_CLOEXEC and SOCK_CLOEXEC. */
export const LinuxCloseOnExec = 0x8_0000;

function unsupported(what: string, needs: string): ErrnoError {
  return new ErrnoError("ENOSYS", `${what} needs ${needs}; this is ${process.platform} ${process.arch}`);
}

function loadKoffi(): typeof Koffi {
  try {
    return createRequire(import.meta.url)("koffi");
  } catch (error) {
    const reason = (error as Error).message.split("\n")[0];
    throw new ErrnoError("ENOSYS", `@ring3/hostfd needs koffi, which cannot be loaded: ${reason}`, {
      cause: error,
    });
  }
}

function load(): Libc {
  const platform = findPlatform();
  if (platform === undefined) throw unsupported("@ring3/hostfd", "64-bit Linux, macOS, FreeBSD or OpenBSD");
  const koffi = loadKoffi();
  const library = koffi.load(null);
  const declare = <F>(prototype: string): F => library.func(prototype) as F;
  const prototypes = Object.entries(platform.linux ? { ...posixCalls, ...linuxCalls } : posixCalls);
  const calls: object = Object.fromEntries(prototypes.map(([name, prototype]) => [name, declare(prototype)]));
  return {
    ...(calls as PosixCalls & LinuxCalls),
    ptsname_r: process.platform === "openbsd" ? undefined : declare("int ptsname_r(int, void *, size_t)"),
    platform,
    koffi,
    errno: koffi.errno,
    declare,
  };
}

let loaded: Libc | undefined;

/** The C library, loaded on first use. Throws ENOSYS where it cannot be. */
export function libc(): Libc {
  loaded ??= load();
  return loaded;
}

/** As {@link libc}, for a feature that only Linux has. */
export function linuxLibc(feature: string): Libc {
  if (process.platform !== "linux") throw unsupported(feature, "Linux");
  return libc();
}

/** The error for `errno`, which is by default that of the last call. `what` names the call. */
export function errnoError(what: string, errno: number = libc().errno()): ErrnoError {
  const known = getSystemErrorMap().get(-errno);
  const code = known?.[0] ?? Object.entries(constants.errno).find(([, value]) => value === errno)?.[0];
  return new ErrnoError(code ?? "EUNKNOWN", `${known?.[1] ?? `errno ${errno}`}, in ${what}`);
}

/** Gives `result`, which the last call returned, unless it is a failure. */
export function check(what: string, result: number): number {
  if (result < 0) throw errnoError(what);
  return result;
}
