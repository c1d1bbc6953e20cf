import { Readable, Writable } from "node:stream";
import { type ByteReader, type ByteWriter, EventHUp, EventIn, EventNVal, WouldBlock } from "@ring3/waiter";
import { blockAs } from "@ring3/waiter/internal";
import { BufferedReader } from "@ring3/waiter/io";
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

/** Implements a stream's `_read`: pushes the next bytes of `reader` or its end, or passes its error to `fail`. */
export function pull(reader: ByteReader, stream: Readable, fail: (error: Error) => void): void {
  blockAs("read", reader, EventIn, () => tryReadChunk(reader), undefined).then(
    (chunk) => stream.push(chunk),
    (error) => {
      if (error?.code === "EBADF" && reader.readiness(0) & EventNVal) tolerateUnhandled(stream, error);
      fail(error);
    },
  );
}

/**
 * Keeps `error` from ending the process if `stream` emits it and nobody handles it. A stream reads ahead, so it usually
 * has a read pending when the program, which has all that it wants, closes the reader. A consumer that is still waiting
 * must get the error, though. Counting the "error" listeners cannot tell the two apart, because `node:readline` always
 * has one, which emits the error again.
 */
function tolerateUnhandled(stream: Readable, error: Error): void {
  const emit: (event: string, ...args: unknown[]) => boolean = stream.emit.bind(stream);
  stream.emit = (event: string, ...args: unknown[]): boolean => {
    try {
      return emit(event, ...args);
    } catch (thrown) {
      if (thrown !== error) throw thrown;
      return false;
    }
  };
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

/** Returns the object that `end` closes. A BufferedReader shares its streams with the connection under it. */
function sourceOf(end: ByteReader | ByteWriter): ByteReader | ByteWriter {
  // The getter is not API, so it is absent from the declarations.
  return end instanceof BufferedReader ? sourceOf(Reflect.get(end, "source")) : end;
}

/** Whether `end` is a connection that can still be written to after the peer's end. */
function canReply(end: ByteReader | ByteWriter): boolean {
  return hasMethods(end, "closeWrite") && (end.readiness(0) & EventHUp) === 0;
}

/** Returns a stream's `_destroy`, which closes `end` when its last stream is done or when any of them fails. */
function closerOf(
  end: ByteReader | ByteWriter,
  kind: "readable" | "writable",
): (this: Readable | Writable, error: Error | null, done: Done) => void {
  const source = sourceOf(end);
  const streams = streamsByEnd.get(source) ?? { open: 0, hadWritable: false };
  streamsByEnd.set(source, streams);
  streams.open++;
  streams.hadWritable ||= kind === "writable";
  return function (error, done) {
    streams.open--;
    const awaitsReply = !streams.hadWritable && (this as Readable).readableEnded && canReply(source);
    if (error || (streams.open === 0 && !awaitsReply)) end.close();
    done(error);
  };
}

/** A Readable that holds an error back until the bytes before it are consumed, because `destroy` would drop them. */
class ReaderStream extends Readable {
  readonly #reader: ByteReader;
  #failure: Error | undefined;

  constructor(reader: ByteReader) {
    super({ destroy: closerOf(reader, "readable") });
    this.#reader = reader;
  }

  override _read(): void {
    pull(this.#reader, this, this.#fail);
  }

  override read(size?: number): unknown {
    const chunk: unknown = super.read(size);
    if (this.#failure === undefined) return chunk;
    const wantsMoreThanIsLeft = chunk === null && size !== 0;
    if (this.readableLength === 0 || wantsMoreThanIsLeft) this.destroy(this.#failure);
    return chunk;
  }

  readonly #fail = (error: Error): void => {
    // Closing a reader gives up its unread bytes, and nobody may be left to consume them.
    if (this.readableLength === 0 || this.#reader.readiness(0) & EventNVal) {
      this.destroy(error);
      return;
    }
    this.#failure = error;
    // A consumer that has asked for more bytes than are left must ask again, to get the error.
    this.emit("readable");
  };
}

/**
 * Turns a reader into a Node Readable, which reads only as fast as it is consumed. An error from the reader destroys
 * the stream, after the bytes before it have been consumed. If you close the reader yourself, the stream fails with
 * EBADF, but that error does not end the process when nobody handles it.
 *
 * The stream closes the reader when it ends or is destroyed. The exception is a connection that can still be written
 * to when the stream ends: it stays open for your reply, and you must close it. The same holds for a `BufferedReader`
 * over a connection.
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
  return new ReaderStream(reader);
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
