import { closeSync } from "node:fs";
import { constants } from "node:os";
import { withoutTermination } from "@ring3/ktime/internal";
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
  type WriteOptions,
} from "@ring3/waiter";
import { KeepAlive, readSome, writeAll } from "@ring3/waiter/internal";
import {
  checkBoolean,
  checkBytes,
  checkInteger,
  checkMask,
  checkOptions,
  closedError,
  UnaskedEvents,
} from "@ring3/waiter/internal/arguments";
import { newWatch } from "../backends/select.js";
import type { Watch } from "../backends/watch.js";
import { check, libc } from "../libc.js";
import { fileIdentity, isNonBlocking, NonBlockingHold } from "./file-flags.js";
import { type FileKind, kindOf, openPrivateTerminal, readChecked } from "./file-kinds.js";

/**
 * The options of a {@link HostFd}.
 *
 * @category Descriptors
 */
export interface HostFdOptions {
  /**
   * Whether `close()` closes the descriptor. If not, the descriptor is only borrowed. The default is true, except for
   * standard input, output and error.
   */
  autoClose?: boolean | undefined;
}

const { EAGAIN, EINTR } = constants.errno;
/** The most bytes that one system call transfers on Linux. Other systems refuse a much larger count. */
const MaxTransfer = 0x7fff_f000;

/** Throws unless `fd` is the number of an open descriptor. */
export function checkDescriptor(fd: number): void {
  checkInteger("fd", fd, -0x8000_0000, 0x7fff_ffff);
  isNonBlocking(fd);
}

/** This thread's open HostFds, by descriptor number. */
const open = new Map<number, HostFd>();
/** Whether the flags have been restored for the exit. From then on, a read or write in an exit listener could block. */
let exiting = false;

/**
 * A descriptor of the kernel (a FIFO, socket, terminal or device) as a waitable, read and written on the event
 * loop's own thread. It keeps the process alive while anything waits for it, directly or through an EventPoll.
 *
 * The descriptor is non-blocking until {@link close}, {@link release} or the exit of the process restores the
 * flag. Until then, nothing else may close it.
 *
 * @example
 * ```ts
 * import { execFileSync, spawn } from "node:child_process";
 * import { constants, mkdtempSync, openSync, rmSync } from "node:fs";
 * import { tmpdir } from "node:os";
 * import { HostFd } from "@ring3/hostfd";
 *
 * const directory = mkdtempSync(`${tmpdir()}/fifo-`);
 * const path = `${directory}/events`;
 * execFileSync("mkfifo", [path]);
 * const fifo = new HostFd(openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
 * spawn("sh", ["-c", 'printf ready >"$0"', path]);
 *
 * const buffer = Buffer.alloc(64);
 * const count = await fifo.read(buffer);
 * console.log(buffer.toString("utf8", 0, count));
 * fifo.close();
 * rmSync(directory, { recursive: true });
 * ```
 *
 * @category Descriptors
 */
export class HostFd implements ByteReader, ByteWriter, Disposable {
  /** The descriptor's number. After {@link close} it may refer to another file. */
  readonly fd: number;
  /** @internal The descriptor that system calls go to. It is `fd`, except that a terminal has a private one. */
  protected readonly activeFd: number;
  readonly #kind: FileKind;
  readonly #queue = new Queue();
  readonly #watch: Watch;
  readonly #hold: NonBlockingHold;
  readonly #autoClose: boolean;
  readonly #keepAlive = new KeepAlive((keep) => this.#watch.keepAlive(keep));
  #closed = false;

  /**
   * Takes over `fd`. If the constructor throws, `fd` is unchanged and still belongs to the caller.
   *
   * @throws ErrnoError EBADF if `fd` is not open; EPERM if it cannot be polled, as a regular file cannot; EEXIST if
   * another HostFd in this thread has it; ENOSYS on an unsupported platform. TypeError or RangeError for a wrong argument.
   */
  constructor(fd: number, options?: HostFdOptions) {
    checkOptions(options);
    checkDescriptor(fd);
    const { autoClose = fd > 2 } = options ?? {};
    checkBoolean("autoClose", autoClose);
    for (let holder = open.get(fd); holder !== undefined; holder = open.get(fd)) {
      if (holder.#ownsNumber()) throw new ErrnoError("EEXIST", `descriptor ${fd} has a HostFd already`);
      holder.close();
    }
    this.fd = fd;
    this.#autoClose = autoClose;
    this.#kind = kindOf(fd);
    const activeFd = this.#kind === "terminal" ? openPrivateTerminal(fd) : fd;
    const wasNonBlocking = isNonBlocking(activeFd);
    try {
      this.#watch = withoutTermination(() => newWatch(activeFd, (events) => this.#queue.notify(events)));
    } catch (error) {
      if (activeFd !== fd) closeSync(activeFd);
      throw error;
    }
    this.activeFd = activeFd;
    this.#hold = new NonBlockingHold(activeFd, wasNonBlocking);
    if (open.size === 0) process.on("exit", HostFd.#onExit);
    open.set(fd, this);
  }

  /**
   * Returns the events in `mask` that are set now, along with Err and HUp, as poll(2) reports them. Returns NVal
   * once closed. A file such as `/proc/self/mountinfo` reports each change as Pri to one call only.
   */
  readiness(mask: EventMask): EventMask {
    checkMask(mask);
    if (this.#closed) return EventNVal;
    return this.#watch.poll(mask) & (mask | UnaskedEvents);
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
   * Reads without waiting, and returns the number of bytes, or 0 at the end of the file. A FIFO that has had no
   * writer yet, or an idle terminal, has not ended. On a datagram socket this takes one datagram, which may be empty.
   *
   * @throws ErrnoError with the kernel's errno, or EBADF once closed.
   */
  tryRead(into: Uint8Array): number | typeof WouldBlock {
    checkBytes("into", into);
    return this.transfer("read", EventIn, () =>
      readChecked(this.activeFd, this.#kind, into, Math.min(into.length, MaxTransfer)),
    );
  }

  /**
   * Waits for at least one byte or the end of the file, and then reads as {@link tryRead} does.
   *
   * @throws (rejects with) Whatever `tryRead` throws; the signal's reason; ErrnoError ETIMEDOUT.
   */
  read(into: Uint8Array, options?: WaitOptions): Promise<number> {
    return readSome(this, into, options);
  }

  /**
   * Writes without waiting, and returns the number of bytes written, which may be fewer than were given.
   *
   * @throws ErrnoError with the kernel's errno, such as EPIPE, or EBADF once closed.
   */
  tryWrite(bytes: Uint8Array): number | typeof WouldBlock {
    checkBytes("bytes", bytes);
    return this.transfer("write", EventOut, () =>
      libc().write(this.activeFd, bytes, Math.min(bytes.length, MaxTransfer)),
    );
  }

  /**
   * Writes all of `bytes`, once earlier writes have finished. A failure, an abort or a timeout may leave a part written.
   *
   * @throws (rejects with) Whatever `tryWrite` throws; the signal's reason; ErrnoError ETIMEDOUT.
   */
  write(bytes: Uint8Array, options?: WriteOptions): Promise<void> {
    return writeAll(this, bytes, options);
  }

  /** Keeps the process alive while anything waits for this descriptor. This is the default. */
  ref(): void {
    this.#keepAlive.reference(true);
  }

  /** Lets the process exit even while something waits for this descriptor. */
  unref(): void {
    this.#keepAlive.reference(false);
  }

  /**
   * Like {@link close}, but leaves the descriptor open and returns it, with its flags restored.
   *
   * @throws ErrnoError EBADF if it is closed or released already.
   */
  release(): number {
    this.checkOpen();
    this.#end(false);
    return this.fd;
  }

  /** Restores the flags, and closes the descriptor unless it is borrowed. Waiters get EBADF. Closing again does nothing. */
  close(): void {
    if (!this.#closed) this.#end(this.#autoClose);
  }

  /** The same as {@link close}. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** @internal Throws EBADF once closed. */
  checkOpen(): void {
    if (this.#closed) throw closedError();
  }

  /** @internal Runs `call`, which reads (`event` is In) or writes (Out), and returns a count or the negated errno. */
  transfer(what: string, event: EventMask, call: () => number): number | typeof WouldBlock {
    this.checkOpen();
    if (exiting && this.readiness(event) === 0) return WouldBlock;
    // Every child that inherits a standard stream makes it blocking, for its parent too.
    if (!exiting && this.fd <= 2) this.#hold.renew();
    for (;;) {
      const count = call();
      if (count === -EINTR) continue;
      this.#watch.transferred(count > 0 || count === -EAGAIN ? event : 0);
      return count === -EAGAIN ? WouldBlock : check(what, count);
    }
  }

  /** @internal Undoes our changes to the file. If not `intact`, someone has closed `activeFd`, so it must not be used. */
  protected restore(intact: boolean): void {
    if (intact) this.#hold.release();
    else this.#hold.forget();
  }

  /** Restores flags and terminal settings, which would outlive the process if another process shares the file. */
  static #onExit(): void {
    exiting = true;
    for (const each of [...open.values()].reverse()) {
      each.#watch.halt();
      each.restore(each.#watch.isIntact());
    }
  }

  /** Whether the number `fd` still refers to our file. For a terminal, another open file on the same device counts. */
  #ownsNumber(intact = this.#watch.isIntact()): boolean {
    return intact && (this.activeFd === this.fd || fileIdentity(this.fd) === fileIdentity(this.activeFd));
  }

  #end(closeDescriptor: boolean): void {
    const intact = this.#watch.isIntact();
    const ownsNumber = this.#ownsNumber(intact);
    this.restore(intact);
    this.#closed = true;
    this.#keepAlive.close();
    this.#watch.close();
    open.delete(this.fd);
    if (open.size === 0) process.off("exit", HostFd.#onExit);
    try {
      // Close through Node. Otherwise it would close the number again when the worker that opened it ends.
      if (intact && this.activeFd !== this.fd) closeSync(this.activeFd);
      if (ownsNumber && closeDescriptor) closeSync(this.fd);
    } finally {
      this.#queue.notify(EventNVal);
    }
  }
}
