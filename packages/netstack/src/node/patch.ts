// Replaces Node's methods, all or none.
//
// Several copies of this package can share one set of core modules: Jest loads a copy for each test file. So a
// method is wrapped only once, and each copy adds a layer to that wrapper. A layer handles the calls of its own
// simulations and passes the others on. The wrapper holds layers weakly, so a copy can be collected.

import { Socket } from "node:net";

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Handles a call, or passes it on by calling `next`, if need be with other arguments. */
export type Layer<Self> = (self: Self, args: unknown[], next: (args?: unknown[]) => unknown) => unknown;

type Layers = WeakRef<Layer<unknown>>[];

const registryKey = Symbol.for("ring3.netstack.layers.1");
/** Keeps this copy's layers alive for as long as the copy is. */
const ownLayers: unknown[] = [];
/** How to undo each change of the transaction that is under way. */
let undo: (() => void)[] | undefined;

/** Throws the error for a private interface of Node that is not as expected, unless `isPresent`. */
export function need(isPresent: unknown, what: string): asserts isPresent {
  if (!isPresent) throw new Error(`${what} is missing or has changed`);
}

/** Returns the own symbol of `object` that has this description, if there is one. */
export function findSymbol(object: object, description: string): symbol | undefined {
  return Object.getOwnPropertySymbols(object).find((symbol) => symbol.description === description);
}

/** Like {@link findSymbol}, but the symbol must exist. */
export function needSymbol(object: object, description: string): symbol {
  const symbol = findSymbol(object, description);
  need(symbol, `the symbol ${description}`);
  return symbol;
}

/** Runs `action`. If it throws, every patch that it has made is undone. */
export function transaction(action: () => void): void {
  undo = [];
  try {
    action();
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  } finally {
    undo = undefined;
  }
}

function define(owner: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  const before = Object.getOwnPropertyDescriptor(owner, key);
  Object.defineProperty(owner, key, before ? descriptor : { configurable: true, ...descriptor });
  undo?.push(() => (before ? Object.defineProperty(owner, key, before) : Reflect.deleteProperty(owner, key)));
}

/** Adds `layer` to `method`, and returns the wrapper that must take its place. */
function addLayer(method: Method, layer: Layer<unknown>): Method {
  if (!(registryKey in Socket)) define(Socket, registryKey, { value: new WeakMap() });
  const registry: WeakMap<Method, Layers> = Reflect.get(Socket, registryKey);
  const layers = registry.get(method) ?? [];
  layers.splice(0, layers.length, ...layers.filter((other) => other.deref()), new WeakRef(layer));
  ownLayers.push(layer);
  undo?.push(() => layers.pop());
  if (registry.has(method)) return method;

  const callBelow = (top: number, self: unknown, args: unknown[]): unknown => {
    for (let index = top - 1; index >= 0; index--) {
      const live = layers[index]?.deref();
      if (live !== undefined) return live(self, args, (changed = args) => callBelow(index, self, changed));
    }
    return Reflect.apply(method, self, args);
  };
  // A proxy keeps the name, length and properties of the original.
  const wrapper = new Proxy(method, { apply: (_, self, args) => callBelow(layers.length, self, args) });
  registry.set(wrapper, layers);
  return wrapper;
}

/** Sends the calls of a method, which `owner` has or inherits, through `layer`. */
export function patch<Self>(owner: object, key: string | symbol, layer: Layer<Self>): void {
  const method = Reflect.get(owner, key);
  need(typeof method === "function", `the method ${String(key)}`);
  const value = addLayer(method, layer as Layer<unknown>);
  define(owner, key, Object.hasOwn(owner, key) ? { value } : { value, writable: true });
}

/** Sends the first assignment to `key` on each instance through `layer`. `next` makes it a plain property. */
export function patchAssignment<Self>(prototype: object, key: string, layer: Layer<Self>): void {
  const assign = function (this: unknown, value: unknown): void {
    Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
  };
  const setter = Object.getOwnPropertyDescriptor(prototype, key)?.set ?? assign;
  define(prototype, key, { set: addLayer(setter, layer as Layer<unknown>) });
}

/** Returns one of Node's native bindings. */
export function binding<T>(name: string): T {
  return (process as unknown as { binding(name: string): T }).binding(name);
}
