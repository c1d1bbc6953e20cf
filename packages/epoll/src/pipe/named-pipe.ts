import { EventIn, Queue, type WaitOptions, WouldBlock } from "@ring3/waiter";
import { blockAs, limitsOf } from "@ring3/waiter/internal";
import { quietSource } from "../quiet-source.js";
import { capacityOf, type PipeOptions, type PipeReader, type PipeWriter } from "./pipe.js";
import { PipeReadEnd, PipeState, PipeWriteEnd, type Side, UnnamedWakeUp } from "./pipe-ends.js";

/**
 * A pipe that outlives its ends, as a FIFO does, with any number of readers and writers. When the last end closes,
 * unread bytes are dropped and the capacity is reset.
 *
 * @example
 * ```ts
 * import { NamedPipe } from "@ring3/epoll";
 *
 * const fifo = new NamedPipe();
 * const [reader, writer] = await Promise.all([fifo.openReader(), fifo.openWriter()]);
 * await writer.write(Buffer.from("hello"));
 * console.log(await reader.read(Buffer.alloc(16))); // 5
 * ```
 *
 * @category Pipes
 */
export class NamedPipe {
  readonly #capacity: number;
  readonly #pipe: PipeState;
  readonly #openers = new Queue();

  /** @throws TypeError or ErrnoError EINVAL for a wrong capacity. */
  constructor(options?: PipeOptions) {
    this.#capacity = capacityOf(options);
    this.#pipe = new PipeState(this.#capacity);
  }

  /** Whether a reader is open, or waiting in {@link openReader}. */
  get hasReaders(): boolean {
    return !this.#pipe.readers.isEmpty();
  }

  /** Whether a writer is open, or waiting in {@link openWriter}. */
  get hasWriters(): boolean {
    return !this.#pipe.writers.isEmpty();
  }

  /**
   * Returns a new reader without waiting, as with O_NONBLOCK. While there is no writer, reads return 0. The reader
   * is not ready for HUp until a writer has opened and closed.
   */
  tryOpenReader(): PipeReader {
    return this.#open(PipeReadEnd, this.#pipe.readers);
  }

  /** Returns a new writer, or `WouldBlock` while there is no reader. */
  tryOpenWriter(): PipeWriter | typeof WouldBlock {
    return this.hasReaders ? this.#open(PipeWriteEnd, this.#pipe.writers) : WouldBlock;
  }

  /** Opens a reader, and returns it once a writer has opened. An abort or a timeout closes it again. */
  openReader(options?: WaitOptions): Promise<PipeReader> {
    return this.#openAndWait("NamedPipe.openReader", () => this.tryOpenReader(), this.#pipe.writers, options);
  }

  /** Opens a writer, and returns it once a reader has opened. An abort or a timeout closes it again. */
  openWriter(options?: WaitOptions): Promise<PipeWriter> {
    const open = (): PipeWriter => this.#open(PipeWriteEnd, this.#pipe.writers);
    return this.#openAndWait("NamedPipe.openWriter", open, this.#pipe.readers, options);
  }

  #open<E extends PipeReadEnd | PipeWriteEnd>(Kind: new (pipe: PipeState) => E, side: Side): E {
    const pipe = this.#pipe;
    if (pipe.abandoned) pipe.buffer.capacity = this.#capacity;
    const first = side.isEmpty();
    const end = new Kind(pipe);
    if (!first) return end;
    this.#openers.notify(EventIn);
    try {
      pipe.readers.notify(UnnamedWakeUp);
    } catch (error) {
      end.close();
      throw error;
    }
    return end;
  }

  async #openAndWait<E extends PipeReader | PipeWriter>(
    what: string,
    open: () => E,
    partners: Side,
    options: WaitOptions | undefined,
  ): Promise<E> {
    // A wrong option or an aborted signal must not open an end, which a waiting partner would see.
    limitsOf(options);
    // A partner counts even if it has closed again by the time that this wait runs.
    const before = partners.isEmpty() ? partners.opened : -1;
    const end = open();
    const attempt = (): E | typeof WouldBlock => (partners.opened === before ? WouldBlock : end);
    try {
      return await blockAs(what, quietSource(this.#openers), EventIn, attempt, options);
    } catch (error) {
      end.close();
      throw error;
    }
  }
}
