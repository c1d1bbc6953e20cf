import {
  type ByteReader,
  type ByteWriter,
  EventIn,
  type EventMask,
  EventOut,
  type WouldBlock,
} from "@ring3/waiter";

/** One operation on its way through a fault. A `read` or `write` that waits makes one for each attempt. */
export interface Call {
  /** What was called. */
  readonly operation: "read" | "write" | "closeWrite" | "close";
  /** The array to read into, or the bytes to write; empty for the other operations. `before` may replace it. */
  bytes: Uint8Array;
  /** What a read or write gives. If `before` sets it the operation is not run, and `after` may replace it. */
  result: number | typeof WouldBlock | undefined;
  /** What the operation throws, unless it is undefined. It is set and replaced as `result` is, and wins over it. */
  error: unknown;
  /** Sets `error` to an ErrnoError with `code`, such as `"EIO"`. */
  fail(code: string): void;
}

/** What a fault does. A hook that throws fails the call. */
export interface FaultHooks {
  /** Called before each operation. */
  before?: ((call: Call) => void) | undefined;
  /** Called after each operation, also one that failed or was not run. */
  after?: ((call: Call) => void) | undefined;
  /** Gets all the events that hold for the target, and gives those to report. */
  readiness?: ((events: EventMask) => EventMask) | undefined;
}

/** The place where a fault has been put. */
export interface FaultSite {
  /** What the fault wraps. Calls on it do not pass through the fault's hooks. */
  readonly target: ByteReader | ByteWriter;
  /** Wakes the watchers of the wrapper. A fault that makes a call block must do this when it would block no more. */
  notify(events: EventMask): void;
}

/** Hooks, or a function that makes hooks for each reader, writer or connection, so that they can keep state. */
export type Fault = FaultHooks | ((site: FaultSite) => FaultHooks);

/** The event that `call` waits for if it would block, or 0 if it cannot. */
export function eventOf(call: Call): EventMask {
  if (call.bytes.length === 0) return 0;
  return call.operation === "read" ? EventIn : EventOut;
}
