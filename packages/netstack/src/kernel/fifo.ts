import { append, type Linked, type List, unlink } from "@ring3/waiter/internal";

interface Node<T> extends Linked<Node<T>> {
  value: T;
}

/** A first-in, first-out queue. Unlike with an array, `shift` stays cheap however long the queue is. */
export class Fifo<T> {
  size = 0;
  readonly #list: List<Node<T>> = { head: null, tail: null };

  push(value: T): void {
    append(this.#list, { prev: null, next: null, value });
    this.size++;
  }

  peek(): T | undefined {
    return this.#list.head?.value;
  }

  shift(): T | undefined {
    const { head } = this.#list;
    if (head === null) return undefined;
    unlink(this.#list, head);
    this.size--;
    return head.value;
  }
}
