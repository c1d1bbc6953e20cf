import type { Time } from "@ring3/ktime";
import { SeqRecord, type Values } from "@ring3/seqcount";

const StateLayout = {
  // The parameters. A frequency of zero means that there are none.
  baseTicks: "uint64",
  baseTime: "int64",
  frequency: "float64",
  /** The counter's own frequency, without the correction. */
  measured: "float64",
  error: "int64",
  resets: "uint32",
  /** Counts the times that the clock may have jumped. */
  jumps: "uint32",
  /** Counts the times that the clock had to follow its reference back. */
  rewinds: "uint32",
  /** The fault for which the counter has been given up, or zero. */
  givenUp: "uint32",
} as const;

/** What the owner of a clock tells its readers. */
export type State = Values<typeof StateLayout>;

/** The index in {@link Page.hints} of a count of the states published. */
export const Generation = 0;
/** The index in {@link Page.hints} of a count of the coarse times published. */
export const CoarseGeneration = 1;
/** The hints are followed by the coarse time, in the same buffer. */
const HintBytes = 8;

/** The memory that the threads of one clock share. */
export class Page {
  readonly record: SeqRecord<typeof StateLayout>;
  /**
   * Counters that tell a reader to reload the record or the coarse time. They are read without `Atomics`, which would
   * cost as much as the cycle counter saves. A reader that sees a change late goes on with values that are still valid.
   */
  readonly hints: Int32Array;
  readonly #coarse: BigInt64Array;

  /** A new page, or the one in the buffers that another thread has sent. */
  constructor(state?: ArrayBufferLike, hints?: ArrayBufferLike) {
    this.record = new SeqRecord(StateLayout, state);
    // Use the same kind of buffer as the record, which is shared if the runtime has SharedArrayBuffer.
    const Memory = this.record.buffer.constructor as new (byteLength: number) => ArrayBufferLike;
    this.hints = new Int32Array(hints ?? new Memory(HintBytes + 8), 0, HintBytes / 4);
    this.#coarse = new BigInt64Array(this.hints.buffer, HintBytes, 1);
  }

  publish(state: State): void {
    this.record.store(state);
    Atomics.add(this.hints, Generation, 1);
  }

  loadCoarse(): Time {
    return Atomics.load(this.#coarse, 0);
  }

  /** Replaces the coarse time, unless another thread has done so since it was `seen`. */
  replaceCoarse(seen: Time, time: Time): void {
    Atomics.compareExchange(this.#coarse, 0, seen, time);
    Atomics.add(this.hints, CoarseGeneration, 1);
  }
}
