import { type DurationLike, Millisecond, Second, type Time } from "@ring3/ktime";
import { scratch } from "@ring3/ktime/internal";
import {
  checkBoolean,
  checkOptions,
  outOfRange,
  toDuration,
  wrongType,
} from "@ring3/waiter/internal/arguments";
import {
  BuiltInCounter,
  builtInCounter,
  type Counter,
  checkCounter,
  systemCounter,
} from "../counter/counter.js";
import { Page } from "./page.js";
import { openReference, type Reference, type ReferenceKind } from "./reference.js";

/**
 * The options of a {@link CalibratedClock}.
 *
 * @category Clock
 */
export interface CalibratedClockOptions {
  /** The clock to follow: `"monotonic"` by default. */
  reference?: Reference | undefined;
  /** The counter to read: `cycleCounter()` by default. Its frequency may be from 1 MHz to 100 GHz. */
  counter?: Counter | undefined;
  /** With `false`, the clock has no timer and never updates itself: call `update` once a second. */
  autoUpdate?: boolean | undefined;
  /** How often this thread renews the coarse time, with `autoUpdate`: from 1 ms to 1 s, the default. */
  coarsePeriod?: DurationLike | undefined;
}

/**
 * Lets another thread attach to a {@link CalibratedClock}. It survives `postMessage` and `workerData`.
 *
 * @category Clock
 */
export interface ClockHandle {
  /** Marks it as a handle. Its other fields are private. */
  readonly kind: "ring3.CalibratedClock";
}

interface HandleContents extends ClockHandle {
  readonly state: ArrayBufferLike;
  readonly hints: ArrayBufferLike;
  readonly reference: ReferenceKind;
  readonly source: string;
  /** Present if the counter is a built-in one. */
  readonly builtIn: { readonly fenced: boolean; readonly reason: string | undefined } | undefined;
}

/** The key under which `attach` passes a handle to the constructor. */
export const attachTo: unique symbol = Symbol("attachTo");

/** A clock's options after checking, with the counter and the reference ready to read. */
export interface Setup {
  readonly handle: ClockHandle;
  readonly page: Page;
  readonly isOwner: boolean;
  readonly kind: ReferenceKind;
  readonly reference: () => Time;
  readonly source: string;
  /** Stores the counter's value in ktime's scratch word. */
  readonly stamp: () => void;
  /** Why the source is permanently "system", if it is. */
  readonly systemReason: string | undefined;
  /** Whether the page's parameters are for this thread's counter. */
  readonly sameCounter: boolean;
  readonly autoUpdate: boolean;
  /** In nanoseconds. */
  readonly coarsePeriod: number;
}

/** Returns the stamp function for `counter`. A read that throws or returns no bigint counts as a reading of zero. */
function stampOf(counter: Counter): () => void {
  if (counter instanceof BuiltInCounter) return counter.stamp;
  checkCounter(counter);
  const first = counter.read();
  if (typeof first !== "bigint") throw wrongType("the result of counter.read()", "a bigint", first);
  return () => {
    try {
      scratch[0] = counter.read();
    } catch {
      scratch[0] = 0n;
    }
  };
}

function kindOf(reference: Reference): ReferenceKind {
  return typeof reference === "function" ? "custom" : reference;
}

/** The reference for an attached clock. It is the owner's, except that a function cannot be sent and must be given. */
function referenceFor(handle: HandleContents, given: Reference | undefined): Reference {
  const reference = given ?? (handle.reference === "custom" ? undefined : handle.reference);
  if (reference !== undefined && kindOf(reference) === handle.reference) return reference;
  const expected = handle.reference === "custom" ? "a function" : `"${handle.reference}"`;
  throw wrongType("reference", `${expected}, as the owner's is`, given);
}

/** The counter for an attached clock. The owner has already decided whether to trust the CPU's counter. */
function counterFor({ builtIn, source }: HandleContents, given: Counter | undefined): Counter {
  if (given === undefined && builtIn !== undefined) {
    const { fenced, reason } = builtIn;
    return reason === undefined ? builtInCounter(fenced, true) : systemCounter(fenced, reason);
  }
  if (given?.source === source) return given;
  throw wrongType("counter", `a Counter with the owner's source, ${JSON.stringify(source)}`, given);
}

/** Throws a TypeError unless `handle` is the handle of a clock. */
export function checkHandle(handle: ClockHandle): void {
  // A handle that went through JSON still has its `kind`, but has lost its shared memory.
  if (handle?.kind !== "ring3.CalibratedClock" || !(handle as HandleContents).hints?.byteLength) {
    throw wrongType("handle", "the handle of a CalibratedClock", handle);
  }
}

/** Checks `options`, and opens the counter and the reference that they name. */
export function setUp(options: (CalibratedClockOptions & { [attachTo]?: ClockHandle }) | undefined): Setup {
  checkOptions(options);
  const { autoUpdate = true, coarsePeriod = Second } = options ?? {};
  checkBoolean("autoUpdate", autoUpdate);
  const period = toDuration("coarsePeriod", coarsePeriod);
  if (period < Millisecond || period > Second)
    throw outOfRange("coarsePeriod", "from 1ms to 1s", coarsePeriod);

  const owners = options?.[attachTo] as HandleContents | undefined;
  const named = owners ? referenceFor(owners, options?.reference) : (options?.reference ?? "monotonic");
  const reference = openReference(named);
  const counter = owners
    ? counterFor(owners, options?.counter)
    : (options?.counter ?? builtInCounter(false, false));
  const stamp = stampOf(counter);
  const builtIn =
    counter instanceof BuiltInCounter ? { fenced: counter.fenced, reason: counter.reason } : undefined;
  const page = new Page(owners?.state, owners?.hints);
  const handle: HandleContents = owners ?? {
    kind: "ring3.CalibratedClock",
    state: page.record.buffer,
    hints: page.hints.buffer,
    reference: kindOf(named),
    source: counter.source,
    builtIn,
  };
  return {
    handle,
    page,
    isOwner: owners === undefined,
    kind: handle.reference,
    reference,
    source: counter.source,
    stamp,
    systemReason: builtIn?.reason,
    sameCounter: counter.source === handle.source,
    autoUpdate,
    coarsePeriod: Number(period),
  };
}
