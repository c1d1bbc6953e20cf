import { isPromise } from "node:util/types";

/** The members that make an object a promise. The new promise keeps its own. */
const promiseMembers = new Set<PropertyKey>(["constructor", "then", "catch", "finally"]);

function ignore(): void {}

/**
 * Whether `value` is a native promise, or a thenable that inherits from a class named `Promise`. The name recognizes
 * promise libraries such as Bluebird, and objects that only borrow `Promise.prototype`, as those of p-cancelable do.
 */
export function isAnyPromise(value: unknown): value is Promise<unknown> {
  if (typeof value !== "object" || value === null || !("then" in value)) return false;
  if (isPromise(value)) return true;
  for (let link = Object.getPrototypeOf(value); link !== null; link = Object.getPrototypeOf(link)) {
    if (link.constructor?.name === "Promise") return typeof value.then === "function";
  }
  return false;
}

/** Whether `object` is the `Promise.prototype` of any realm or library: the next link of its chain is the last. */
function isPromisePrototype(object: object): boolean {
  return Object.getPrototypeOf(Object.getPrototypeOf(object) ?? object) === null;
}

/** Whether `key` holds the state of one particular promise, which the follower must not share with the original. */
function isInternalState(follower: Promise<unknown>, key: PropertyKey): boolean {
  // Node's async hooks keep each promise's own context under symbols.
  if (isPromise(follower)) return typeof key === "symbol" && Object.hasOwn(follower, key);
  // A library keeps its state in properties. Bluebird adds some only when it needs them, as `_name` or by index.
  return key in follower || /^[_\d]/.test(String(key));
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

/** Does what `original.finally(onSettled)` should. */
function chain(original: Promise<unknown>, onSettled: () => void): Promise<unknown> {
  // A cancelled Bluebird promise calls neither handler of `then`, but does call that of `finally`.
  if (Reflect.has(original, "isCancelled") && Reflect.has(original, "finally"))
    return original.finally(onSettled);
  // Otherwise `then` is safer. The promise from workerpool's `finally` may never settle, and the native `finally`
  // throws if the constructor of a subclass ignores its executor.
  return original.then(
    (value) => {
      onSettled();
      return value;
    },
    (error: unknown) => {
      onSettled();
      throw error;
    },
  );
}

/**
 * Calls `onSettled` when `original` settles. Returns a promise that then settles in the same way, and that has the
 * members of `original`, such as the `child` of a promisified `execFile`.
 *
 * Returning `original` itself would be simpler. But observing a promise marks it as handled, so Node would no longer
 * report a rejection that the caller forgot.
 */
export function followPromise(original: Promise<unknown>, onSettled: () => void): Promise<unknown> {
  const follower = chain(original, onSettled);
  for (let holder: object = original; !isPromisePrototype(holder); holder = Object.getPrototypeOf(holder)) {
    for (const key of Reflect.ownKeys(holder)) {
      if (!promiseMembers.has(key) && !isInternalState(follower, key)) forward(follower, original, key);
    }
  }
  return follower;
}
