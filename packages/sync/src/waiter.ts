// A call that can give up, or that waits for several things. It runs on waiter's `Wait`, and has a place in one line
// or, for a select, in several.
//
//   Line ─▶ place ⇄ place ⇄ place
//                     │
//                   Waiter
//                     │
//   Line ─▶ place ⇄ place

import { Entry, type Waitable, WouldBlock } from "@ring3/waiter";
import { append, currentScope, type Limits, type Scope, unlink, Wait } from "@ring3/waiter/internal";
import { UnaskedEvents } from "@ring3/waiter/internal/arguments";
import type { Operation, Place } from "./line.js";

/** One of a {@link Waiter}'s operations, with its argument. */
export class WaiterPlace<T = unknown> implements Place {
  prev: Place | null = null;
  next: Place | null = null;
  /** Set when the place joins its line. */
  waiter!: Waiter<T>;
  readonly operation: Operation<T>;
  readonly argument: unknown;

  constructor(operation: Operation<T>, argument: unknown) {
    this.operation = operation;
    this.argument = argument;
  }

  canBeServed(): boolean {
    return this.waiter.canBeServed();
  }

  serve(outcome: unknown): void {
    this.waiter.serve(this, outcome);
  }
}

/** A call that waits until exactly one of its operations has taken effect. Its first attempts have failed. */
export class Waiter<T> {
  readonly promise: Promise<T>;
  readonly #places: readonly WaiterPlace<T>[];
  readonly #scope: Scope = currentScope();
  readonly #signal: AbortSignal | undefined;
  readonly #wait: Wait<T> | undefined;
  #entries: Map<Entry, Waitable> | undefined;
  #inLine = false;
  #attempting = false;
  #served: WaiterPlace<T> | undefined;
  #outcome: unknown;

  /**
   * @param what Names the call in a deadlock report and in the error of a timeout.
   * @param places The operations with a source must come first. Their attempts are the user's code, which may
   * change a channel, so the channels are tried last, just before their lines are joined.
   */
  constructor(what: string, places: readonly WaiterPlace<T>[], limits: Limits | undefined) {
    this.#places = places;
    this.#signal = limits?.signal;
    this.#wait = new Wait<T>({ what, limits, attempt: () => this.#attempt(), onEnd: () => this.#end() });
    this.promise = this.#wait.promise;
    // An abort can reach the wait between a hand-over and the attempt that collects it. The hand-over wins.
    if (this.#signal !== undefined) {
      this.promise = this.promise.catch((error) => {
        if (this.#served === undefined) throw error;
        return this.#served.operation.toResult(this.#outcome);
      });
    }
  }

  /** Ends the wait with the outcome of the operation at `place`. */
  serve(place: WaiterPlace<T>, outcome: unknown): void {
    this.#served = place;
    this.#outcome = outcome;
    this.#leaveLines();
    this.#wait?.wake();
  }

  /**
   * Returns whether the call can take a hand-over now. During its own attempts it cannot, or a select could serve
   * itself.
   *
   * Nor can it when its signal has just aborted, or when its simulated host is paused or dead, and then it leaves its
   * lines. If the host resumes, the call tries again and joins at the back, as a stopped process does on a futex.
   */
  canBeServed(): boolean {
    if (this.#attempting) return false;
    if (!this.#scope.stopped && !this.#signal?.aborted) return true;
    this.#leaveLines();
    this.#wake();
    return false;
  }

  #attempt(): T | typeof WouldBlock {
    if (this.#served === undefined) this.#tryOperations();
    // Joining notifies a channel's watchers, and one of them may serve this waiter on the spot.
    if (this.#served === undefined && !this.#inLine) this.#joinLines();
    return this.#served === undefined ? WouldBlock : this.#served.operation.toResult(this.#outcome);
  }

  #tryOperations(): void {
    if (this.#entries === undefined && this.#places[0]?.operation.watch !== undefined) this.#watchSources();
    this.#attempting = true;
    for (const place of this.#places) {
      const outcome = place.operation.attempt(place.argument);
      if (outcome === WouldBlock) continue;
      this.#served = place;
      this.#outcome = outcome;
      this.#leaveLines();
      break;
    }
    // If an attempt throws, the flag stays set, but the wait ends.
    this.#attempting = false;
  }

  #watchSources(): void {
    this.#entries = new Map();
    for (const { operation } of this.#places) {
      if (operation.watch === undefined) continue;
      const entry = new Entry(operation.watch.mask | UnaskedEvents, () => this.#wake());
      operation.watch.source.eventRegister(entry);
      this.#entries.set(entry, operation.watch.source);
    }
  }

  /** A source can notify while the constructor is still running, before there is a wait to wake. */
  #wake(): void {
    if (this.#wait !== undefined) this.#wait.wake();
    else void Promise.resolve().then(() => this.#wait?.wake());
  }

  #joinLines(): void {
    this.#inLine = true;
    for (const place of this.#places) {
      place.waiter = this;
      if (place.operation.line !== undefined) append<Place>(place.operation.line, place);
    }
    for (const place of this.#places) {
      const onJoin = place.operation.line?.onJoin;
      onJoin?.watchers.notify(onJoin.event);
    }
  }

  #leaveLines(): void {
    if (!this.#inLine) return;
    this.#inLine = false;
    for (const place of this.#places) {
      if (place.operation.line !== undefined) unlink<Place>(place.operation.line, place);
    }
  }

  #end(): void {
    this.#leaveLines();
    if (this.#served === undefined) for (const place of this.#places) place.operation.line?.onGiveUp?.();
    if (this.#entries !== undefined)
      for (const [entry, source] of this.#entries) source.eventUnregister(entry);
  }
}
