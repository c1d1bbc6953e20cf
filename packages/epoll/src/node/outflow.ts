import { Socket } from "node:net";
import type { Writable } from "node:stream";
import { ErrnoError, type EventMask, EventOut, WouldBlock } from "@ring3/waiter";
import { toErrno } from "./failure.js";

/** The largest chunk passed to the stream, and therefore the most by which it can exceed its high-water mark. */
const SliceSize = 256 * 1024;
/** Below this size a copy comes from Node's pool, at little cost. */
const PooledSize = 4096;

/** A buffer of one slice that no stream refers to. It is reused because allocating costs several times more than copying. */
let spare: Buffer | undefined;

/** Whether `stream` passes its writes straight to the kernel. A PassThrough or a TLS socket may keep a written chunk. */
export function isPlainSocket(stream: Writable): stream is Socket {
  return Object.getPrototypeOf(stream) === Socket.prototype;
}

/** The writing half of a Node stream. */
export class Outflow {
  /** Whether the stream accepts no more bytes. */
  shut: boolean;
  /** The error that the stream failed with. Writes throw it. */
  failure: ErrnoError | undefined;
  readonly #stream: Writable;
  readonly #isPlain: boolean;
  /** True from the write that reaches the high-water mark until the stream has drained. */
  #full: boolean;

  constructor(stream: Writable, notify: (events: EventMask) => void) {
    this.#stream = stream;
    this.#isPlain = isPlainSocket(stream);
    this.shut = stream.writableEnded || stream.writable === false;
    this.#full = stream.writableNeedDrain && stream.writableLength > 0;
    const onRoom = (): void => {
      if (!this.#full) return;
      this.#full = false;
      notify(EventOut);
    };
    stream.on("drain", onRoom);
    // A stream that its owner has ended emits "finish" instead of "drain".
    stream.on("finish", onRoom);
  }

  events(): EventMask {
    return this.shut || !this.#full ? EventOut : 0;
  }

  /** A write is short only if it fills the stream, so an edge of Out always follows one. */
  tryWrite(bytes: Uint8Array): number | typeof WouldBlock {
    if (!this.#isOpen()) throw this.#refusal();
    if (bytes.length === 0) return 0;
    if (this.#full) return WouldBlock;
    let count = 0;
    do {
      const slice = bytes.length <= SliceSize ? bytes : bytes.subarray(count, count + SliceSize);
      this.#send(slice);
      count += slice.length;
    } while (count < bytes.length && !this.#full && this.#isOpen());
    return count;
  }

  /** Ends the stream after what has been written. */
  end(): void {
    const wasOpen = this.#isOpen();
    this.shut = true;
    if (wasOpen) this.#stream.end();
  }

  /** Records that the stream has failed or closed. */
  cut(failure: ErrnoError | undefined): void {
    this.shut = true;
    this.failure = failure;
  }

  /** Asks the stream too, because its events arrive some ticks after its state changes. */
  #isOpen(): boolean {
    const stream = this.#stream;
    return !this.shut && stream.writable !== false && !stream.destroyed && !stream.writableEnded;
  }

  #refusal(): ErrnoError {
    // Until `cut` is called, the error is only on the stream.
    const errored = this.shut ? null : this.#stream.errored;
    return this.failure ?? (errored ? toErrno(errored) : new ErrnoError("EPIPE", "the stream takes no more"));
  }

  /** Writes a copy, because the stream may keep the chunk and the caller may reuse the array. */
  #send(bytes: Uint8Array): void {
    const stream = this.#stream;
    const { length } = bytes;
    let lent: Buffer | undefined;
    if (this.#isPlain && length >= PooledSize && stream.writableLength === 0) {
      lent = spare ?? Buffer.allocUnsafeSlow(SliceSize);
      spare = undefined;
    }
    const copy = lent === undefined ? Buffer.allocUnsafe(length) : lent.subarray(0, length);
    copy.set(bytes);
    const hasRoom = stream.write(copy);
    if (stream.writableLength > 0) this.#full = !hasRoom;
    else if (lent !== undefined) spare = lent;
  }
}
