import { Fifo } from "./fifo.js";
import { Fin, type Segment } from "./packet.js";

/** The size of a connection's receive buffer, and of its send buffer. */
export const BufferSize: number = 1 << 20;

/** The receiving half of a TCP connection: it puts segments in order, and holds their bytes until they are read. */
export class TcpReceiver {
  /** The sequence number that must arrive next. */
  expected = 0;
  available = 0;
  /** Whether the peer's FIN, and everything before it, has arrived. */
  finished = false;
  readonly #chunks = new Fifo<Uint8Array>();
  /** How much of the first chunk has been read. */
  #offset = 0;
  /** Segments that arrived after a gap. A sender never changes the bounds of a segment, so `seq` identifies one. */
  #early: Map<number, Segment> | undefined;
  /** The sequence number up to which the peer has been told that it may send. */
  #advertised = 0;

  /** Whether reads have freed so much room that the peer should be told. */
  get needsWindowUpdate(): boolean {
    return !this.finished && this.expected + BufferSize - this.available - this.#advertised >= BufferSize / 2;
  }

  /** Returns the window for an outgoing segment. */
  advertise(): number {
    const window = BufferSize - this.available;
    this.#advertised = this.expected + window;
    return window;
  }

  /** Takes a segment that has data or a FIN, and returns how many bytes became readable. */
  add(segment: Segment): number {
    if (segment.seq > this.expected) {
      this.#early ??= new Map();
      this.#early.set(segment.seq, segment);
    }
    const before = this.available;
    let next = segment.seq === this.expected ? segment : undefined;
    for (; next !== undefined; next = this.#early?.get(this.expected)) {
      this.#early?.delete(next.seq);
      if ((next.flags & Fin) !== 0) {
        this.finished = true;
        this.expected++;
      } else {
        this.#chunks.push(next.payload);
        this.expected += next.payload.length;
        this.available += next.payload.length;
      }
    }
    return this.available - before;
  }

  /** Removes `count` of the available bytes, and returns them. */
  read(count: number): Uint8Array {
    this.available -= count;
    const parts: Uint8Array[] = [];
    for (let left = count; left > 0; ) {
      const chunk = this.#chunks.peek() as Uint8Array;
      const size = Math.min(left, chunk.length - this.#offset);
      parts.push(size === chunk.length ? chunk : chunk.subarray(this.#offset, this.#offset + size));
      left -= size;
      this.#offset += size;
      if (this.#offset === chunk.length) {
        this.#chunks.shift();
        this.#offset = 0;
      }
    }
    return parts.length === 1 ? (parts[0] as Uint8Array) : Buffer.concat(parts, count);
  }
}
