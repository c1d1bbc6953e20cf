import { createRequire } from "node:module";
import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import { type Native, nativeLoader } from "@ring3/ktime/internal";
import { ErrnoError } from "@ring3/waiter";
import type Koffi from "koffi";
import { findPlatform, type Platform } from "./platform.js";

// koffi aborts the process if a plain Worker is terminated while koffi loads or declares a function. So the
// functions below are all declared at a thread's first use, which keeps that danger to one call.

type Memory = ArrayBufferView | null;

/** The POSIX functions. Where C returns -1 and sets errno, these return the negated errno. */
interface PosixCalls {
  read(fd: number, into: Memory, length: number): number;
  write(fd: number, bytes: Memory, length: number): number;
  close(fd: number): number;
  dup2(from: number, to: number): number;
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
  pipe2(ends: Memory, flags: number): number;
  fstatfs(fd: number, statfs: Memory): number;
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
  pipe2: "int pipe2(void *, int)",
  fstatfs: "int fstatfs(int, void *)",
  epoll_create1: "int epoll_create1(int)",
  epoll_ctl: "int epoll_ctl(int, int, int, void *)",
  epoll_wait: "int epoll_wait(int, void *, int, int)",
  clock_gettime: "int clock_gettime(int, void *)",
  timerfd_create: "int timerfd_create(int, int)",
  timerfd_settime: "int timerfd_settime(int, int, void *, void *)",
};

/** The C library. */
export interface Libc extends PosixCalls, LinuxCalls, Native<typeof Koffi> {
  readonly platform: Platform;
  /** Undefined on OpenBSD, which has only `ptsname`. */
  readonly ptsname_r: ((fd: number, name: Memory, length: number) => number) | undefined;
  /** Like `declare`, for a function that sets errno. It returns the negated errno in place of -1. */
  declareSyscall<F>(prototype: string): F;
}

/** O_CLOEXEC on Linux, which is also EPOLL_CLOEXEC, TFD_CLOEXEC and SOCK_CLOEXEC. */
export const LinuxCloseOnExec = 0x8_0000;

function unsupported(
  what: string,
  needs: string,
  actual = `${process.platform} ${process.arch}`,
): ErrnoError {
  return new ErrnoError("ENOSYS", `${what} needs ${needs}; this is ${actual}`);
}

const loadNative = nativeLoader<typeof Koffi>(
  () => createRequire(import.meta.url)("koffi"),
  (reason, cause) =>
    new ErrnoError("ENOSYS", `@ring3/hostfd needs koffi, which cannot be loaded: ${reason}`, { cause }),
);

type NativeFunction = (...args: unknown[]) => number;

/**
 * Makes `call` return the negated errno when it fails.
 *
 * koffi does not save errno, and V8 may serve an interrupt that overwrites it whenever a JavaScript function is
 * entered or a loop repeats. So neither may happen between the two native calls below.
 */
function returningErrno(call: NativeFunction, readErrno: () => number): NativeFunction {
  return (...args) => {
    const result = call(...args);
    return result === -1 ? -readErrno() : result;
  };
}

function load(): Libc {
  // Both back ends rely on Node's libuv. Bun aborts when it is called, and Deno never delivers the events.
  const runtime = process.versions.bun ? "Bun" : process.versions.deno && "Deno";
  if (runtime) throw unsupported("@ring3/hostfd", "the event loop of Node.js", runtime);
  const platform = findPlatform();
  if (platform === undefined) throw unsupported("@ring3/hostfd", "64-bit Linux, macOS, FreeBSD or OpenBSD");
  const { koffi, declare } = loadNative();
  const declareSyscall = <F>(prototype: string): F => returningErrno(declare(prototype), koffi.errno) as F;
  const prototypes = Object.entries(platform.linux ? { ...posixCalls, ...linuxCalls } : posixCalls);
  const calls: object = Object.fromEntries(
    prototypes.map(([name, prototype]) => [name, declareSyscall(prototype)]),
  );
  return {
    ...(calls as PosixCalls & LinuxCalls),
    ptsname_r: process.platform === "openbsd" ? undefined : declare("int ptsname_r(int, void *, size_t)"),
    platform,
    koffi,
    declare,
    declareSyscall,
  };
}

let loaded: Libc | undefined;

/** Returns the C library, which is loaded on first use. Throws ENOSYS where it cannot be loaded. */
export function libc(): Libc {
  loaded ??= load();
  return loaded;
}

/** Like {@link libc}, for a feature that only Linux has. */
export function linuxLibc(feature: string): Libc {
  if (process.platform !== "linux") throw unsupported(feature, "Linux");
  return libc();
}

/** Makes the error for `errno`. `what` names the call that failed. */
export function errnoError(what: string, errno: number): ErrnoError {
  const known = getSystemErrorMap().get(-errno);
  const code = known?.[0] ?? Object.entries(constants.errno).find(([, value]) => value === errno)?.[0];
  return new ErrnoError(code ?? "EUNKNOWN", `${known?.[1] ?? `errno ${errno}`}, in ${what}`);
}

/** Returns the result of a system call, or throws if it is a negated errno. */
export function check(what: string, result: number): number {
  if (result < 0) throw errnoError(what, -result);
  return result;
}
