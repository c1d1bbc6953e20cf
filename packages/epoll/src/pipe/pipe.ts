import type { ByteReader, ByteWriter } from "@ring3/waiter";
import { checkOptions } from "@ring3/waiter/internal";
import { toCapacity } from "../event-poll/limits.js";
import { PipeReadEnd, PipeState, PipeWriteEnd } from "./pipe-ends.js";

/** The options of a pipe, and of each direction of an in-memory connection. */
export interface PipeOptions {
  /** Its size in bytes: 64 KiB by default, and 16 MiB at most. It is rounded up to a power of two, and to 4,096. */
  capacity?: number | undefined;
}

/** What either end of a pipe can do. Once the end is closed, each member throws EBADF. */
export interface PipeEnd extends Disposable {
  /** The number of unread bytes, as FIONREAD gives it. */
  readonly available: number;
  /** The pipe's size in bytes. Room is counted in slots of 4,096, so it can be full with fewer. */
  readonly capacity: number;
  /**
   * Changes the capacity, as F_SETPIPE_SZ does, and gives what it was rounded up to.
   *
   * @throws ErrnoError EBUSY if the unread bytes would not fit, and EINVAL for a size past the limit.
   */
  resize(capacity: number): number;
}

/** The end of a pipe to read from. It is ready for In while there are bytes, and for HUp once no writer is left. */
export interface PipeReader extends ByteReader, PipeEnd {}

/**
 * The end of a pipe to write to. A write of up to 4,096 bytes is taken whole or not at all. It is ready for Out
 * while a slot is free, and for Err once no reader is left; writes then fail with EPIPE.
 */
export interface PipeWriter extends ByteWriter, PipeEnd {}

/** The capacity that `options` asks for. */
export function capacityOf(options: PipeOptions | undefined): number {
  checkOptions(options);
  return toCapacity(options?.capacity);
}

/**
 * The two ends of a new pipe in memory, as pipe(2) gives them.
 *
 * @throws TypeError or ErrnoError EINVAL for a wrong capacity.
 */
export function pipe(options?: PipeOptions): [PipeReader, PipeWriter] {
  const state = new PipeState(capacityOf(options));
  return [new PipeReadEnd(state), new PipeWriteEnd(state)];
}
