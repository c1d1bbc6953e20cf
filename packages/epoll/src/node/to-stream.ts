import { Readable, Writable } from "node:stream";
import { type ByteReader, type ByteWriter, EventIn, WouldBlock } from "@ring3/waiter";
import { blockAs } from "@ring3/waiter/internal";
import type { Connection } from "../connection/connection.js";
import { checkMethods, hasMethods } from "../methods.js";

/** How a stream's implementation tells the stream that a step is done. */
export type Done = (error?: Error | null) => void;

/** Where reads land before they are cut to size, so that a stream that waits holds no buffer. */
let spare: Buffer | undefined;

function tryReadChunk(reader: ByteReader): Buffer | null | typeof WouldBlock {
  // It is taken, because a read notifies watchers, which may read another stream.
  const buffer = spare ?? Buffer.allocUnsafeSlow(64 * 1024);
  spare = undefined;
  const count = reader.tryRead(buffer);
  spare = buffer;
  if (count === WouldBlock) return WouldBlock;
  return count === 0 ? null : Buffer.from(buffer.subarray(0, count));
}

/** A stream's `_read`: pushes the next bytes of `reader`, or its end. */
export function pull(reader: ByteReader, stream: Readable): void {
  blockAs("read", reader, EventIn, () => tryReadChunk(reader), undefined).then(
    (chunk) => stream.push(chunk),
    (error) => stream.destroy(error),
  );
}

/** A stream's `_writev`. Chunks that have piled up go as one. */
export function send(writer: ByteWriter, chunks: readonly { chunk: Buffer }[], done: Done): void {
  const parts = chunks.map(({ chunk }) => chunk);
  writer.write(parts.length === 1 ? (parts[0] as Buffer) : Buffer.concat(parts)).then(() => done(), done);
}

/** How many streams are open on each reader or writer. One that is both may have a Readable and a Writable. */
const openStreams = new WeakMap<ByteReader | ByteWriter, number>();

/** A stream's `_destroy`: closes `end` when its last stream is done, or when any fails. */
function closerOf(end: ByteReader | ByteWriter): (error: Error | null, done: Done) => void {
  openStreams.set(end, (openStreams.get(end) ?? 0) + 1);
  return (error, done) => {
    const left = (openStreams.get(end) ?? 1) - 1;
    openStreams.set(end, left);
    if (left === 0 || error) end.close();
    done(error);
  };
}

/**
 * `reader` as a Node stream, which reads only as fast as it is consumed. When the stream ends or is destroyed it closes
 * the reader. An error of the reader destroys the stream.
 *
 * @throws TypeError if `reader` is not a ByteReader.
 */
export function toReadable(reader: ByteReader): Readable {
  checkMethods("reader", "a ByteReader", reader, "readiness", "tryRead", "read", "close");
  const stream: Readable = new Readable({ read: () => pull(reader, stream), destroy: closerOf(reader) });
  return stream;
}

/**
 * `writer` as a Node stream. When the stream finishes or is destroyed it closes the writer; a connection that also has a
 * stream from {@link toReadable} is half-closed until that is done. An error of the writer destroys the stream.
 *
 * @throws TypeError if `writer` is not a ByteWriter.
 */
export function toWritable(writer: ByteWriter): Writable {
  checkMethods("writer", "a ByteWriter", writer, "readiness", "tryWrite", "write", "close");
  return new Writable({
    writev: (chunks, done) => send(writer, chunks, done),
    final(done) {
      if (hasMethods(writer, "closeWrite")) (writer as Connection).closeWrite();
      done();
    },
    destroy: closerOf(writer),
  });
}
