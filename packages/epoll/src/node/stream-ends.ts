import type { Readable, Writable } from "node:stream";
import {
  type ByteReader,
  type ByteWriter,
  EventErr,
  EventHUp,
  type EventMask,
  type WaitOptions,
  type WouldBlock,
  type WriteOptions,
} from "@ring3/waiter";
import { readSome, writeAll } from "@ring3/waiter/internal";
import { checkBytes } from "@ring3/waiter/internal/arguments";
import { checkMethods } from "../methods.js";
import { Adapter } from "./adapter.js";
import { whenGone } from "./failure.js";
import { checkCanTakeOver, Inflow } from "./inflow.js";
import { checkStreamFields } from "./internals.js";
import { Outflow } from "./outflow.js";

class StreamReader extends Adapter implements ByteReader {
  readonly #stream: Readable;
  readonly #inflow: Inflow;

  constructor(stream: Readable) {
    super();
    this.#stream = stream;
    const announce = (): void => this.notify(this.events());
    this.#inflow = new Inflow(stream, (events) => this.notify(events), announce);
    whenGone(stream, (failure) => {
      this.#inflow.cut(failure);
      if (this.#inflow.failure !== undefined) announce();
    });
  }

  tryRead(into: Uint8Array): number | typeof WouldBlock {
    checkBytes("into", into);
    this.checkOpen();
    return this.#inflow.tryRead(into);
  }

  read(into: Uint8Array, options?: WaitOptions): Promise<number> {
    return readSome(this, into, options);
  }

  protected events(): EventMask {
    return this.#inflow.events() | (this.#inflow.ended ? EventHUp : 0);
  }

  protected release(): void {
    this.#stream.destroy();
    this.#inflow.discard();
  }
}

class StreamWriter extends Adapter implements ByteWriter {
  readonly #outflow: Outflow;

  constructor(stream: Writable) {
    super();
    this.#outflow = new Outflow(stream, (events) => this.notify(events));
    whenGone(stream, (failure) => {
      this.#outflow.cut(failure);
      this.notify(this.events());
    });
  }

  tryWrite(bytes: Uint8Array): number | typeof WouldBlock {
    checkBytes("bytes", bytes);
    this.checkOpen();
    return this.#outflow.tryWrite(bytes);
  }

  write(bytes: Uint8Array, options?: WriteOptions): Promise<void> {
    return writeAll(this, bytes, options);
  }

  protected events(): EventMask {
    return this.#outflow.events() | (this.#outflow.shut ? EventErr : 0);
  }

  protected release(): void {
    this.#outflow.end();
  }
}

/**
 * Turns a Node Readable of bytes or text into a reader. The reader is ready for RdHUp and HUp once the stream has
 * ended. If the stream fails or is destroyed early, the reader is also ready for Err, and every read after the last
 * byte throws. Closing the reader destroys the stream.
 *
 * @throws TypeError if `stream` is not a Node Readable; ErrnoError EBUSY if it has another reader.
 * @example
 * ```ts
 * import { Readable } from "node:stream";
 * import { fromReadable } from "@ring3/epoll/node";
 *
 * const reader = fromReadable(Readable.from(["hello"]));
 * console.log(await reader.read(new Uint8Array(16))); // 5
 * reader.close();
 * ```
 * @category From Node streams
 */
export function fromReadable(stream: Readable): ByteReader & Disposable {
  checkMethods("stream", "a Node Readable", stream, "on", "read", "resume", "destroy");
  checkCanTakeOver(stream);
  return new StreamReader(stream);
}

/**
 * Turns a Node Writable into a writer. The writer is ready for Out until the stream reaches its high-water mark, and
 * again when the stream has drained. Once the stream has failed or closed, the writer is ready for Err, and writes throw
 * the stream's error or EPIPE. Closing the writer ends the stream after the last byte. Use `finished(stream)` to learn
 * whether that succeeded.
 *
 * @throws TypeError if `stream` is not a Node Writable.
 * @example
 * ```ts
 * import { buffer } from "node:stream/consumers";
 * import { createGzip, gunzipSync } from "node:zlib";
 * import { fromWritable } from "@ring3/epoll/node";
 *
 * const gzip = createGzip();
 * const writer = fromWritable(gzip);
 * await writer.write(Buffer.from("hello"));
 * writer.close();
 * console.log(String(gunzipSync(await buffer(gzip)))); // hello
 * ```
 * @category From Node streams
 */
export function fromWritable(stream: Writable): ByteWriter & Disposable {
  checkMethods("stream", "a Node Writable", stream, "on", "write", "end");
  checkStreamFields();
  return new StreamWriter(stream);
}
