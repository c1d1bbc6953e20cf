// The intrusive list. Nodes carry the links, so joining and leaving allocate nothing.
//
//   head ─▶ node ⇄ node ⇄ node ◀─ tail

/** A node, which is in at most one list. Outside a list both links are null. */
export interface Linked<T> {
  prev: T | null;
  next: T | null;
}

/** The two ends of a list. They are fields of the object that owns the list, which saves an allocation and a load. */
export interface List<T> {
  head: T | null;
  tail: T | null;
}

/** Adds `node` at the back. It must not be in any list. */
export function append<T extends Linked<T>>(list: List<T>, node: T): void {
  const tail = list.tail;
  node.prev = tail;
  if (tail === null) list.head = node;
  else tail.next = node;
  list.tail = node;
}

/** Removes `node`, which must be in `list`. */
export function unlink<T extends Linked<T>>(list: List<T>, node: T): void {
  const { prev, next } = node;
  if (prev === null) list.head = next;
  else prev.next = next;
  if (next === null) list.tail = prev;
  else next.prev = prev;
  node.prev = null;
  node.next = null;
}
