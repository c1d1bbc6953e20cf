import { closeSync } from "node:fs";
import { ErrnoError, EventHUp, WouldBlock } from "@ring3/waiter";
import { checkBoolean, checkInteger, checkOptions, wrongType } from "@ring3/waiter/internal/arguments";
import { checkDescriptor, HostFd, type HostFdOptions } from "../descriptor/host-fd.js";
import { check, libc } from "../libc.js";
import { isAccessDenied } from "../permissions.js";
import { openTerminal, PtySlave } from "./pty-slave.js";
import { slavePathOf, terminalPath } from "./terminal-names.js";
import { readSettings, setFlag, type Termios, writeSettings } from "./termios.js";

/**
 * The size of a terminal, in characters. Each number is from 0 to 65,535, and 0 means that nobody has set it.
 *
 * @category Terminals
 */
export interface WindowSize {
  /** The height. */
  rows: number;
  /** The width. */
  columns: number;
}

/**
 * The options of a {@link Console}.
 *
 * @category Terminals
 */
export interface ConsoleOptions extends HostFdOptions {
  /**
   * For the master of a pty: when the last user of the slave leaves, wait for the next one. The master then never
   * reports an end of file, HUp or EPIPE.
   */
  waitForPeer?: boolean | undefined;
}

const Echo = 0x8;

/**
 * A terminal, or either side of a pty: a {@link HostFd} with terminal controls. The controls of a master act on
 * its slave. Settings that it has changed are restored when it is closed or released, or when the process exits.
 *
 * Every control throws ErrnoError EBADF once it is closed, and EIO if the terminal has been hung up.
 *
 * @example
 * ```ts
 * import { constants, openSync } from "node:fs";
 * import { Console, openPty } from "@ring3/hostfd";
 *
 * // A pty stands in for the user's terminal, which is Console.current().
 * const { master, slavePath } = openPty();
 * const terminal = new Console(openSync(slavePath, constants.O_RDWR | constants.O_NOCTTY));
 * terminal.setRaw();
 *
 * await master.write(Buffer.from("q"));
 * const key = Buffer.alloc(1);
 * await terminal.read(key); // does not wait for Enter
 * terminal.close(); // restores the settings
 * master.close();
 * ```
 *
 * @category Terminals
 */
export class Console extends HostFd {
  /** The settings that {@link reset} restores. */
  readonly #original: Termios;
  /** Defined only for the master of a pty. */
  readonly #slave: PtySlave | undefined;
  #changed = false;

  /**
   * Takes over `fd`, as a {@link HostFd} does.
   *
   * @throws ErrnoError ENOTTY if `fd` is not a terminal; EINVAL for `waitForPeer` on anything but a master; whatever
   * the constructor of HostFd throws.
   */
  constructor(fd: number, options?: ConsoleOptions) {
    checkOptions(options);
    const { waitForPeer = false } = options ?? {};
    checkBoolean("waitForPeer", waitForPeer);
    checkDescriptor(fd);
    const slavePath = slavePathOf(fd);
    const settings = slavePath === undefined ? readSettings(fd) : undefined;
    if (waitForPeer && slavePath === undefined) {
      throw new ErrnoError("EINVAL", "waitForPeer is only for the master of a pty");
    }
    super(fd, options);
    try {
      if (slavePath !== undefined) this.#slave = new PtySlave(fd, slavePath, waitForPeer);
      this.#original = settings ?? this.#control(readSettings);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /**
   * Opens the terminal of standard input, output or error, or else the controlling terminal. The standard streams
   * keep their flags, because this is a new open file.
   *
   * @throws ErrnoError ENOTTY if the process has no terminal that it can open. Under Node's permission model,
   * ERR_ACCESS_DENIED with the missing grant.
   */
  static current(): Console {
    // Opening the path of a master would make a new pty.
    const standard = [0, 1, 2].filter((fd) => slavePathOf(fd) === undefined).map(terminalPath);
    let cause: unknown;
    for (const path of [...standard, "/dev/tty"]) {
      if (path === undefined) continue;
      let fd: number | undefined;
      try {
        fd = openTerminal(path);
        return new Console(fd, { autoClose: true });
      } catch (error) {
        if (fd !== undefined) closeSync(fd);
        cause ??= error;
      }
    }
    if (isAccessDenied(cause)) throw cause;
    throw new ErrnoError("ENOTTY", "this process has no terminal that it can open", { cause });
  }

  /**
   * Like {@link HostFd.tryRead}. Once the other side has left and all that it wrote has been read, this returns 0
   * where the kernel reports EIO.
   */
  override tryRead(into: Uint8Array): number | typeof WouldBlock {
    try {
      const count = super.tryRead(into);
      if (count !== WouldBlock && count > 0) this.#slave?.onOutput();
      return count;
    } catch (error) {
      if (this.#isHangUp(error)) return 0;
      throw error;
    }
  }

  /**
   * Like {@link HostFd.tryWrite}.
   *
   * @throws ErrnoError EPIPE if the other side has left and the kernel accepts no more bytes.
   */
  override tryWrite(bytes: Uint8Array): number | typeof WouldBlock {
    try {
      const count = super.tryWrite(bytes);
      // A master whose slave has left fills up, and then returns EAGAIN for ever.
      if (count !== WouldBlock || (this.readiness(0) & EventHUp) === 0) return count;
    } catch (error) {
      if (!this.#isHangUp(error)) throw error;
    }
    throw new ErrnoError("EPIPE", "the other side of the terminal has left");
  }

  /** Returns the current size of the terminal. */
  size(): WindowSize {
    const [rows = 0, columns = 0] = this.#window();
    return { rows, columns };
  }

  /**
   * Sets the size of the terminal. If the size changes, the kernel sends SIGWINCH to its foreground processes.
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
   * Copies the size of `other`, including its size in pixels.
   *
   * @throws TypeError if `other` is not a Console.
   */
  resizeFrom(other: Console): void {
    if (typeof other !== "object" || other === null || !(#original in other))
      throw wrongType("other", "a Console", other);
    this.#setWindow(other.#window());
  }

  /**
   * Enters raw mode, as cfmakeraw(3) does: bytes pass both ways at once and unchanged, with no echo and no signals.
   * As with Node's `setRawMode`, `false` goes back: it is the same as {@link reset}.
   */
  setRaw(raw = true): void {
    if (raw === false) this.reset();
    else this.#change((termios) => libc().cfmakeraw(termios));
  }

  /** Stops the terminal from echoing its input. */
  disableEcho(): void {
    this.#change((termios) => setFlag(termios, "local", Echo, false));
  }

  /** Stops the terminal from turning each `\n` of its output into `\r\n`. */
  clearOnlcr(): void {
    this.#change((termios) => setFlag(termios, "output", libc().platform.onlcr, false));
  }

  /** Restores the settings from when this object was made, whoever has changed them. The size is left alone. */
  reset(): void {
    this.#apply(this.#original);
    this.#changed = false;
  }

  /** @internal Makes line editing erase whole UTF-8 characters, as part of the settings that `reset` restores. */
  defaultToUtf8(): void {
    setFlag(this.#original, "input", libc().platform.iutf8, true);
    this.reset();
  }

  /** @internal */
  protected override restore(intact: boolean): void {
    try {
      if (intact && this.#changed) this.reset();
    } catch {
      // The terminal has been hung up, so its settings no longer matter.
    }
    this.#slave?.close();
    super.restore(intact);
  }

  /** Whether `error` means that the other side has left. A background process that may not use its terminal gets EIO too. */
  #isHangUp(error: unknown): boolean {
    if (!(error instanceof ErrnoError) || error.code !== "EIO") return false;
    return this.#slave !== undefined || (this.readiness(0) & EventHUp) !== 0;
  }

  /** Calls `action` with the descriptor that terminal controls go to. */
  #control<T>(action: (fd: number) => T): T {
    this.checkOpen();
    return this.#slave === undefined ? action(this.activeFd) : this.#slave.control(action);
  }

  /** Returns a `struct winsize`: rows, columns, and the width and height in pixels. */
  #window(): Uint16Array {
    const window = new Uint16Array(4);
    const { ioctl, platform } = libc();
    this.#control((fd) => check("ioctl TIOCGWINSZ", ioctl(fd, platform.getWindowSize, "void *", window)));
    return window;
  }

  #setWindow(window: Uint16Array): void {
    const { ioctl, platform } = libc();
    this.#control((fd) => check("ioctl TIOCSWINSZ", ioctl(fd, platform.setWindowSize, "void *", window)));
  }

  #apply(termios: Termios): void {
    this.#control((fd) => check("tcsetattr", writeSettings(fd, termios)));
  }

  #change(edit: (termios: Termios) => void): void {
    const termios = this.#control(readSettings);
    edit(termios);
    this.#apply(termios);
    this.#changed = true;
  }
}
