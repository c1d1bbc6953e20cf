/** The members that make an object a promise. The new promise keeps its own. */
const promiseMembers = new Set<PropertyKey>(["constructor", "then", "catch", "finally"]);

function ignore(): void {}

/** Whether `object` is the `Promise.prototype` of any realm: the next link of its chain is the last. */
function isPromisePrototype(object: object): boolean {
  return Object.getPrototypeOf(Object.getPrototypeOf(object) ?? object) === null;
}

/** Makes `follower[key]` read and write `original[key]`. */
function forward(follower: Promise<unknown>, original: Promise<unknown>, key: PropertyKey): void {
  Reflect.defineProperty(follower, key, {
    configurable: true,
    enumerable: Object.prototype.propertyIsEnumerable.call(original, key),
    get(): unknown {
      const member: unknown = Reflect.get(original, key);
      if (typeof member !== "function") return member;
      // A method such as `json()` may hand the outcome to the caller, who then never awaits the follower.
      follower.catch(ignore);
      // The methods of a subclass may use private fields, which only the original has.
      return Object.hasOwn(original, key) ? member : member.bind(original);
    },
    set: (value: unknown) => Reflect.set(original, key, value),
  });
}

/**
 * Calls `onSettled` when `original` settles. Returns a promise that then settles in the same way, and that has the
 * members of `original`, such as the `child` of a promisified `execFile`.
 *
 * Returning `original` itself would be simpler. But observing a promise marks it as handled, so Node would no longer
 * report a rejection that the caller forgot.
 */
export function followPromise(original: Promise<unknown>, onSettled: () => void): Promise<unknown> {
  const follower = original.finally(onSettled);
  for (let holder: object = original; !isPromisePrototype(holder); holder = Object.getPrototypeOf(holder)) {
    for (const key of Reflect.ownKeys(holder)) {
      // Node's async hooks keep each promise's own context under symbols.
      const isBookkeeping = typeof key === "symbol" && Object.hasOwn(follower, key);
      if (!isBookkeeping && !promiseMembers.has(key)) forward(follower, original, key);
    }
  }
  return follower;
}
