import { Readable, Writable } from "node:stream";
import { type ByteReader, type ByteWriter, EventHUp, EventIn, WouldBlock } from "@ring3/waiter";
import { blockAs } from "@ring3/waiter/internal";
import type { Connection } from "../connection/connection.js";
import { checkMethods, hasMethods } from "../methods.js";

/** The callback that a stream passes to its `_write`, `_final` and `_destroy`. */
export type Done = (error?: Error | null) => void;

/** Reads go into this buffer and are then copied at their exact size, so a stream that is waiting holds no buffer. */
let spare: Buffer | undefined;

function tryReadChunk(reader: ByteReader): Buffer | null | typeof WouldBlock {
  // The buffer is taken out while in use, because a read notifies watchers, and they may read another stream.
  const buffer = spare ?? Buffer.allocUnsafeSlow(64 * 1024);
  spare = undefined;
  const count = reader.tryRead(buffer);
  spare = buffer;
  if (count === WouldBlock) return WouldBlock;
  return count === 0 ? null : Buffer.from(buffer.subarray(0, count));
}

/** Implements a stream's `_read`: pushes the next bytes of `reader`, or its end. */
export function pull(reader: ByteReader, stream: Readable): void {
  blockAs("read", reader, EventIn, () => tryReadChunk(reader), undefined).then(
    (chunk) => stream.push(chunk),
    (error) => stream.destroy(error),
  );
}

/** Implements a stream's `_writev`. Chunks that have queued up are joined into one write. */
export function send(writer: ByteWriter, chunks: readonly { chunk: Buffer }[], done: Done): void {
  const parts = chunks.map(({ chunk }) => chunk);
  writer.write(parts.length === 1 ? (parts[0] as Buffer) : Buffer.concat(parts)).then(() => done(), done);
}

/** The streams of one reader or writer. An object that is both may have a Readable and a Writable. */
interface Streams {
  open: number;
  hadWritable: boolean;
}

const streamsByEnd = new WeakMap<ByteReader | ByteWriter, Streams>();

/** Whether `end` is a connection that can still be written to after the peer's end. */
function canReply(end: ByteReader | ByteWriter): boolean {
  return hasMethods(end, "closeWrite") && (end.readiness(0) & EventHUp) === 0;
}

/** Returns a stream's `_destroy`, which closes `end` when its last stream is done or when any of them fails. */
function closerOf(
  end: ByteReader | ByteWriter,
  kind: "readable" | "writable",
): (this: Readable | Writable, error: Error | null, done: Done) => void {
  const streams = streamsByEnd.get(end) ?? { open: 0, hadWritable: false };
  streamsByEnd.set(end, streams);
  streams.open++;
  streams.hadWritable ||= kind === "writable";
  return function (error, done) {
    streams.open--;
    const awaitsReply = !streams.hadWritable && (this as Readable).readableEnded && canReply(end);
    if (error || (streams.open === 0 && !awaitsReply)) end.close();
    done(error);
  };
}

/**
 * Turns a reader into a Node Readable, which reads only as fast as it is consumed. An error from the reader destroys
 * the stream.
 *
 * The stream closes the reader when it ends or is destroyed. The exception is a connection that can still be written
 * to when the stream ends: it stays open for your reply, and you must close it.
 *
 * @throws TypeError if `reader` is not a ByteReader.
 * @example
 * ```ts
 * import { createInterface } from "node:readline";
 * import { duplexPair } from "@ring3/epoll";
 * import { toReadable } from "@ring3/epoll/node";
 *
 * const [client, server] = duplexPair();
 * await client.write(Buffer.from("ping\n"));
 * client.closeWrite();
 *
 * for await (const line of createInterface({ input: toReadable(server) })) {
 *   await server.write(Buffer.from(`you said ${line}\n`));
 * }
 * server.close();
 * ```
 * @category To Node streams
 */
export function toReadable(reader: ByteReader): Readable {
  checkMethods("reader", "a ByteReader", reader, "readiness", "tryRead", "read", "close");
  const stream: Readable = new Readable({
    read: () => pull(reader, stream),
    destroy: closerOf(reader, "readable"),
  });
  return stream;
}

/**
 * Turns a writer into a Node Writable. An error from the writer destroys the stream.
 *
 * The stream closes the writer when it finishes or is destroyed. If the writer is a connection that also has a stream
 * from {@link toReadable}, it is only half-closed until that stream is done too.
 *
 * @throws TypeError if `writer` is not a ByteWriter.
 * @example
 * ```ts
 * import { pipeline } from "node:stream/promises";
 * import { pipe } from "@ring3/epoll";
 * import { toWritable } from "@ring3/epoll/node";
 *
 * const [reader, writer] = pipe();
 * await pipeline(["one", "two"], toWritable(writer));
 * console.log(reader.tryRead(new Uint8Array(16))); // 6
 * ```
 * @category To Node streams
 */
export function toWritable(writer: ByteWriter): Writable {
  checkMethods("writer", "a ByteWriter", writer, "readiness", "tryWrite", "write", "close");
  return new Writable({
    writev: (chunks, done) => send(writer, chunks, done),
    final(done) {
      if (hasMethods(writer, "closeWrite")) (writer as Connection).closeWrite();
      done();
    },
    destroy: closerOf(writer, "writable"),
  });
}
