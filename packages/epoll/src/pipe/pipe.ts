import type { ByteReader, ByteWriter } from "@ring3/waiter";
import { checkOptions } from "@ring3/waiter/internal/arguments";
import { toCapacity } from "../event-poll/limits.js";
import { PipeReadEnd, PipeState, PipeWriteEnd } from "./pipe-ends.js";

/**
 * The options of a pipe, and of each direction of an in-memory connection.
 *
 * @category Pipes
 */
export interface PipeOptions {
  /**
   * The size in bytes: 64 KiB by default, and 16 MiB at most. It is rounded up to a power of two, and to at least
   * 4,096.
   */
  capacity?: number | undefined;
}

/**
 * The members that both ends of a pipe have. Once the end is closed, each of them throws EBADF.
 *
 * @category Pipes
 */
export interface PipeEnd extends Disposable {
  /** The number of unread bytes, as FIONREAD reports it. */
  readonly available: number;
  /** The pipe's size in bytes. Room is counted in slots of 4,096, so a pipe can be full with fewer bytes. */
  readonly capacity: number;
  /**
   * Changes the capacity, as F_SETPIPE_SZ does, and returns the capacity after rounding up.
   *
   * @throws ErrnoError EBUSY if the unread bytes would not fit, and EINVAL for a size past the limit.
   */
  resize(capacity: number): number;
}

/**
 * The end of a pipe to read from. It is ready for In while there are bytes, and for HUp once no writer is left.
 *
 * @category Pipes
 */
export interface PipeReader extends ByteReader, PipeEnd {}

/**
 * The end of a pipe to write to. A write of up to 4,096 bytes is taken whole or not at all. It is ready for Out
 * while a slot is free, and for Err once no reader is left; writes then fail with EPIPE.
 *
 * @category Pipes
 */
export interface PipeWriter extends ByteWriter, PipeEnd {}

/** Checks `options`, and returns the capacity. */
export function capacityOf(options: PipeOptions | undefined): number {
  checkOptions(options);
  return toCapacity(options?.capacity);
}

/**
 * Creates a pipe in memory, as pipe(2) does, and returns its reader and its writer.
 *
 * @throws TypeError or ErrnoError EINVAL for a wrong capacity.
 *
 * @example
 * ```ts
 * import { pipe } from "@ring3/epoll";
 *
 * const [reader, writer] = pipe();
 * await writer.write(Buffer.from("hello"));
 * writer.close();
 * const buffer = Buffer.alloc(16);
 * console.log(await reader.read(buffer), await reader.read(buffer)); // 5 0
 * ```
 *
 * @category Pipes
 */
export function pipe(options?: PipeOptions): [PipeReader, PipeWriter] {
  const state = new PipeState(capacityOf(options));
  return [new PipeReadEnd(state), new PipeWriteEnd(state)];
}
