import {
  Entry,
  ErrnoError,
  EventErr,
  EventHUp,
  EventIn,
  type EventMask,
  EventOut,
  Queue,
  type WaitOptions,
  WouldBlock,
  type WriteOptions,
} from "@ring3/waiter";
import { readSome, writeAll } from "@ring3/waiter/internal";
import { checkBytes, KnownEvents } from "@ring3/waiter/internal/arguments";
import { Endpoint } from "../endpoint.js";
import { checkPositive, MaxCapacity, roundSize } from "../event-poll/limits.js";
import { wakeAllInterests } from "../event-poll/source-watch.js";
import { runAll } from "../run-all.js";
import { PipeBuffer } from "./pipe-buffer.js";

/** Tells an end that Linux would wake its epolls without naming an event. The end's watchers never see this bit. */
export const UnnamedWakeUp = 0x4000_0000;

/** The readers of a pipe, or its writers: an entry for each open end. */
export class Side extends Queue {
  /** How many ends have ever been opened. */
  opened = 0;
}

/** What the ends of one pipe share. */
export class PipeState {
  readonly buffer: PipeBuffer;
  readonly readers: Side = new Side();
  readonly writers: Side = new Side();

  constructor(capacity: number) {
    this.buffer = new PipeBuffer(capacity);
  }

  get abandoned(): boolean {
    return this.readers.isEmpty() && this.writers.isEmpty();
  }
}

abstract class End extends Endpoint {
  protected readonly pipe: PipeState;
  readonly #side: Side;
  readonly #entry = new Entry(KnownEvents | UnnamedWakeUp, (events) => {
    if (events & UnnamedWakeUp)
      runAll([() => wakeAllInterests(this), () => this.watchers.notify(events & ~UnnamedWakeUp)]);
    else this.watchers.notify(events);
  });

  constructor(pipe: PipeState, side: Side) {
    super();
    this.pipe = pipe;
    this.#side = side;
    side.eventRegister(this.#entry);
    side.opened++;
  }

  get available(): number {
    this.checkOpen();
    return this.pipe.buffer.length;
  }

  get capacity(): number {
    this.checkOpen();
    return this.pipe.buffer.capacity;
  }

  resize(bytes: number): number {
    this.checkOpen();
    checkPositive("capacity", bytes, MaxCapacity);
    const capacity = roundSize(bytes);
    const { buffer, writers } = this.pipe;
    if (buffer.used > capacity) {
      throw new ErrnoError("EBUSY", `the unread bytes take up ${buffer.used}; got a capacity of ${capacity}`);
    }
    buffer.capacity = capacity;
    writers.notify(buffer.full ? UnnamedWakeUp : UnnamedWakeUp | EventOut);
    return capacity;
  }

  protected release(): void {
    const { buffer, readers, writers } = this.pipe;
    this.#side.eventUnregister(this.#entry);
    if (this.pipe.abandoned) {
      buffer.clear();
    } else if (this.#side.isEmpty()) {
      // In and Out are added for watchers that only want to know when a call would no longer wait.
      if (this.#side === writers) readers.notify(EventHUp | EventIn);
      else writers.notify(EventErr | EventOut);
    } else if (readers.isEmpty() || writers.isEmpty()) {
      this.#side.notify(UnnamedWakeUp);
    }
  }
}

/** Implements `PipeReader`. */
export class PipeReadEnd extends End {
  /**
   * How many writers had ever opened when this reader did, or -1 if one was open then. A reader that opens without
   * a writer is not hung up until a writer has opened and closed.
   */
  readonly #writersBefore: number;

  constructor(pipe: PipeState) {
    super(pipe, pipe.readers);
    this.#writersBefore = pipe.writers.isEmpty() ? pipe.writers.opened : -1;
  }

  tryRead(into: Uint8Array): number | typeof WouldBlock {
    checkBytes("into", into);
    this.checkOpen();
    const { buffer, writers } = this.pipe;
    if (into.length === 0) return 0;
    if (buffer.length === 0) return writers.isEmpty() ? 0 : WouldBlock;
    const wasFull = buffer.full;
    const count = buffer.read(into);
    if (wasFull && !buffer.full) writers.notify(EventOut);
    return count;
  }

  read(into: Uint8Array, options?: WaitOptions): Promise<number> {
    return readSome(this, into, options);
  }

  protected events(): EventMask {
    const { buffer, writers } = this.pipe;
    const hungUp = writers.isEmpty() && writers.opened !== this.#writersBefore;
    return (buffer.length > 0 ? EventIn : 0) | (hungUp ? EventHUp : 0);
  }
}

/** Implements `PipeWriter`. */
export class PipeWriteEnd extends End {
  constructor(pipe: PipeState) {
    super(pipe, pipe.writers);
  }

  tryWrite(bytes: Uint8Array): number | typeof WouldBlock {
    checkBytes("bytes", bytes);
    this.checkOpen();
    const { buffer, readers } = this.pipe;
    if (bytes.length === 0) return 0;
    if (readers.isEmpty()) throw new ErrnoError("EPIPE", "the pipe has no reader");
    const count = buffer.write(bytes);
    readers.notify(EventIn);
    return count === 0 ? WouldBlock : count;
  }

  write(bytes: Uint8Array, options?: WriteOptions): Promise<void> {
    return writeAll(this, bytes, options);
  }

  protected events(): EventMask {
    const { buffer, readers } = this.pipe;
    return (buffer.full ? 0 : EventOut) | (readers.isEmpty() ? EventErr : 0);
  }
}
