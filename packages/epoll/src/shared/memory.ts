import { wrongType } from "@ring3/waiter/internal/arguments";
import { Bell } from "./bell.js";

/**
 * What another thread needs in order to attach to a shared source. It can be sent with `postMessage` or
 * `workerData`, but not as JSON, and not to another process.
 *
 * @category Workers
 */
export interface SharedHandle {
  /** Which class attaches to it. */
  readonly kind: "SharedEventFd" | "SharedPipeReader" | "SharedPipeWriter";
  /** The memory. Its layout is private. */
  readonly buffer: SharedArrayBuffer;
}

// A source's memory, in cache lines of 64 bytes, so that the two sides mostly write to different ones.
//
//     0   magic
//    64   readable bell | WriteSide | WriterClaim | an eventfd's count
//   128   writable bell | ReadSide  | ReaderClaim
//   192   a pipe's bytes
//
// The last byte of a magic number is the version of the layout.

const EventFdMagic = 0x7233_6501;
const PipeMagic = 0x7233_7001;
const ReadableBell = 64;
const WritableBell = 128;

/** The index of the word that holds {@link Ended} and, above that bit, the bytes ever written to a pipe. */
export const WriteSide = 20;
/** The index of the word that is set once some object is a pipe's writer. */
export const WriterClaim = 21;
/** Like {@link WriteSide}, for the bytes ever read. */
export const ReadSide = 36;
/** Like {@link WriterClaim}, for the reader. */
export const ReaderClaim = 37;
/** The index of the word that is set in an eventfd that is a semaphore. */
export const Semaphore = 1;
/** The byte offset of an eventfd's count. */
export const CountOffset = 88;
/** The byte offset of a pipe's bytes. */
export const HeaderBytes = 192;
/** The bit that is set in a side's word once that side is closed or hung up. It is never cleared. */
export const Ended = 1;

function magicOf(kind: SharedHandle["kind"]): number {
  return kind === "SharedEventFd" ? EventFdMagic : PipeMagic;
}

/** Allocates the memory of a new source with room for `capacity` bytes, and returns its handle. */
export function newHandle(kind: SharedHandle["kind"], capacity: number): SharedHandle {
  const buffer = new SharedArrayBuffer(HeaderBytes + capacity);
  Atomics.store(new Int32Array(buffer), 0, magicOf(kind));
  return { kind, buffer };
}

function isHandle(handle: SharedHandle): boolean {
  const buffer = handle?.buffer;
  if (buffer?.[Symbol.toStringTag] !== "SharedArrayBuffer" || buffer.byteLength < HeaderBytes) return false;
  if (Atomics.load(new Int32Array(buffer, 0, 1), 0) !== magicOf(handle.kind)) return false;
  const capacity = buffer.byteLength - HeaderBytes;
  if (handle.kind === "SharedEventFd") return capacity === 0;
  const isEnd = handle.kind === "SharedPipeReader" || handle.kind === "SharedPipeWriter";
  return isEnd && capacity > 0 && (capacity & (capacity - 1)) === 0;
}

/** One thread's view of the memory behind a handle. */
export class Memory {
  readonly handle: SharedHandle;
  readonly words: Int32Array;
  /** Rings after a write, and at a hang-up. */
  readonly readable: Bell;
  /** Rings after a read that makes room, and at a hang-up. */
  readonly writable: Bell;

  /** Throws a TypeError unless `handle` is a handle, and of `kind` if that is given. */
  constructor(handle: SharedHandle, kind?: SharedHandle["kind"]) {
    if (!isHandle(handle))
      throw wrongType("handle", `the \`handle\` of a ${kind ?? "shared source"}`, handle);
    if (kind !== undefined && handle.kind !== kind) {
      throw new TypeError(`handle must be the \`handle\` of a ${kind}; got that of a ${handle.kind}`);
    }
    const { buffer } = handle;
    this.handle = Object.freeze({ kind: handle.kind, buffer });
    this.words = new Int32Array(buffer, 0, HeaderBytes / 4);
    this.readable = new Bell(buffer, ReadableBell);
    this.writable = new Bell(buffer, WritableBell);
  }

  /** Ends the handle's side, for every thread. */
  hangUp(): void {
    Atomics.or(this.words, this.handle.kind === "SharedPipeReader" ? ReadSide : WriteSide, Ended);
    // Ring even if the side had already ended, because the thread that ended it may have been terminated before ringing.
    this.readable.ring();
    this.writable.ring();
  }
}
