// The running kernel's system calls, through koffi. A failure throws an error whose `code` is the errno's name.

import { release } from "node:os";
import { getSystemErrorName, promisify } from "node:util";

/** The oldest kernel that has been compared. The rules for nesting and for a pipe's edges have changed over time. */
const Oldest = [6, 18];

async function connect() {
  if (process.platform !== "linux") return { reason: `this is ${process.platform}, not Linux` };
  if (!["x64", "arm64"].includes(process.arch))
    return { reason: `no system call numbers for ${process.arch}` };
  const [major, minor] = release().split(".").map(Number);
  if ((major - Oldest[0] || minor - Oldest[1]) < 0) {
    return { reason: `Linux ${release()} is older than ${Oldest.join(".")}` };
  }
  try {
    const { default: koffi } = await import("koffi");
    const libc = koffi.load("libc.so.6");
    const page = libc.func("int getpagesize()")();
    return page === 4096 ? { koffi, libc } : { reason: `pages have ${page} bytes, not 4,096` };
  } catch (error) {
    return { reason: `koffi or glibc is missing: ${error.message}` };
  }
}

const { koffi, libc, reason } = await connect();

/** Why the kernel cannot be compared with, or undefined if it can. */
export const noKernel = reason;

/** A test's name, which says why it is skipped if it is. */
export const onKernel = (name) => (noKernel ? `${name} (skipped: ${noKernel})` : name);

function bind(prototype) {
  const call = libc?.func(prototype);
  const checked = (...args) => {
    const result = call(...args);
    if (result >= 0) return result;
    const code = getSystemErrorName(-koffi.errno());
    throw Object.assign(new Error(`${code} from ${prototype}`), { code });
  };
  checked.onThread = (...args) => promisify(call.async)(...args);
  return checked;
}

/** O_NONBLOCK and O_CLOEXEC, which every call that makes a descriptor spells alike. */
export const NonBlocking = 0o4000 | 0o2000000;
/** A number that no descriptor can have. It stands for one that is closed, so that no call reaches another's. */
export const ClosedFd = 0x7fff_ffff;

export const sys = {
  close: bind("int close(int)"),
  epoll_create1: bind("int epoll_create1(int)"),
  epoll_ctl: bind("int epoll_ctl(int, int, int, void *)"),
  epoll_pwait: bind("int epoll_pwait(int, void *, int, int, void *)"),
  eventfd: bind("int eventfd(unsigned int, int)"),
  fcntl: bind("int fcntl(int, int, long)"),
  ioctl: bind("int ioctl(int, unsigned long, void *)"),
  mkfifo: bind("int mkfifo(const char *, int)"),
  open: bind("int open(const char *, int)"),
  pipe2: bind("int pipe2(void *, int)"),
  poll: bind("int poll(void *, unsigned long, int)"),
  read: bind("long read(int, void *, size_t)"),
  shutdown: bind("int shutdown(int, int)"),
  socketpair: bind("int socketpair(int, int, int, void *)"),
  timerfd_create: bind("int timerfd_create(int, int)"),
  timerfd_gettime: bind("int timerfd_gettime(int, void *)"),
  timerfd_settime: bind("int timerfd_settime(int, int, void *, void *)"),
  write: bind("long write(int, void *, size_t)"),
};

/** The number of epoll_pwait, as /proc shows it for a thread that sleeps there. */
export const EpollPwaitNumber = process.arch === "x64" ? 281 : 22;

/** `struct epoll_event` in 32-bit words. It is packed on x86-64 only. */
const EventWords = process.arch === "x64" ? 3 : 4;
const DataWord = EventWords - 2;

export function epollEvent(mask, { edge, oneShot, exclusive, data = 0 } = {}) {
  const event = new Uint32Array(EventWords);
  event[0] = mask | (edge ? 1 << 31 : 0) | (oneShot ? 1 << 30 : 0) | (exclusive ? 1 << 28 : 0);
  event[DataWord] = data;
  return event;
}

export const eventBuffer = (max) => new Uint32Array(Math.max(max, 1) * EventWords);

export const eventsIn = (buffer, count) =>
  Array.from({ length: count }, (_, index) => ({
    events: buffer[index * EventWords],
    data: buffer[index * EventWords + DataWord],
  }));

/** The `revents` that poll(2) returns for one descriptor. */
export function pollOne(fd, mask, timeout = 0) {
  const request = Int32Array.of(fd, mask);
  sys.poll(request, 1, timeout);
  return request[1] >>> 16;
}
