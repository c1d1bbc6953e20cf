import {
  type ByteReader,
  type ByteWriter,
  EventIn,
  type EventMask,
  EventOut,
  type WouldBlock,
} from "@ring3/waiter";

/**
 * One operation on its way through a fault. A `read` or `write` that waits makes a new call for each attempt.
 *
 * @category Custom faults
 */
export interface Call {
  /** The operation that was called. */
  readonly operation: "read" | "write" | "closeWrite" | "close";
  /** The array to read into, or the bytes to write; empty for the other operations. `before` may replace it. */
  bytes: Uint8Array;
  /** What a read or write returns. If `before` sets it, the operation is not run. `after` may replace it. */
  result: number | typeof WouldBlock | undefined;
  /** What the operation throws, unless it is undefined. Hooks set it as they set `result`, and it takes precedence. */
  error: unknown;
  /** Sets `error` to an ErrnoError with `code`, such as `"EIO"`. */
  fail(code: string): void;
}

/**
 * The callbacks that make up a fault. If a hook throws, the call fails with that error.
 *
 * @category Custom faults
 */
export interface FaultHooks {
  /** Called before each operation. */
  before?: ((call: Call) => void) | undefined;
  /** Called after each operation, including one that failed or was not run. */
  after?: ((call: Call) => void) | undefined;
  /** Receives all the events that hold for the target, and returns the events to report. */
  readiness?: ((events: EventMask) => EventMask) | undefined;
}

/**
 * The target that a fault wraps, and the means to wake the watchers of its wrapper.
 *
 * @category Custom faults
 */
export interface FaultSite {
  /** What the fault wraps. Calls on it do not pass through the fault's hooks. */
  readonly target: ByteReader | ByteWriter;
  /** Wakes the watchers of the wrapper. A fault that makes a call block must call this once the call can go ahead. */
  notify(events: EventMask): void;
}

/**
 * A fault is a set of hooks, or a function that returns new hooks for each target so that they can keep state.
 *
 * @category Custom faults
 */
export type Fault = FaultHooks | ((site: FaultSite) => FaultHooks);

/** Returns the event that `call` waits for if it blocks, or 0 if it cannot block. */
export function eventOf(call: Call): EventMask {
  if (call.bytes.length === 0) return 0;
  return call.operation === "read" ? EventIn : EventOut;
}
