// A routed function is a proxy of the original, so it keeps the original's name, length and properties. Outside a
// simulation it calls the original.

import { context, sharedByCopies } from "../context.js";
import type { ProcessState } from "../model.js";

/** Any function. */
export type Callable = (...args: unknown[]) => unknown;

/** One call of a routed function. */
export interface Call {
  readonly self: unknown;
  readonly args: unknown[];
  /** Makes the same call of the original function. Wrong arguments are left to it, so that the error is Node's. */
  original(): unknown;
}

/** A function of Node's that behaves differently inside a simulation. */
export interface Route {
  /** Names the function in errors, and identifies the route among copies of this package. */
  readonly name: string;
  /** The objects that have the function, as a value or as a getter. Those that lack it are skipped. */
  readonly owners: readonly (object | undefined)[];
  readonly key: string;
  /** Handles a call from a simulation that has not ended. */
  readonly inside?: (current: ProcessState, call: Call) => unknown;
  /** Handles every call instead, from any context. */
  readonly always?: (current: ProcessState | undefined, call: Call) => unknown;
}

/** The newest copy's routes by name. An older copy's code may belong to a vm context that has been torn down. */
export const activeRoutes: Map<string, Route> = sharedByCopies("routes", () => new Map());

/** Returns a proxy of `original` that follows the route called `name`. */
export function routed(name: string, original: Callable): Callable {
  return new Proxy(original, {
    apply(target, self, args): unknown {
      const current = context.getStore();
      const { inside, always } = activeRoutes.get(name) as Route;
      if (always === undefined && (current === undefined || current.simulation.ended)) {
        return Reflect.apply(target, self, args);
      }
      const call = { self, args, original: () => Reflect.apply(target, self, args) };
      return always === undefined ? inside?.(current as ProcessState, call) : always(current, call);
    },
  });
}

/** Returns the object in the prototype chain of `object` that has `key` as its own property. */
export function holderOf(object: object | undefined, key: string): object | undefined {
  return !object || Object.hasOwn(object, key)
    ? (object ?? undefined)
    : holderOf(Object.getPrototypeOf(object), key);
}

/** Makes a property hold `value`. All attributes are passed, because a vm context's global resets those left out. */
export function setValue(owner: object, key: string, value: unknown): void {
  const { enumerable = false, configurable = true } = Object.getOwnPropertyDescriptor(owner, key) ?? {};
  Object.defineProperty(owner, key, { value, writable: true, enumerable, configurable });
}

/** Puts a wrapper in place of a method of one object, without making it enumerable. */
export function wrapMethod(object: object, key: string, wrap: (method: Callable) => Callable): void {
  const method: unknown = Reflect.get(object, key);
  if (typeof method !== "function") return;
  const value = wrap((...args) => Reflect.apply(method, object, args));
  Reflect.defineProperty(object, key, { value, writable: true, configurable: true });
}
