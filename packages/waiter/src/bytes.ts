import { liveSignal } from "./abort.js";
import { checkBytes } from "./arguments.js";
import { blockAs } from "./block.js";
import { ChannelEntry } from "./channel-entry.js";
import { EventIn, EventOut } from "./events.js";
import { Queue } from "./queue.js";
import { withoutWaiting } from "./wait.js";
import { type Waitable, type WaitOptions, WouldBlock } from "./waitable.js";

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

/** The unfinished writes of each writer that has had any, oldest first. Only the oldest may write. */
const lines = new WeakMap<ByteWriter, Queue>();

/** `ByteWriter.write`, made of `tryWrite`. */
export function writeAll(writer: ByteWriter, bytes: Uint8Array, options?: WaitOptions): Promise<void> {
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
  try {
    checkBytes("bytes", bytes);
    liveSignal(options);
    const first = lines.get(writer)?.isEmpty() ?? true;
    if (first && attempt() !== WouldBlock) return withoutWaiting(undefined);
  } catch (error) {
    return Promise.reject(error);
  }
  return writeInTurn(writer, attempt, options);
}

async function writeInTurn(
  writer: ByteWriter,
  attempt: () => undefined | typeof WouldBlock,
  options: WaitOptions | undefined,
): Promise<void> {
  const line = lines.get(writer) ?? new Queue();
  lines.set(writer, line);
  const turn = new ChannelEntry(EventOut);
  line.eventRegister(turn);
  try {
    if (line.head !== turn) await turn.wait(options);
    await blockAs("write", writer, EventOut, attempt, options);
  } finally {
    line.eventUnregister(turn);
    line.head?.callback(EventOut);
  }
}
