import { closeSync } from "node:fs";
import { constants } from "node:os";
import { KeepAlive } from "@ring3/ktime/internal";
import {
  type ByteReader,
  type ByteWriter,
  type Entry,
  ErrnoError,
  EventIn,
  type EventMask,
  EventNVal,
  EventOut,
  Queue,
  type WaitOptions,
  WouldBlock,
} from "@ring3/waiter";
import {
  checkBoolean,
  checkBytes,
  checkInteger,
  checkMask,
  checkOptions,
  closedError,
  outOfRange,
  readSome,
  UnaskedEvents,
  writeAll,
} from "@ring3/waiter/internal";
import { EpollWatch } from "../backends/epoll-watch.js";
import { LibuvWatch } from "../backends/libuv-watch.js";
import type { Report, Watch } from "../backends/watch.js";
import { errnoError, libc } from "../libc.js";
import { isNonBlocking, NonBlockingHold } from "./file-flags.js";
import { pollNow } from "./readiness.js";

/** How a {@link HostFd} treats its descriptor. */
export interface HostFdOptions {
  /**
   * Whether `close()` closes the descriptor. If not, it is only borrowed. By default it is closed, unless it is
   * standard input, output or error.
   */
  autoClose?: boolean | undefined;
}

const { EAGAIN, EINTR } = constants.errno;
/** The most that one call moves, as on Linux. Other systems refuse much more. */
const MaxTransfer = 0x7fff_f000;

function newWatch(fd: number, report: Report): Watch {
  const name = process.env.RING3_HOSTFD_BACKEND;
  if (name && name !== "libuv") throw outOfRange("RING3_HOSTFD_BACKEND", '"libuv", or not set', name);
  return libc().platform.linux && !name ? new EpollWatch(fd, report) : new LibuvWatch(fd, report);
}

/** Refuses what is not the number of an open descriptor. Says whether it is non-blocking. */
export function checkDescriptor(fd: number): boolean {
  checkInteger("fd", fd, -0x8000_0000, 0x7fff_ffff);
  return isNonBlocking(fd);
}

/** This thread's open ones, by number. */
const open = new Map<number, HostFd>();
/** Whether their flags have been put back for the exit, so that a call from a later exit listener could block. */
let exiting = false;

/**
 * A descriptor of the kernel (a FIFO, socket, terminal or device) as a waitable, read and written on the event
 * loop's own thread. It keeps the process alive while anything waits for it, directly or through an epoll.
 *
 * The descriptor is non-blocking until {@link close}, {@link release} or the exit of the process puts the flag
 * back. Until then nothing else may close it.
 */
export class HostFd implements ByteReader, ByteWriter, Disposable {
  /** The descriptor's number. After {@link close} it may name another file. */
  readonly fd: number;
  readonly #queue = new Queue();
  readonly #watch: Watch;
  readonly #hold: NonBlockingHold;
  readonly #autoClose: boolean;
  readonly #keepAlive = new KeepAlive((keep) => this.#watch.keepAlive(keep));
  #closed = false;

  /**
   * Takes `fd` over. If it throws, `fd` is still the caller's, and unchanged.
   *
   * @throws ErrnoError EBADF if `fd` is not open; EPERM if it cannot be polled, as a regular file cannot; EEXIST if
   * a HostFd of this thread has it; ENOSYS on an unsupported platform. TypeError or RangeError for a wrong argument.
   */
  constructor(fd: number, options?: HostFdOptions) {
    checkOptions(options);
    const wasNonBlocking = checkDescriptor(fd);
    const { autoClose = fd > 2 } = options ?? {};
    checkBoolean("autoClose", autoClose);
    for (let holder = open.get(fd); holder !== undefined; holder = open.get(fd)) {
      if (holder.#watch.isIntact()) throw new ErrnoError("EEXIST", `descriptor ${fd} has a HostFd already`);
      holder.close();
    }
    this.fd = fd;
    this.#autoClose = autoClose;
    this.#watch = newWatch(fd, (events) => this.#queue.notify(events));
    this.#hold = new NonBlockingHold(fd, wasNonBlocking);
    if (open.size === 0) process.on("exit", HostFd.#onExit);
    open.set(fd, this);
  }

  /** Which of the events in `mask` hold now, with Err and HUp, as poll(2) reports them. NVal once closed. */
  readiness(mask: EventMask): EventMask {
    checkMask(mask);
    if (this.#closed) return EventNVal;
    const events = pollNow(this.fd);
    this.#watch.saw(events);
    return events & (mask | UnaskedEvents);
  }

  /** Starts to notify `entry`, from the event loop. */
  eventRegister(entry: Entry): void {
    const first = this.#queue.isEmpty();
    this.#queue.eventRegister(entry);
    if (this.#closed) return;
    try {
      this.#watch.want(entry.mask, first);
    } catch (error) {
      this.#queue.eventUnregister(entry);
      throw error;
    }
    this.#keepAlive.add(entry);
  }

  /** Stops notifying `entry`. */
  eventUnregister(entry: Entry): void {
    this.#queue.eventUnregister(entry);
    this.#keepAlive.delete(entry);
  }

  /**
   * One read(2). Gives the number of bytes: 0 at the end. On a datagram socket it takes one datagram.
   *
   * @throws ErrnoError with the kernel's errno, or EBADF once closed.
   */
  tryRead(into: Uint8Array): number | typeof WouldBlock {
    checkBytes("into", into);
    return this.transfer("read", EventIn, () =>
      libc().read(this.fd, into, Math.min(into.length, MaxTransfer)),
    );
  }

  /**
   * Waits for at least one byte or the end, then does as {@link tryRead}.
   *
   * @throws (rejects with) What `tryRead` throws; the signal's reason.
   */
  read(into: Uint8Array, options?: WaitOptions): Promise<number> {
    return readSome(this, into, options);
  }

  /**
   * One write(2). Gives the number of bytes taken, which may be short.
   *
   * @throws ErrnoError with the kernel's errno, such as EPIPE, or EBADF once closed.
   */
  tryWrite(bytes: Uint8Array): number | typeof WouldBlock {
    checkBytes("bytes", bytes);
    return this.transfer("write", EventOut, () =>
      libc().write(this.fd, bytes, Math.min(bytes.length, MaxTransfer)),
    );
  }

  /**
   * Writes all of `bytes`, after earlier calls have. A failure or an abort may leave a part written.
   *
   * @throws (rejects with) What `tryWrite` throws; the signal's reason.
   */
  write(bytes: Uint8Array, options?: WaitOptions): Promise<void> {
    return writeAll(this, bytes, options);
  }

  /** Lets it keep the process alive while it is waited for, as it does at first. */
  ref(): void {
    this.#keepAlive.reference(true);
  }

  /** Lets the process exit while it is waited for. */
  unref(): void {
    this.#keepAlive.reference(false);
  }

  /**
   * Gives the descriptor back, open and with its flags as they were. Otherwise as {@link close}.
   *
   * @throws ErrnoError EBADF if it is closed or released already.
   */
  release(): number {
    this.checkOpen();
    this.#end(false);
    return this.fd;
  }

  /** Puts the flags back, and closes the descriptor unless it is borrowed. Waiters get EBADF. Closing again does nothing. */
  close(): void {
    if (!this.#closed) this.#end(this.#autoClose);
  }

  /** Does as {@link close}. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** @internal Throws EBADF once closed. */
  checkOpen(): void {
    if (this.#closed) throw closedError();
  }

  /** @internal Makes `call`, a C function that reads (`event` is In) or writes (Out), and interprets its result. */
  transfer(what: string, event: EventMask, call: () => number): number | typeof WouldBlock {
    this.checkOpen();
    if (exiting && this.readiness(event) === 0) return WouldBlock;
    // Every child that inherits a standard stream makes it blocking, for its parent too.
    if (!exiting && this.fd <= 2) this.#hold.renew();
    for (;;) {
      const count = call();
      const errno = count < 0 ? libc().errno() : 0;
      if (errno === EINTR) continue;
      this.#watch.transferred(count > 0 || errno === EAGAIN ? event : 0);
      if (count >= 0) return count;
      if (errno === EAGAIN) return WouldBlock;
      throw errnoError(what, errno);
    }
  }

  /** @internal Undoes what was done to the file. Unless `intact`, someone has closed it, and the number is not ours. */
  protected restore(intact: boolean): void {
    if (intact) this.#hold.release();
    else this.#hold.forget();
  }

  /** Flags and terminal settings outlive the process, in whoever shares the file. */
  static #onExit(): void {
    exiting = true;
    for (const each of [...open.values()].reverse()) {
      each.#watch.halt();
      each.restore(each.#watch.isIntact());
    }
  }

  #end(closeDescriptor: boolean): void {
    this.#closed = true;
    this.#keepAlive.close();
    const intact = this.#watch.isIntact();
    this.restore(intact);
    this.#watch.close();
    open.delete(this.fd);
    if (open.size === 0) process.off("exit", HostFd.#onExit);
    try {
      // Through Node, which would otherwise close the number again when a worker that opened it ends.
      if (intact && closeDescriptor) closeSync(this.fd);
    } finally {
      this.#queue.notify(EventNVal);
    }
  }
}
