import { liveSignal } from "./abort.js";
import { checkBytes } from "./arguments.js";
import { blockAs } from "./block.js";
import { EventIn, EventOut } from "./events.js";
import { append, type Linked, type List, unlink } from "./list.js";
import { Wait, withoutWaiting } from "./wait.js";
import { NeverReady, type Waitable, type WaitOptions, WouldBlock } from "./waitable.js";

/** A source of bytes, ready for In when a read would not wait. */
export interface ByteReader extends Waitable {
  /** Moves the bytes at hand into `into`, and gives their number: 0 at the end. */
  tryRead(into: Uint8Array): number | typeof WouldBlock;
  /** Waits for at least one byte or the end, then does as {@link tryRead}. */
  read(into: Uint8Array, options?: WaitOptions): Promise<number>;
  /** Releases the source. Its waiters get EBADF. Closing again does nothing. */
  close(): void;
}

/** A sink for bytes, ready for Out when a write would not wait. */
export interface ByteWriter extends Waitable {
  /** Takes as many of `bytes` as fit, and gives their number. The caller may reuse the array at once. */
  tryWrite(bytes: Uint8Array): number | typeof WouldBlock;
  /** Writes all of `bytes`, after earlier calls have. A failure or an abort may leave a part written. */
  write(bytes: Uint8Array, options?: WaitOptions): Promise<void>;
  /** Releases the sink. Its waiters get EBADF. Closing again does nothing. */
  close(): void;
}

/** `ByteReader.read`, made of `tryRead`. */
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

/** Waits until the earlier writes have ended, and makes the line busy. */
function awaitTurn(line: Line, signal: AbortSignal | undefined): Promise<void> {
  const turn: Turn = { prev: null, next: null, wait: undefined };
  const begin = (): undefined | typeof WouldBlock => {
    if (line.busy || line.head !== turn) return WouldBlock;
    line.busy = true;
    return undefined;
  };
  append(line, turn);
  turn.wait = new Wait<void>("write", NeverReady, 0, begin, signal, () => {
    unlink(line, turn);
    if (!line.busy) callNext(line);
  });
  return turn.wait.promise;
}

function callNext(line: Line): void {
  line.busy = false;
  line.head?.wait?.wake();
}

/** `ByteWriter.write`, made of `tryWrite`. */
export function writeAll(writer: ByteWriter, bytes: Uint8Array, options?: WaitOptions): Promise<void> {
  let signal: AbortSignal | undefined;
  try {
    checkBytes("bytes", bytes);
    signal = liveSignal(options);
  } catch (error) {
    return Promise.reject(error);
  }
  let rest = bytes;
  const attempt = (): undefined | typeof WouldBlock => {
    for (;;) {
      const count = writer.tryWrite(rest);
      if (count === WouldBlock) return WouldBlock;
      if (count >= rest.length) return undefined;
      if (count === 0) return WouldBlock;
      rest = rest.subarray(count);
    }
  };
  const line = lineOf(writer);
  if (line.busy || line.head !== null)
    return writeRest(writer, line, attempt, signal, awaitTurn(line, signal));

  line.busy = true;
  try {
    if (attempt() === WouldBlock) return writeRest(writer, line, attempt, signal);
  } catch (error) {
    callNext(line);
    return Promise.reject(error);
  }
  callNext(line);
  return withoutWaiting(undefined);
}

/** Finishes a write that has the line, or will have it after `turn`. */
async function writeRest(
  writer: ByteWriter,
  line: Line,
  attempt: () => undefined | typeof WouldBlock,
  signal: AbortSignal | undefined,
  turn?: Promise<void>,
): Promise<void> {
  if (turn !== undefined) await turn;
  try {
    await new Wait<void>("write", writer, EventOut, attempt, signal).promise;
  } finally {
    callNext(line);
  }
}
