import { type EventMask, EventNVal, type Waitable } from "@ring3/waiter";
import { closedError } from "@ring3/waiter/internal/arguments";
import { runAll } from "../run-all.js";
import { Item, type ItemSettings, type ItemTable, Modes, Queued, Removed, Spent } from "./item.js";
import { ReadyList } from "./ready-list.js";
import { watchOf } from "./source-watch.js";

/** The interests of one epoll, by source and id. Arguments are checked by the caller. */
export class InterestTable implements ItemTable {
  /** The epoll that owns this table. Other epolls watch it as a source. */
  readonly owner: Waitable;
  readonly ready: ReadyList = new ReadyList();
  size = 0;
  closed = false;
  /** Most sources have one item. A source gets an inner map only when it is added with a second id. */
  readonly #bySource = new Map<Waitable, Item | Map<number, Item>>();

  constructor(owner: Waitable) {
    this.owner = owner;
  }

  find(source: Waitable, id: number): Item | undefined {
    const found = this.#bySource.get(source);
    if (found instanceof Map) return found.get(id);
    return found?.id === id ? found : undefined;
  }

  /** Returns each source once. */
  sources(): Iterable<Waitable> {
    return this.#bySource.keys();
  }

  *items(): Iterable<Item> {
    for (const found of this.#bySource.values()) {
      if (found instanceof Map) yield* found.values();
      else yield found;
    }
  }

  add(source: Waitable, id: number, settings: ItemSettings): void {
    const watch = watchOf(source);
    const item = new Item(this, watch, id, settings);
    const found = this.#bySource.get(source);
    if (found === undefined) this.#bySource.set(source, item);
    else if (found instanceof Map) found.set(id, item);
    else this.#bySource.set(source, new Map<number, Item>().set(found.id, found).set(id, item));
    this.size++;
    watch.join(item);
    this.#start(item, () => this.remove(item));
  }

  modify(item: Item, settings: ItemSettings): void {
    const previous = { mask: item.mask, flags: item.flags, data: item.data };
    assign(item, settings);
    this.#start(item, () => {
      assign(item, previous);
      if ((item.flags & Removed) === 0) item.watch.listen(item);
    });
  }

  /** Removes `item`. Removing it again does nothing. */
  remove(item: Item): void {
    if (item.flags & Removed) return;
    item.flags |= Removed;
    const { source } = item.watch;
    const found = this.#bySource.get(source);
    if (found instanceof Map && found.size > 1) found.delete(item.id);
    else this.#bySource.delete(source);
    this.size--;
    this.ready.dequeue(item);
    item.watch.leave(item);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    const { sleepers, watchers } = this.ready;
    while (sleepers.head !== null) sleepers.head.wake();
    const removals = Array.from(this.items(), (item) => () => this.remove(item));
    runAll([...removals, () => watchers.notify(EventNVal)]);
  }

  /** Listens for the mask of `item`, and queues it if it is ready already. If the source fails, calls `undo`. */
  #start(item: Item, undo: () => void): void {
    let events: EventMask;
    try {
      item.watch.listen(item);
      events = item.watch.source.readiness(item.mask) & item.mask;
      if (events & EventNVal) throw closedError();
    } catch (error) {
      undo();
      throw error;
    }
    if (events !== 0 && (item.flags & (Queued | Removed)) === 0) this.ready.signal(item);
  }
}

function assign(item: Item, { mask, flags, data }: ItemSettings): void {
  const chosen = Modes | Spent;
  item.mask = mask;
  item.flags = (item.flags & ~chosen) | (flags & chosen);
  item.data = data;
}
