import { High, halves, scratch } from "../time/halves.js";
import type { Time } from "../time/time.js";

/** What the heap holds. */
export interface HeapNode {
  /** The deadline. After a change, `put` the node again. */
  next: Time;
  /** Breaks ties between equal deadlines: the lower goes first. */
  order: number;
  /** The node's position in the heap, or -1. */
  index: number;
}

const MinCapacity = 16;

/** Returns `Number(time)`, without the call into the runtime that the conversion costs. */
function toKey(time: Time): number {
  scratch[0] = time;
  return (halves[High] as number) * 2 ** 32 + ((halves[High ^ 1] as number) >>> 0);
}

function precedes(a: HeapNode, b: HeapNode): boolean {
  return a.next === b.next ? a.order < b.order : a.next < b.next;
}

/**
 * Returns whether `a` precedes `b`, when both have `key`. Up to 104 days a key is exact, which saves loading and
 * comparing two bigints. Past that, equal keys may stand for different deadlines.
 */
function winsTie(a: HeapNode, b: HeapNode, key: number): boolean {
  return Math.abs(key) < 2 ** 53 ? a.order < b.order : precedes(a, b);
}

/**
 * A 4-ary min-heap by deadline, then order. The deadlines are mirrored as doubles in one array, so that a
 * step down compares four neighbouring keys and follows no pointer.
 */
export class TimerHeap<T extends HeapNode> {
  #keys = new Float64Array(MinCapacity);
  #nodes: T[] = [];

  /** Returns the node that is due first. */
  first(): T | undefined {
    return this.#nodes.length === 0 ? undefined : this.#nodes[0];
  }

  /** How many nodes the heap holds. */
  get size(): number {
    return this.#nodes.length;
  }

  /** Returns all nodes, in the order in which they are due. */
  sorted(): T[] {
    return this.#nodes.toSorted((a, b) => (precedes(a, b) ? -1 : 1));
  }

  /** Adds `node`, or moves it if it is in the heap already. */
  put(node: T): void {
    let index = node.index;
    if (index < 0) {
      index = this.#nodes.push(node) - 1;
      if (index === this.#keys.length) this.#resize(index * 2);
    }
    this.#keys[index] = toKey(node.next);
    this.#settle(node, index);
  }

  /** Removes `node`, which must be in the heap. */
  remove(node: T): void {
    const index = node.index;
    const last = this.#nodes.pop() as T;
    const size = this.#nodes.length;
    node.index = -1;
    if (last !== node) {
      this.#keys[index] = this.#keys[size] as number;
      this.#settle(last, index);
    }
    if (this.#keys.length > MinCapacity && size < this.#keys.length >> 3) {
      this.#resize(this.#keys.length >> 1);
      this.#nodes = this.#nodes.slice(); // Popping does not release an array's memory.
    }
  }

  #resize(capacity: number): void {
    const keys = new Float64Array(capacity);
    keys.set(this.#keys.subarray(0, capacity));
    this.#keys = keys;
  }

  /** Moves `node`, whose key is at `start`, up or down to where it belongs. */
  #settle(node: T, start: number): void {
    const keys = this.#keys;
    const nodes = this.#nodes;
    const key = keys[start] as number;
    let index = start;

    while (index > 0) {
      const parent = (index - 1) >> 2;
      const parentKey = keys[parent] as number;
      if (parentKey < key || (parentKey === key && winsTie(nodes[parent] as T, node, key))) break;
      this.#place(nodes[parent] as T, parentKey, index);
      index = parent;
    }

    const size = index === start ? nodes.length : 0;
    for (let child = index * 4 + 1; child < size; child = index * 4 + 1) {
      const end = Math.min(child + 4, size);
      let least = child;
      let leastKey = keys[child] as number;
      for (let other = child + 1; other < end; other++) {
        const otherKey = keys[other] as number;
        if (
          otherKey < leastKey ||
          (otherKey === leastKey && winsTie(nodes[other] as T, nodes[least] as T, leastKey))
        ) {
          least = other;
          leastKey = otherKey;
        }
      }
      if (key < leastKey || (key === leastKey && winsTie(node, nodes[least] as T, key))) break;
      this.#place(nodes[least] as T, leastKey, index);
      index = least;
    }

    this.#place(node, key, index);
  }

  #place(node: T, key: number, index: number): void {
    this.#keys[index] = key;
    this.#nodes[index] = node;
    node.index = index;
  }
}
