/** A first-in, first-out buffer. It grows as needed, so a large channel costs nothing until it fills. */
export class Ring<T> {
  size = 0;
  /** Its length is a power of two. */
  #slots: (T | undefined)[] = new Array(1);
  #start = 0;

  /** Adds `value` at the back. */
  push(value: T): void {
    if (this.size === this.#slots.length) this.#grow();
    this.#slots[(this.#start + this.size++) & (this.#slots.length - 1)] = value;
  }

  /** Removes the oldest value and returns it. The ring must not be empty. */
  shift(): T {
    const value = this.#slots[this.#start] as T;
    this.#slots[this.#start] = undefined;
    this.#start = (this.#start + 1) & (this.#slots.length - 1);
    this.size--;
    return value;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = new Array<T | undefined>(old.length * 2);
    for (let index = 0; index < old.length; index++)
      slots[index] = old[(this.#start + index) & (old.length - 1)];
    this.#slots = slots;
    this.#start = 0;
  }
}
