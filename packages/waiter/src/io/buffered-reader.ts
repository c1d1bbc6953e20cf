import { checkBytes, checkInteger, checkOptions, wrongType } from "../arguments.js";
import type { ByteReader } from "../bytes.js";
import { closedError, ErrnoError } from "../errors.js";
import { EventIn, type EventMask, EventNVal } from "../events.js";
import type { Entry } from "../queue.js";
import { isWaitable, type WaitOptions, WouldBlock } from "../waitable.js";
import { LineSplitter } from "./line-splitter.js";
import { PendingReads } from "./pending-reads.js";
import { ReadBuffer } from "./read-buffer.js";

const DefaultLimit = 2 ** 20;
/** A line of this many bytes still fits in a string. */
const MaxLimit = 2 ** 28;

/**
 * The options of a {@link BufferedReader}.
 *
 * @category Buffered reading
 */
export interface BufferedReaderOptions {
  /**
   * The longest line or record, in bytes, not counting a line's LF or CRLF. The default is 1 MiB, and the most 256
   * MiB.
   */
  limit?: number | undefined;
}

/**
 * Reads lines, fixed-size records and plain bytes from a `ByteReader`, in any mix. A call that times out, is aborted
 * or fails takes nothing: the bytes that have arrived stay in the buffer for the next call. Calls that wait are served
 * in the order in which they were made.
 *
 * @example
 * ```ts
 * import { duplexPair } from "@ring3/epoll";
 * import { BufferedReader } from "@ring3/waiter/io";
 *
 * const [client, server] = duplexPair();
 * await client.write(Buffer.from("one\r\ntwo\n"));
 * client.closeWrite();
 * for await (const line of new BufferedReader(server).lines({ timeout: "30s" })) console.log(line);
 * ```
 *
 * @category Buffered reading
 */
export class BufferedReader implements ByteReader, AsyncIterable<Uint8Array>, Disposable {
  readonly #source: ByteReader;
  readonly #limit: number;
  readonly #buffer = new ReadBuffer();
  readonly #lines: LineSplitter;
  readonly #reads: PendingReads = new PendingReads(this);
  #closed = false;

  /**
   * Takes over the reading of `reader`. It reads only when a call needs more bytes, and may then read past them.
   *
   * @throws TypeError or RangeError for a wrong argument.
   */
  constructor(reader: ByteReader, options?: BufferedReaderOptions) {
    if (!isWaitable(reader) || typeof reader.tryRead !== "function") {
      throw wrongType("reader", "a ByteReader (wrap a Node stream with fromSocket or fromReadable)", reader);
    }
    checkOptions(options);
    const { limit = DefaultLimit } = options ?? {};
    checkInteger("limit", limit, 1, MaxLimit);
    this.#source = reader;
    this.#limit = limit;
    this.#lines = new LineSplitter(this.#buffer, limit);
  }

  /** @internal The reader underneath, which {@link close} closes. */
  get source(): ByteReader {
    return this.#source;
  }

  /**
   * Returns the next line as UTF-8 text without its LF or CRLF, or undefined at the end of the stream. The last line
   * needs no LF. Bytes that are not valid UTF-8 become U+FFFD.
   *
   * @throws ErrnoError EMSGSIZE as soon as the line is known to be longer than the limit; what the source throws.
   */
  tryReadLine(): string | undefined | typeof WouldBlock {
    for (;;) {
      const line = this.#lines.take();
      if (line !== undefined) return line;
      const count = this.#fill();
      if (count === WouldBlock) return WouldBlock;
      if (count === 0) return this.#lines.takeRest();
    }
  }

  /** Waits for a whole line or the end of the stream, then acts like {@link tryReadLine}. */
  readLine(options?: WaitOptions): Promise<string | undefined> {
    return this.#reads.read("BufferedReader.readLine", () => this.tryReadLine(), options);
  }

  /**
   * Yields each line until the end of the stream. The timeout applies to each line, and starts when the loop asks for
   * that line. Leaving the loop does not close the reader, and loses no line.
   */
  lines(options?: WaitOptions): AsyncIterable<string> {
    return {
      [Symbol.asyncIterator]: () =>
        this.#reads.iterate("BufferedReader.lines", () => this.tryReadLine(), options),
    };
  }

  /**
   * Returns the next `count` bytes in a new array, or undefined if the stream ends before the first of them.
   *
   * @throws ErrnoError ENODATA if the stream ends inside the record; RangeError if `count` is above the limit; what
   * the source throws.
   */
  tryReadExactly(count: number): Uint8Array | undefined | typeof WouldBlock {
    checkInteger("count (at most the reader's limit)", count, 0, this.#limit);
    if (this.#closed) throw closedError();
    const buffer = this.#buffer;
    this.#lines.rewind();
    while (buffer.length < count) {
      const added = this.#fill();
      if (added === WouldBlock) return WouldBlock;
      if (added > 0) continue;
      if (buffer.length === 0) return undefined;
      throw new ErrnoError(
        "ENODATA",
        `the stream ended after ${buffer.length} of the record's ${count} bytes`,
      );
    }
    const record = buffer.view(0, count).slice();
    buffer.skip(count);
    return record;
  }

  /** Waits for `count` bytes or the end of the stream, then acts like {@link tryReadExactly}. */
  readExactly(count: number, options?: WaitOptions): Promise<Uint8Array | undefined> {
    return this.#reads.read("BufferedReader.readExactly", () => this.tryReadExactly(count), options);
  }

  /** Moves buffered bytes into `into`, or reads the source if there are none. Returns their number, or 0 at the end. */
  tryRead(into: Uint8Array): number | typeof WouldBlock {
    checkBytes("into", into);
    if (this.#closed) throw closedError();
    const buffer = this.#buffer;
    this.#lines.rewind();
    if (buffer.length === 0) return this.#source.tryRead(into);
    const count = Math.min(buffer.length, into.length);
    into.set(buffer.view(0, count));
    buffer.skip(count);
    return count;
  }

  /** Waits for at least one byte or the end of the stream, then acts like {@link tryRead}. */
  read(into: Uint8Array, options?: WaitOptions): Promise<number> {
    return this.#reads.read("read", () => this.tryRead(into), options);
  }

  /** Yields the bytes as they arrive, each chunk in a new array. Leaving the loop does not close the reader. */
  [Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    return this.#reads.iterate("read", () => this.#tryReadChunk());
  }

  /** Returns the source's events, and In while bytes are buffered, even if they are not yet a whole line. */
  readiness(mask: EventMask): EventMask {
    const events = this.#source.readiness(mask);
    return this.#buffer.length === 0 || events & EventNVal ? events : events | (mask & EventIn);
  }

  /** Starts to notify `entry` of the source's events. */
  eventRegister(entry: Entry): void {
    this.#source.eventRegister(entry);
  }

  /** Stops notifying `entry`. */
  eventUnregister(entry: Entry): void {
    this.#source.eventUnregister(entry);
  }

  /** Drops the buffered bytes and closes the source. Pending reads reject with EBADF. Closing again does nothing. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#lines.rewind();
    this.#buffer.clear();
    this.#source.close();
  }

  /** Calls {@link close}. */
  [Symbol.dispose](): void {
    this.close();
  }

  #fill(): number | typeof WouldBlock {
    if (this.#closed) throw closedError();
    return this.#buffer.fill(this.#source);
  }

  #tryReadChunk(): Uint8Array | undefined | typeof WouldBlock {
    this.#lines.rewind();
    if (this.#buffer.length === 0 && this.#fill() === WouldBlock) return WouldBlock;
    const chunk = this.#buffer.view().slice();
    this.#buffer.skip(chunk.length);
    return chunk.length === 0 ? undefined : chunk;
  }
}
