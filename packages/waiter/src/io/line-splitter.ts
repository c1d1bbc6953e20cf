import { ErrnoError } from "../errors.js";
import type { ReadBuffer } from "./read-buffer.js";

const LF = 10;
const CR = 13;
/** The most bytes to decode ahead. A line that the caller keeps may hold its whole batch in memory. */
const MaxBatch = 16_384;

/** Made on first use. `ignoreBOM` keeps a byte order mark, which would otherwise vanish from the start of any batch. */
let decoder: InstanceType<typeof TextDecoder> | undefined;

function decode(bytes: Uint8Array): string {
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(bytes);
}

/**
 * Takes lines from the front of a buffer. A call to the decoder costs more than a short line does, so many lines are
 * decoded as one batch. Their bytes stay in the buffer until the last is taken, because the caller may switch to
 * reading bytes at any line.
 */
export class LineSplitter {
  readonly #buffer: ReadBuffer;
  readonly #limit: number;
  /** The decoded lines, each with its LF. Empty when there is no batch. */
  #batch = "";
  #batchBytes = 0;
  /** Where the next line starts in the batch. */
  #position = 0;
  /** How many bytes have been taken as lines in a row. It bounds the next batch, and so the work that can be wasted. */
  #streak = 0;
  /** How many bytes at the front of the buffer are known to hold no LF. */
  #scanned = 0;

  constructor(buffer: ReadBuffer, limit: number) {
    this.#buffer = buffer;
    this.#limit = limit;
  }

  /** Takes the next line, or returns undefined if the buffer holds no LF. Throws EMSGSIZE if the line is too long. */
  take(): string | undefined {
    if (this.#batchBytes === 0 && !this.#decodeBatch()) return undefined;
    const batch = this.#batch;
    const start = this.#position;
    const end = batch.indexOf("\n", start);
    this.#position = end + 1;
    if (end + 1 === batch.length) this.#endBatch(this.#batchBytes);
    return batch.slice(start, end > start && batch.charCodeAt(end - 1) === CR ? end - 1 : end);
  }

  /** Takes the last line of a stream that did not end with LF. Returns undefined if the buffer is empty. */
  takeRest(): string | undefined {
    const { length } = this.#buffer;
    if (length === 0) return undefined;
    this.#checkLength(length);
    const line = decode(this.#buffer.view());
    this.#endBatch(length);
    return line;
  }

  /** Makes the buffer start right after the last line taken. Call it before consuming bytes in any other way. */
  rewind(): void {
    this.#streak = this.#scanned = 0;
    if (this.#batchBytes === 0) return;
    const bytes = this.#buffer.view();
    let taken = 0;
    for (let at = 0; at < this.#position; at = this.#batch.indexOf("\n", at) + 1) {
      taken = bytes.indexOf(LF, taken) + 1;
    }
    this.#endBatch(taken);
    this.#streak = 0;
  }

  /** Decodes the first line, and the whole lines after it that fit in a batch. Returns false if there is no line. */
  #decodeBatch(): boolean {
    if (this.#scanned === this.#buffer.length) return false;
    const bytes = this.#buffer.view();
    const first = bytes.indexOf(LF, this.#scanned);
    this.#scanned = first === -1 ? bytes.length : first;
    // A CR at the end of the buffer does not count either, since an LF may follow.
    this.#checkLength(bytes[this.#scanned - 1] === CR ? this.#scanned - 1 : this.#scanned);
    if (first === -1) return false;
    // A batch is no longer than the limit, so its other lines need no check.
    const ahead = Math.min(this.#streak, this.#limit);
    this.#batchBytes = (ahead > first ? bytes.lastIndexOf(LF, ahead) : first) + 1;
    this.#batch = decode(bytes.subarray(0, this.#batchBytes));
    return true;
  }

  #endBatch(bytesTaken: number): void {
    this.#buffer.skip(bytesTaken);
    this.#streak = Math.min(this.#streak + bytesTaken, MaxBatch);
    this.#batch = "";
    this.#batchBytes = this.#position = this.#scanned = 0;
  }

  #checkLength(length: number): void {
    if (length <= this.#limit) return;
    throw new ErrnoError("EMSGSIZE", `the line is longer than the reader's limit of ${this.#limit} bytes`);
  }
}
