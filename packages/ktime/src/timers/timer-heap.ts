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
 * Returns the index of the least of the four keys at `start`, or -1 if it meets a tie. The comparisons become
 * arithmetic, because the CPU cannot predict a branch on them.
 */
function leastOfFour(keys: Float64Array, start: number): number {
  const a = keys[start] as number;
  const b = keys[start + 1] as number;
  const c = keys[start + 2] as number;
  const d = keys[start + 3] as number;
  const left = start + +(b < a);
  const right = start + 2 + +(d < c);
  const leftKey = keys[left] as number;
  const rightKey = keys[right] as number;
  if (a === b || c === d || leftKey === rightKey) return -1;
  return left + Math.imul(right - left, +(rightKey < leftKey));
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
      let least = child + 4 <= size ? leastOfFour(keys, child) : -1;
      if (least < 0) least = this.#leastOf(child, Math.min(child + 4, size));
      const leastKey = keys[least] as number;
      if (key < leastKey || (key === leastKey && winsTie(node, nodes[least] as T, key))) break;
      this.#place(nodes[least] as T, leastKey, index);
      index = least;
    }

    this.#place(node, key, index);
  }

  /** Returns the index of the node that is due first, among those from `start` up to `end`. */
  #leastOf(start: number, end: number): number {
    const keys = this.#keys;
    const nodes = this.#nodes;
    let least = start;
    for (let other = start + 1; other < end; other++) {
      const key = keys[other] as number;
      const leastKey = keys[least] as number;
      if (key < leastKey || (key === leastKey && winsTie(nodes[other] as T, nodes[least] as T, key)))
        least = other;
    }
    return least;
  }

  #place(node: T, key: number, index: number): void {
    this.#keys[index] = key;
    this.#nodes[index] = node;
    node.index = index;
  }
}
