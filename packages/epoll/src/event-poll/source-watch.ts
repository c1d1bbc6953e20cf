// A queue calls all its entries, oldest first. Linux calls a file's epolls newest first, and then the exclusive
// ones until one wakes a waiter. So the interests of all epolls in one source share its entry, and are called
// from here.
//
//   source ─▶ Tap ─▶ SourceWatch ─▶ Item, Item, … ─▶ the ready list of each

import { relays } from "@ring3/ktime/internal";
import {
  Entry,
  EventErr,
  EventHUp,
  EventIn,
  type EventMask,
  EventNVal,
  EventOut,
  EventRdHUp,
  type Waitable,
} from "@ring3/waiter";
import { collect, combine } from "@ring3/waiter/internal";
import { Exclusive, type Item, type ItemWatch, Removed, Spent } from "./item.js";

/** Stands for a wake-up that names no event, which every interest hears. */
const Unnamed = -1;

/** Watches go to these in turn. On Node 20 a single WeakMap all but stops at 2^21 keys, when it runs out of hashes. */
const registries = Array.from({ length: 8 }, () => new WeakMap<Waitable, SourceWatch>());
let lastRegistry = 0;

/** A watch's entry in its source. The masks of one watch's taps do not overlap. */
class Tap extends Entry {
  readonly watch: SourceWatch;
  readonly older: Tap | undefined;

  constructor(mask: EventMask, watch: SourceWatch, older: Tap | undefined) {
    super(mask, onNotify);
    this.watch = watch;
    this.older = older;
  }

  get [relays](): true {
    return true;
  }
}

function onNotify(this: Tap, events: EventMask): void {
  this.watch.dispatch(events);
}

/** All the interests in one source: the part of Linux's wait queue that belongs to epolls. */
export class SourceWatch implements ItemWatch {
  readonly source: Waitable;
  #registry: WeakMap<Waitable, SourceWatch> | undefined;
  /** The interest, for as long as there has been only one. */
  #only: Item | undefined;
  #several: Set<Item> | undefined;
  #tap: Tap | undefined;

  constructor(source: Waitable) {
    this.source = source;
  }

  /** The interests, oldest first. */
  items(): Item[] {
    return this.#only === undefined ? [...(this.#several ?? [])] : [this.#only];
  }

  /** Adds `item`. It is sure to be notified only after {@link listen}. */
  join(item: Item): void {
    if (this.#several !== undefined) {
      this.#several.add(item);
    } else if (this.#only !== undefined) {
      this.#several = new Set([this.#only, item]);
      this.#only = undefined;
    } else {
      this.#only = item;
      lastRegistry = (lastRegistry + 1) % registries.length;
      this.#registry = registries[lastRegistry]?.set(this.source, this);
    }
  }

  /** Takes out `item`, and leaves the source after the last. */
  leave(item: Item): void {
    this.#several?.delete(item);
    if (this.#several?.size) return;
    const tap = this.#tap;
    this.#only = this.#several = this.#tap = undefined;
    this.#registry?.delete(this.source);
    unregister(this.source, tap);
  }

  /** Has the source notify the mask of `item`. The caller checks the source's readiness afterwards. */
  listen(item: Item): void {
    const old = this.#tap;
    // RdHUp tells a notification that all exclusive interests must hear.
    const wanted = item.flags & Exclusive ? item.mask | EventRdHUp : item.mask;
    let heard = 0;
    for (let tap = old; tap !== undefined; tap = tap.older) heard |= tap.mask;
    // A new entry misses a round of notifications that is under way, so those that others rely on must stay.
    const alone = (this.#several?.size ?? 1) === 1;
    if (alone ? wanted === heard : (wanted & ~heard) === 0) return;
    const tap = alone ? new Tap(wanted, this, undefined) : new Tap(wanted & ~heard, this, old);
    this.source.eventRegister(tap);
    if (this.#tap === old && (item.flags & Removed) === 0) {
      this.#tap = tap;
      if (alone) unregister(this.source, old);
      return;
    }
    // The source has called back, and changed the watch.
    this.source.eventUnregister(tap);
    const [other] = this.items();
    if (other !== undefined) this.listen(item.flags & Removed ? other : item);
  }

  /** Passes a notification on. */
  dispatch(events: EventMask): void {
    if (this.#only === undefined) dispatchAmong(this.items(), events);
    else tell(this.#only, events);
  }
}

function unregister(source: Waitable, newest: Tap | undefined): void {
  for (let tap = newest; tap !== undefined; tap = tap.older) source.eventUnregister(tap);
}

function hears(item: Item, events: EventMask): boolean {
  return (item.mask & events) !== 0 && (item.flags & (Spent | Removed)) === 0;
}

function tell(item: Item, events: EventMask): void {
  if (events !== Unnamed && events & EventNVal) item.table.remove(item);
  else if (hears(item, events)) item.table.ready.signal(item);
}

/** Whether one waiter can deal with `events`. Linux wakes all for the end of a stream, and for In with Out. */
function isForOne(events: EventMask): boolean {
  const both = EventIn | EventOut;
  if (events === Unnamed) return false;
  return (events & (EventErr | EventHUp | EventRdHUp | EventNVal)) === 0 && (events & both) !== both;
}

function tellOne(item: Item, events: EventMask, errors: unknown[] | undefined): unknown[] | undefined {
  try {
    tell(item, events);
    return errors;
  } catch (error) {
    return collect(errors, error);
  }
}

function dispatchAmong(items: readonly Item[], events: EventMask): void {
  let errors: unknown[] | undefined;
  for (let index = items.length - 1; index >= 0; index--) {
    const item = items[index] as Item;
    if ((item.flags & Exclusive) === 0) errors = tellOne(item, events, errors);
  }
  for (const item of items) {
    if ((item.flags & Exclusive) === 0) continue;
    const wakes = hears(item, events) && item.table.ready.hasSleeper;
    errors = tellOne(item, events, errors);
    if (wakes && isForOne(events)) break;
  }
  if (errors !== undefined) throw combine(errors);
}

/** The watch of `source`, or a new one that the first interest to join makes so. */
export function watchOf(source: Waitable): SourceWatch {
  for (const registry of registries) {
    const watch = registry.get(source);
    if (watch !== undefined) return watch;
  }
  return new SourceWatch(source);
}

/** Queues every interest in `source`, whatever its mask, as the wake-ups of Linux that name no event do. */
export function stir(source: Waitable): void {
  watchOf(source).dispatch(Unnamed);
}
