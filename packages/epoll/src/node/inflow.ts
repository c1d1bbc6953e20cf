import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { currentClock, monotonicClock } from "@ring3/ktime";
import { ErrnoError, EventErr, EventIn, type EventMask, EventRdHUp, WouldBlock } from "@ring3/waiter";
import { append, type Linked, type List, unlink } from "@ring3/waiter/internal";
import { describe } from "@ring3/waiter/internal/arguments";
import { newBatchId, notifyInBatch } from "./batch.js";
import { errorBehindEnd } from "./failure.js";
import { checkHandleFields, checkStreamFields, hasOnread } from "./internals.js";

/** The stream is paused while more than this is unread. It holds several reads, so that they can leave as one write. */
const Capacity = 256 * 1024;

interface Chunk extends Linked<Chunk> {
  bytes: Uint8Array;
}

const takenOver = new WeakSet<Readable>();

/**
 * Throws if an adapter cannot read `stream` correctly. Two adapters would each get every byte, and a "readable"
 * listener stops the flow.
 */
export function checkCanTakeOver(stream: Readable): void {
  checkStreamFields();
  checkHandleFields(stream);
  if (takenOver.has(stream)) throw new ErrnoError("EBUSY", "the stream has been taken over already");
  if (stream.listenerCount("readable") > 0) {
    throw new ErrnoError("EBUSY", 'the stream is being read by an iterator or a "readable" listener');
  }
}

/** The reading half of a Node stream: a receive queue that the stream fills. */
export class Inflow {
  /** The number of bytes unread. */
  length = 0;
  /** Whether the stream will deliver no more bytes. */
  ended: boolean;
  /** The error that cut the stream short. A read throws it after the last byte. */
  failure: ErrnoError | undefined;
  readonly #stream: Readable;
  readonly #notify: (events: EventMask) => void;
  readonly #chunks: List<Chunk> = { head: null, tail: null };
  /** Only sockets outside a simulation have one. A simulation would look idle while a batch is held. */
  readonly #batchId: number | undefined;
  /** Whether an `onread` callback takes the bytes. The adapter of such a socket can still write. */
  readonly #hasOnread: boolean;
  #inBatch = false;
  #paused = false;

  constructor(stream: Readable, notify: (events: EventMask) => void, onEnd: () => void) {
    takenOver.add(stream);
    this.#stream = stream;
    this.#notify = notify;
    this.#hasOnread = hasOnread(stream);
    const isSimulated = currentClock() !== monotonicClock;
    this.#batchId = stream instanceof Socket && !isSimulated ? newBatchId() : undefined;
    // A write-only socket, such as a child's stdin, never emits "end".
    this.ended = stream.readableEnded || (!stream.readable && !stream.destroyed && !stream.errored);
    if (stream.readableEnded) this.failure = errorBehindEnd(stream);
    stream.on("data", this.#onData);
    stream.on("end", () => {
      if (this.ended) return;
      this.ended = true;
      this.failure = errorBehindEnd(stream);
      onEnd();
    });
    stream.resume();
  }

  events(): EventMask {
    if (this.ended) return EventIn | EventRdHUp | (this.failure === undefined ? 0 : EventErr);
    return this.length > 0 ? EventIn : 0;
  }

  tryRead(into: Uint8Array): number | typeof WouldBlock {
    if (into.length === 0) return 0;
    if (this.length === 0) {
      if (this.#hasOnread) {
        throw new ErrnoError(
          "EBUSY",
          "the socket is read by its onread callback; create it without that option",
        );
      }
      if (this.failure !== undefined) throw this.failure;
      return this.ended ? 0 : WouldBlock;
    }
    const chunks = this.#chunks;
    let count = 0;
    for (let chunk = chunks.head; chunk !== null && count < into.length; chunk = chunks.head) {
      const { bytes } = chunk;
      const room = into.length - count;
      if (bytes.length <= room) {
        into.set(bytes, count);
        count += bytes.length;
        unlink(chunks, chunk);
      } else {
        into.set(bytes.subarray(0, room), count);
        count += room;
        chunk.bytes = bytes.subarray(room);
      }
    }
    this.length -= count;
    if (this.#paused && this.length <= Capacity) {
      this.#paused = false;
      this.#stream.resume();
    }
    return count;
  }

  /** Records that the stream has failed or closed. The bytes in its buffer are kept for reading. */
  cut(failure: ErrnoError | undefined): void {
    if (this.ended) return;
    const stream = this.#stream;
    stream.off("data", this.#onData);
    while (stream.readableLength > 0 && this.#store(stream.read())) {}
    this.ended = true;
    this.failure = failure ?? new ErrnoError("ECONNRESET", "the stream was destroyed before its end");
  }

  /** Drops the unread bytes, and stops collecting new ones. */
  discard(): void {
    this.#chunks.head = this.#chunks.tail = null;
    this.length = 0;
    this.ended = true;
    this.#stream.off("data", this.#onData);
    this.#stream.resume();
  }

  readonly #onData = (chunk: unknown): void => {
    if (!this.#store(chunk)) {
      const problem = `the stream must give bytes or text; got ${describe(chunk)}`;
      this.#stream.off("data", this.#onData);
      this.ended = true;
      this.failure = new ErrnoError("EINVAL", problem);
      this.#stream.destroy();
    } else if (this.length > Capacity) {
      this.#paused = true;
      this.#stream.pause();
    }
    if (this.#batchId === undefined || this.#paused) {
      this.#notify(EventIn);
    } else if (!this.#inBatch) {
      this.#inBatch = true;
      notifyInBatch(this.#batchId, this.#notifyArrival);
    }
  };

  readonly #notifyArrival = (): void => {
    this.#inBatch = false;
    if (this.length > 0) this.#notify(EventIn);
  };

  /** Queues `chunk` if it is bytes or text, and returns whether it was. */
  #store(chunk: unknown): boolean {
    const view =
      typeof chunk === "string" ? Buffer.from(chunk, this.#stream.readableEncoding ?? "utf8") : chunk;
    if (!ArrayBuffer.isView(view)) return false;
    const bytes = Buffer.isBuffer(view) ? view : Buffer.from(view.buffer, view.byteOffset, view.byteLength);
    if (bytes.length > 0) append(this.#chunks, { bytes, prev: null, next: null });
    this.length += bytes.length;
    return true;
  }
}
