// A `Queue` calls all its entries, oldest first. Linux calls a file's epolls newest first, and then the exclusive
// ones until one wakes a waiter. To get that order, all the interests in one source share their entries in its
// queue, and a `SourceWatch` passes each notification on to them.
//
//   source ─▶ SourceEntry ─▶ SourceWatch ─▶ Item, Item, … ─▶ the ready list of each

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
import { collect, combine, relays } from "@ring3/waiter/internal";
import { Exclusive, type Item, type ItemWatch, Removed, Spent } from "./item.js";

/** A wake-up that names no event. It reaches every interest, whatever its mask. */
const Unnamed = -1;

/**
 * The watch of each source. The watches are spread over several maps, because on Node 20 one WeakMap runs out of
 * hash values at 2^21 keys and becomes extremely slow.
 */
const registries = Array.from({ length: 8 }, () => new WeakMap<Waitable, SourceWatch>());
let lastRegistry = 0;

/** An entry that a watch has registered with its source. The masks of one watch's entries do not overlap. */
class SourceEntry extends Entry {
  readonly watch: SourceWatch;
  readonly older: SourceEntry | undefined;

  constructor(mask: EventMask, watch: SourceWatch, older: SourceEntry | undefined) {
    super(mask, onNotify);
    this.watch = watch;
    this.older = older;
  }

  get [relays](): true {
    return true;
  }
}

function onNotify(this: SourceEntry, events: EventMask): void {
  this.watch.dispatch(events);
}

/** All the interests in one source: the part of Linux's wait queue that belongs to epolls. */
export class SourceWatch implements ItemWatch {
  readonly source: Waitable;
  #registry: WeakMap<Waitable, SourceWatch> | undefined;
  /** The only item, until a second one joins. Most sources never need the set. */
  #only: Item | undefined;
  #several: Set<Item> | undefined;
  /** The newest entry. The others are linked through `older`. */
  #entry: SourceEntry | undefined;

  constructor(source: Waitable) {
    this.source = source;
  }

  /** Returns the items, oldest first. */
  items(): Item[] {
    return this.#only === undefined ? [...(this.#several ?? [])] : [this.#only];
  }

  /** Adds `item`. Call {@link listen} next, or the item may miss notifications. */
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

  /** Removes `item`. After the last item, unregisters from the source. */
  leave(item: Item): void {
    this.#several?.delete(item);
    if (this.#several?.size) return;
    const entry = this.#entry;
    this.#only = this.#several = this.#entry = undefined;
    this.#registry?.delete(this.source);
    unregister(this.source, entry);
  }

  /**
   * Makes sure that the registered entries cover the mask of `item`. The caller checks the source's readiness
   * afterwards.
   */
  listen(item: Item): void {
    const old = this.#entry;
    // An exclusive item also needs RdHUp, which marks a notification that must wake every exclusive item.
    const wanted = item.flags & Exclusive ? item.mask | EventRdHUp : item.mask;
    let covered = 0;
    for (let entry = old; entry !== undefined; entry = entry.older) covered |= entry.mask;
    // A new entry misses a round of notifications that is under way, so entries that other items rely on must stay.
    const alone = (this.#several?.size ?? 1) === 1;
    if (alone ? wanted === covered : (wanted & ~covered) === 0) return;
    const entry = alone
      ? new SourceEntry(wanted, this, undefined)
      : new SourceEntry(wanted & ~covered, this, old);
    this.source.eventRegister(entry);
    if (this.#entry === old && (item.flags & Removed) === 0) {
      this.#entry = entry;
      if (alone) unregister(this.source, old);
      return;
    }
    // The source's `eventRegister` called back into the epoll and changed this watch, so start again.
    this.source.eventUnregister(entry);
    const [other] = this.items();
    if (other !== undefined) this.listen(item.flags & Removed ? other : item);
  }

  /** Passes a notification on to the items. */
  dispatch(events: EventMask): void {
    if (this.#only === undefined) dispatchAmong(this.items(), events);
    else notifyItem(this.#only, events);
  }
}

function unregister(source: Waitable, newest: SourceEntry | undefined): void {
  for (let entry = newest; entry !== undefined; entry = entry.older) source.eventUnregister(entry);
}

function wants(item: Item, events: EventMask): boolean {
  return (item.mask & events) !== 0 && (item.flags & (Spent | Removed)) === 0;
}

function notifyItem(item: Item, events: EventMask): void {
  if (events !== Unnamed && events & EventNVal) item.table.remove(item);
  else if (wants(item, events)) item.table.ready.signal(item);
}

/** Returns whether one waiter can deal with `events`. Linux wakes all for the end of a stream, and for In with Out. */
function isForOne(events: EventMask): boolean {
  const both = EventIn | EventOut;
  if (events === Unnamed) return false;
  return (events & (EventErr | EventHUp | EventRdHUp | EventNVal)) === 0 && (events & both) !== both;
}

function notifyCatching(item: Item, events: EventMask, errors: unknown[] | undefined): unknown[] | undefined {
  try {
    notifyItem(item, events);
    return errors;
  } catch (error) {
    return collect(errors, error);
  }
}

function dispatchAmong(items: readonly Item[], events: EventMask): void {
  let errors: unknown[] | undefined;
  for (let index = items.length - 1; index >= 0; index--) {
    const item = items[index] as Item;
    if ((item.flags & Exclusive) === 0) errors = notifyCatching(item, events, errors);
  }
  for (const item of items) {
    if ((item.flags & Exclusive) === 0) continue;
    const wakes = wants(item, events) && item.table.ready.hasSleeper;
    errors = notifyCatching(item, events, errors);
    if (wakes && isForOne(events)) break;
  }
  if (errors !== undefined) throw combine(errors);
}

/** Returns the watch of `source`, or a new watch, which is recorded when its first item joins. */
export function watchOf(source: Waitable): SourceWatch {
  for (const registry of registries) {
    const watch = registry.get(source);
    if (watch !== undefined) return watch;
  }
  return new SourceWatch(source);
}

/** Queues every interest in `source`, whatever its mask, as Linux does for a wake-up that names no event. */
export function wakeAllInterests(source: Waitable): void {
  watchOf(source).dispatch(Unnamed);
}
