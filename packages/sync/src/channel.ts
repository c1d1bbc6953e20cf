import {
  type Entry,
  ErrnoError,
  EventHUp,
  EventIn,
  type EventMask,
  EventOut,
  Queue,
  type Waitable,
  type WaitOptions,
  WouldBlock,
} from "@ring3/waiter";
import { currentScope, limitsOf } from "@ring3/waiter/internal";
import { checkInteger, wrongType } from "@ring3/waiter/internal/arguments";
import { type Case, OperationCase } from "./case.js";
import { ChannelIterator } from "./channel-iterator.js";
import { Closed, Line } from "./line.js";
import { type LineOperation, perform, waitInLine } from "./perform.js";
import { Ring } from "./ring.js";

/** What every send that did not have to wait returns. */
const sent = Promise.resolve();

function unlessClosed<T>(outcome: unknown): T {
  if (outcome === Closed) throw new ErrnoError("EPIPE", "the channel is closed");
  return outcome as T;
}

function checkValue(value: unknown): void {
  // The `typeof` is for speed: V8 compares a value of unknown type with an imported symbol through a call.
  if (typeof value === "symbol" && value === WouldBlock)
    throw wrongType("value", "something other than WouldBlock", value);
}

/**
 * A queue of values between tasks, as in Go. Senders wait while it is full and receivers wait while it is empty,
 * each in order of arrival. A call that is aborted or times out has sent or received nothing.
 *
 * Any value can be sent, `undefined` included, except the `WouldBlock` symbol. A promise is passed on as it is, but
 * {@link receive} resolves with it, so awaiting `receive` also awaits that promise.
 *
 * @example
 * ```ts
 * import { Channel } from "@ring3/sync";
 *
 * const words = new Channel<string>(2);
 * await words.send("hello");
 * await words.send("world");
 * words.close();
 * for await (const word of words) console.log(word);
 * ```
 * @category Channels
 */
export class Channel<T> implements Waitable, AsyncIterable<T>, Disposable {
  readonly #capacity: number;
  readonly #buffer = new Ring<T>();
  readonly #watchers = new Queue();
  // A waiting sender makes an unbuffered channel readable, and a waiting receiver makes it writable.
  readonly #senders = new Line({ onJoin: { watchers: this.#watchers, event: EventIn } });
  readonly #receivers = new Line({ onJoin: { watchers: this.#watchers, event: EventOut } });
  #closed = false;
  readonly #sendOperation: LineOperation<void> = {
    line: this.#senders,
    attempt: (value) => this.#put(value as T),
    toResult: unlessClosed,
  };
  /** @internal */
  readonly receiveOperation: LineOperation<T> = {
    line: this.#receivers,
    attempt: () => this.#take(),
    toResult: unlessClosed,
  };

  /**
   * @param capacity How many values it buffers. With the default of 0, a send waits until a receiver takes the value.
   * @throws TypeError or RangeError if `capacity` is not an integer of zero or more.
   */
  constructor(capacity = 0) {
    checkInteger("capacity", capacity, 0, Number.MAX_SAFE_INTEGER);
    this.#capacity = capacity;
  }

  /**
   * Sends `value` if a receiver is waiting or the buffer has room. Otherwise returns `WouldBlock`.
   *
   * @throws ErrnoError EPIPE if the channel is closed.
   */
  trySend(value: T): undefined | typeof WouldBlock {
    const outcome = this.#put(value);
    return outcome === undefined ? outcome : unlessClosed(outcome);
  }

  /**
   * Waits until `value` has been buffered or handed to a receiver.
   *
   * @throws (rejects with) The signal's reason; ErrnoError ETIMEDOUT, or EPIPE if the channel is or becomes closed.
   */
  send(value: T, options?: WaitOptions): Promise<void> {
    // This is `perform` written out, so that V8 can inline the attempt.
    try {
      const limits = limitsOf(options);
      if (this.trySend(value) !== undefined)
        return waitInLine("Channel.send", this.#sendOperation, value, limits);
      return currentScope().budget.spend(undefined) ?? sent;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Returns a case for {@link select} that sends `value`. If the channel is closed, the select rejects with EPIPE. */
  sending(value: T): Case<void> {
    checkValue(value);
    return new OperationCase(this.#sendOperation, value);
  }

  /**
   * Returns the oldest value, or `WouldBlock` if none is buffered and no sender is waiting.
   *
   * @throws ErrnoError EPIPE if the channel is closed and empty.
   */
  tryReceive(): T | typeof WouldBlock {
    return unlessClosed(this.#take());
  }

  /**
   * Waits for the oldest value.
   *
   * @throws (rejects with) The signal's reason; ErrnoError ETIMEDOUT, or EPIPE once the channel is closed and empty.
   */
  receive(options?: WaitOptions): Promise<T> {
    return perform("Channel.receive", this.receiveOperation, undefined, options);
  }

  /**
   * Receives values for `for await`, until the channel is closed and empty. An abort makes the loop throw the signal's
   * reason, and the timeout applies to each value. Leaving the loop early does not close the channel.
   */
  values(options?: WaitOptions): AsyncIterable<T> {
    return { [Symbol.asyncIterator]: () => new ChannelIterator(this.receiveOperation, options) };
  }

  /** The same as {@link values} without options. */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    return new ChannelIterator(this.receiveOperation, undefined);
  }

  /**
   * Says that no more values will be sent. Buffered values can still be received. Waiting senders fail with EPIPE,
   * and their values are not sent. Closing again does nothing.
   */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#receivers.serveAll(Closed);
    this.#senders.serveAll(Closed);
    this.#watchers.notify(EventHUp);
  }

  /** The same as {@link close}. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Reports In if a value can be received now, Out if one can be sent now, and HUp once the channel is closed. */
  readiness(mask: EventMask): EventMask {
    const readable = this.#buffer.size > 0 || this.#senders.first() !== null ? mask & EventIn : 0;
    if (this.#closed) return readable | EventHUp;
    const isWritable = this.#buffer.size < this.#capacity || this.#receivers.first() !== null;
    return isWritable ? readable | (mask & EventOut) : readable;
  }

  /** Starts to notify `entry` of the channel's events. */
  eventRegister(entry: Entry): void {
    this.#watchers.eventRegister(entry);
  }

  /** Stops notifying `entry`. */
  eventUnregister(entry: Entry): void {
    this.#watchers.eventUnregister(entry);
  }

  #put(value: T): undefined | typeof Closed | typeof WouldBlock {
    checkValue(value);
    if (this.#closed) return Closed;
    const receiver = this.#receivers.first();
    if (receiver !== null) {
      receiver.serve(value);
    } else if (this.#buffer.size < this.#capacity) {
      this.#buffer.push(value);
      if (!this.#watchers.isEmpty()) this.#watchers.notify(EventIn);
    } else {
      return WouldBlock;
    }
    return undefined;
  }

  #take(): T | typeof Closed | typeof WouldBlock {
    const buffer = this.#buffer;
    const sender = this.#senders.first();
    // The first sender's value goes behind the buffered ones, into the room that this call is about to make.
    if (sender !== null) buffer.push(sender.argument as T);
    if (buffer.size === 0) return this.#closed ? Closed : WouldBlock;
    const value = buffer.shift();
    if (sender !== null) sender.serve(undefined);
    else if (!this.#watchers.isEmpty() && !this.#closed) this.#watchers.notify(EventOut);
    return value;
  }
}
