import { closeSync, constants } from "node:fs";
import { constants as system } from "node:os";
import { ErrnoError, EventHUp, WouldBlock } from "@ring3/waiter";
import { checkBoolean, checkInteger, checkOptions, wrongType } from "@ring3/waiter/internal";
import { openFile } from "../descriptor/adopt.js";
import { checkDescriptor, HostFd, type HostFdOptions } from "../descriptor/host-fd.js";
import { check, errnoError, libc } from "../libc.js";
import { slavePathOf, terminalPath } from "./terminal-names.js";

/** The size of a terminal, in characters. Each is from 0 to 65,535, and 0 means that nobody has set it. */
export interface WindowSize {
  /** Its height. */
  rows: number;
  /** Its width. */
  columns: number;
}

/** How a {@link Console} treats its terminal. */
export interface ConsoleOptions extends HostFdOptions {
  /**
   * For the master of a pty: when the last user of the slave leaves, wait for the next instead of reporting the
   * end. There is then no end of file, HUp or EPIPE.
   */
  waitForPeer?: boolean | undefined;
}

/** A `struct termios`, in more room than any system's takes. Only its leading flags are ever looked at. */
type Termios = Uint32Array;

const TermiosWords = 64;
const OutputFlags = 1;
const LocalFlags = 3;
const Echo = 0x8;
const Now = 0; // TCSANOW
const OpenFlags = constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK;

function readSettings(fd: number): Termios {
  const termios = new Uint32Array(TermiosWords);
  if (libc().tcgetattr(fd, termios) === 0) return termios;
  const errno = libc().errno();
  if (errno === system.errno.EIO || errno === system.errno.EBADF) throw errnoError("tcgetattr", errno);
  // Some drivers say so with EINVAL, ENODEV or EOPNOTSUPP.
  throw new ErrnoError("ENOTTY", `descriptor ${fd} is not a terminal`);
}

/** Opens the slave of `master`. While it is open the master sees no hang-up, on any system and with no polling. */
function holdSlave(master: number): number {
  const path = slavePathOf(master);
  if (path === undefined) throw new ErrnoError("EINVAL", "waitForPeer is only for the master of a pty");
  return openFile(path, OpenFlags);
}

function isHangUp(error: unknown): boolean {
  return error instanceof ErrnoError && error.code === "EIO";
}

/**
 * A terminal, or either side of a pty: a {@link HostFd} with terminal controls. The controls of a master act on
 * its slave. Settings that it has changed are put back when it is closed or released, or the process exits.
 *
 * Every control throws ErrnoError EBADF once it is closed, and EIO if the terminal has been hung up.
 */
export class Console extends HostFd {
  readonly #original: Termios;
  #changed = false;
  #slave: number | undefined;

  /**
   * Takes `fd` over, as a {@link HostFd} does.
   *
   * @throws ErrnoError ENOTTY if it is no terminal; EINVAL for `waitForPeer` on what is no master; what the
   * constructor of HostFd throws.
   */
  constructor(fd: number, options?: ConsoleOptions) {
    checkOptions(options);
    const { waitForPeer = false } = options ?? {};
    checkBoolean("waitForPeer", waitForPeer);
    checkDescriptor(fd);
    const original = readSettings(fd);
    super(fd, options);
    this.#original = original;
    try {
      if (waitForPeer) this.#slave = holdSlave(fd);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /**
   * The terminal of standard input, output or error, or else the controlling terminal. It is opened afresh, so
   * the standard streams keep their flags.
   *
   * @throws ErrnoError ENOTTY if the process has no terminal that it may open.
   */
  static current(): Console {
    // Opening the path of a master would make a new pty.
    const standard = [0, 1, 2].filter((fd) => slavePathOf(fd) === undefined).map(terminalPath);
    let cause: unknown;
    for (const path of [...standard, "/dev/tty"]) {
      if (path === undefined) continue;
      let fd: number | undefined;
      try {
        fd = openFile(path, OpenFlags);
        return new Console(fd, { autoClose: true });
      } catch (error) {
        if (fd !== undefined) closeSync(fd);
        cause ??= error;
      }
    }
    throw new ErrnoError("ENOTTY", "this process has no terminal that it can open", { cause });
  }

  /**
   * As {@link HostFd.tryRead}. Once the other side has left and all that it wrote has been read, gives 0 where
   * the kernel says EIO.
   */
  override tryRead(into: Uint8Array): number | typeof WouldBlock {
    try {
      return super.tryRead(into);
    } catch (error) {
      if (isHangUp(error)) return 0;
      throw error;
    }
  }

  /**
   * As {@link HostFd.tryWrite}.
   *
   * @throws ErrnoError EPIPE if the other side has left and the kernel takes no more.
   */
  override tryWrite(bytes: Uint8Array): number | typeof WouldBlock {
    try {
      const count = super.tryWrite(bytes);
      // A master whose slave has left fills up, and then says EAGAIN for ever.
      if (count !== WouldBlock || (this.readiness(0) & EventHUp) === 0) return count;
    } catch (error) {
      if (!isHangUp(error)) throw error;
    }
    throw new ErrnoError("EPIPE", "the other side of the terminal has left");
  }

  /** Its size now. */
  size(): WindowSize {
    const [rows = 0, columns = 0] = this.#window();
    return { rows, columns };
  }

  /**
   * Sets its size. If that is a change, the kernel sends SIGWINCH to the terminal's foreground processes.
   *
   * @throws TypeError or RangeError for a wrong size.
   */
  resize(size: WindowSize): void {
    if (typeof size !== "object" || size === null) throw wrongType("size", "{ rows, columns }", size);
    const { rows, columns } = size;
    checkInteger("rows", rows, 0, 0xffff);
    checkInteger("columns", columns, 0, 0xffff);
    this.#setWindow(Uint16Array.of(rows, columns, 0, 0));
  }

  /**
   * Gives it the size of `other`, in pixels too.
   *
   * @throws TypeError if `other` is not a Console.
   */
  resizeFrom(other: Console): void {
    if (typeof other !== "object" || other === null || !(#original in other))
      throw wrongType("other", "a Console", other);
    this.#setWindow(other.#window());
  }

  /** Raw mode, as cfmakeraw(3): bytes pass both ways at once and unchanged, with no echo and no signals. */
  setRaw(): void {
    this.#change((termios) => libc().cfmakeraw(termios));
  }

  /** Stops the terminal from echoing its input. */
  disableEcho(): void {
    this.#clear(LocalFlags, Echo);
  }

  /** Stops the terminal from turning each `\n` of its output into `\r\n`. */
  clearOnlcr(): void {
    this.#clear(OutputFlags, libc().platform.onlcr);
  }

  /** Puts back the settings that it had when this object was made, whoever has changed them. The size stays. */
  reset(): void {
    this.checkOpen();
    check("tcsetattr", libc().tcsetattr(this.fd, Now, this.#original));
    this.#changed = false;
  }

  /** @internal */
  protected override restore(intact: boolean): void {
    // This fails only on a terminal that has been hung up, whose settings no longer matter.
    if (intact && this.#changed) libc().tcsetattr(this.fd, Now, this.#original);
    if (this.#slave !== undefined) closeSync(this.#slave);
    this.#slave = undefined;
    super.restore(intact);
  }

  /** A `struct winsize`: rows, columns, and the width and height in pixels. */
  #window(): Uint16Array {
    this.checkOpen();
    const window = new Uint16Array(4);
    check("ioctl TIOCGWINSZ", libc().ioctl(this.fd, libc().platform.getWindowSize, "void *", window));
    return window;
  }

  #setWindow(window: Uint16Array): void {
    this.checkOpen();
    check("ioctl TIOCSWINSZ", libc().ioctl(this.fd, libc().platform.setWindowSize, "void *", window));
  }

  #clear(field: number, flag: number): void {
    const at = field * libc().platform.flagWords;
    this.#change((termios) => {
      termios[at] = (termios[at] as number) & ~flag;
    });
  }

  #change(edit: (termios: Termios) => void): void {
    this.checkOpen();
    const termios = readSettings(this.fd);
    edit(termios);
    check("tcsetattr", libc().tcsetattr(this.fd, Now, termios));
    this.#changed = true;
  }
}
