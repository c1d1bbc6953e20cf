import { checkBytes, checkFunction } from "./arguments.js";
import { blockAs } from "./block.js";
import { ErrnoError } from "./errors.js";
import { EventIn, EventOut } from "./events.js";
import { type Limits, limitsOf } from "./limits.js";
import { append, type Linked, type List, unlink } from "./list.js";
import { Wait, withoutWaiting } from "./wait.js";
import { type Waitable, type WaitOptions, WouldBlock } from "./waitable.js";

/**
 * A source of bytes, which is ready for In when a read would not wait.
 *
 * @category Byte streams
 */
export interface ByteReader extends Waitable {
  /** Moves the available bytes into `into`, and returns their number. It returns 0 at the end of the stream. */
  tryRead(into: Uint8Array): number | typeof WouldBlock;
  /** Waits for at least one byte or the end, then acts like {@link tryRead}. */
  read(into: Uint8Array, options?: WaitOptions): Promise<number>;
  /** Closes the source. Pending waits reject with EBADF. Closing again does nothing. */
  close(): void;
}

/**
 * The options of a write.
 *
 * @category Byte streams
 */
export interface WriteOptions extends WaitOptions {
  /**
   * Called just before the write rejects, with the number of bytes that it had written. The error of a timeout also
   * has this number, as `bytesWritten`. The reason of an abort cannot have it, because many writes may share it.
   */
  onIncomplete?: ((bytesWritten: number) => void) | undefined;
}

/**
 * A destination for bytes, which is ready for Out when a write would not wait.
 *
 * @category Byte streams
 */
export interface ByteWriter extends Waitable {
  /** Writes as many of `bytes` as fit, and returns their number. The caller may reuse the array at once. */
  tryWrite(bytes: Uint8Array): number | typeof WouldBlock;
  /** Writes all of `bytes`, once earlier calls have finished. A write that fails may have written a part. */
  write(bytes: Uint8Array, options?: WriteOptions): Promise<void>;
  /** Closes the destination. Pending waits reject with EBADF. Closing again does nothing. */
  close(): void;
}

/** Implements `ByteReader.read` with `tryRead`. */
export function readSome(reader: ByteReader, into: Uint8Array, options?: WaitOptions): Promise<number> {
  return blockAs("read", reader, EventIn, () => reader.tryRead(into), options);
}

/** A write that waits for earlier ones. */
interface Turn extends Linked<Turn> {
  wait: Wait<void> | undefined;
}

/** The writes that wait for one writer, oldest first. */
interface Line extends List<Turn> {
  /** Whether a write is under way. It is set before `tryWrite`, whose notifications may start another. */
  busy: boolean;
}

const lines = new WeakMap<ByteWriter, Line>();

function lineOf(writer: ByteWriter): Line {
  let line = lines.get(writer);
  if (line === undefined) {
    line = { head: null, tail: null, busy: false };
    lines.set(writer, line);
  }
  return line;
}

/** Waits until the earlier writes have ended, and marks the line as busy. */
function awaitTurn(line: Line, limits: Limits | undefined): Promise<void> {
  const turn: Turn = { prev: null, next: null, wait: undefined };
  const begin = (): undefined | typeof WouldBlock => {
    if (line.busy || line.head !== turn) return WouldBlock;
    line.busy = true;
    return undefined;
  };
  append(line, turn);
  const onEnd = (): void => {
    unlink(line, turn);
    if (!line.busy) callNext(line);
  };
  turn.wait = new Wait<void>({ what: "write", attempt: begin, limits, onTimeout: () => timeOut(0), onEnd });
  return turn.wait.promise;
}

function callNext(line: Line): void {
  line.busy = false;
  line.head?.wait?.wake();
}

function timeOut(bytesWritten: number): never {
  throw Object.assign(new ErrnoError("ETIMEDOUT", `write timed out after ${bytesWritten} bytes`), {
    bytesWritten,
  });
}

/** One call of `write`. */
interface Write {
  readonly writer: ByteWriter;
  readonly bytes: Uint8Array;
  readonly options: WriteOptions | undefined;
  limits: Limits | undefined;
  written: number;
}

/** Writes as much as the writer takes. */
function writeMore(write: Write): undefined | typeof WouldBlock {
  const { writer, bytes } = write;
  for (;;) {
    const count = writer.tryWrite(write.written === 0 ? bytes : bytes.subarray(write.written));
    if (count === WouldBlock) return WouldBlock;
    write.written += count;
    if (write.written >= bytes.length) return undefined;
    if (count === 0) return WouldBlock;
  }
}

/** Tells the caller how far `write` got, and rejects with `error`. */
async function failWrite(write: Write, error: unknown): Promise<never> {
  if (typeof write.options?.onIncomplete === "function") write.options.onIncomplete(write.written);
  throw error;
}

/** Implements `ByteWriter.write` with `tryWrite`. */
export function writeAll(writer: ByteWriter, bytes: Uint8Array, options?: WriteOptions): Promise<void> {
  const write: Write = { writer, bytes, options, limits: undefined, written: 0 };
  try {
    checkBytes("bytes", bytes);
    if (options?.onIncomplete !== undefined) checkFunction("onIncomplete", options.onIncomplete);
    write.limits = limitsOf(options);
  } catch (error) {
    return failWrite(write, error);
  }
  const line = lineOf(writer);
  if (line.busy || line.head !== null) return writeRest(write, line, awaitTurn(line, write.limits));

  line.busy = true;
  try {
    if (writeMore(write) === WouldBlock) return writeRest(write, line);
  } catch (error) {
    callNext(line);
    return failWrite(write, error);
  }
  callNext(line);
  return withoutWaiting(undefined);
}

/** Finishes a write that is first in line, or will be after `turn`. */
async function writeRest(write: Write, line: Line, turn?: Promise<void>): Promise<void> {
  try {
    if (turn !== undefined) await turn;
    await new Wait<void>({
      what: "write",
      source: write.writer,
      mask: EventOut,
      attempt: () => writeMore(write),
      limits: write.limits,
      onTimeout: () => timeOut(write.written),
      onEnd: () => callNext(line),
    }).promise;
  } catch (error) {
    await failWrite(write, error);
  }
}
