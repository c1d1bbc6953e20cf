// The `random` option. Each route calls the original first, which checks the arguments and makes a result of the
// right type, and then overwrites the random part.

import { type Call, type Callable, holderOf, type Route } from "./route.js";

type Random = () => number;

/** Overwrites `size` elements of `target`, from the element at `offset`, and returns `target`. */
function fill(random: Random, target: unknown, offset: unknown = 0, size?: unknown): unknown {
  const view = ArrayBuffer.isView(target) ? target : new Uint8Array(target as ArrayBuffer);
  const width = (view as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1;
  const start = typeof offset === "number" ? Math.trunc(offset * width) : 0;
  const length = typeof size === "number" ? Math.trunc(size * width) : view.byteLength - start;
  const bytes = new Uint8Array(view.buffer, view.byteOffset + start, length);
  for (let index = 0; index < length; index++) bytes[index] = random() * 256;
  return target;
}

function uuid(random: Random): string {
  const digit = (kind: string): number => (kind === "x" ? random() * 16 : 8 + random() * 4);
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, (kind) =>
    Math.floor(digit(kind)).toString(16),
  );
}

function integer(random: Random, [first, second]: unknown[]): number {
  const [min, max] = (typeof second === "number" ? [first, second] : [0, first]) as [number, number];
  return min + Math.floor(random() * (max - min));
}

/** Makes the route of a function whose result, returned or passed to a callback, `replace` makes from the seed. */
function seeded(
  key: string,
  owners: Route["owners"],
  replace: (random: Random, result: unknown, args: unknown[]) => unknown,
): Route {
  const inside: Route["inside"] = ({ simulation }, { args, original }: Call) => {
    if (simulation.random === undefined) return original();
    const random = simulation.random.get(key) ?? simulation.randomStream(key);
    simulation.random.set(key, random);
    const last = args.findLastIndex((argument) => typeof argument === "function");
    if (last < 0 || key === "random" || key === "randomUUID") return replace(random, original(), args);
    const callback = args[last] as Callable;
    args[last] = (error: unknown, result: unknown) =>
      error ? callback(error) : callback(error, replace(random, result, args));
    return original();
  };
  return { name: key === "random" ? "Math.random" : `crypto.${key}`, owners, key, inside };
}

/** Returns the routes of the functions that make random values. */
export function randomRoutes(): Route[] {
  const crypto = process.getBuiltinModule("node:crypto");
  const web = (key: string): Route["owners"] =>
    [globalThis.crypto, crypto.webcrypto].map((object) => holderOf(object, key));
  const fillPart = (random: Random, result: unknown, args: unknown[]): unknown =>
    fill(random, result, args[1], args[2]);
  return [
    seeded("random", [Math], (random) => random()),
    seeded("randomBytes", [crypto], (random, result) => fill(random, result)),
    seeded("randomFill", [crypto], fillPart),
    seeded("randomFillSync", [crypto], fillPart),
    seeded("randomInt", [crypto], (random, _, args) => integer(random, args)),
    seeded("randomUUID", [crypto, ...web("randomUUID")], uuid),
    seeded("getRandomValues", web("getRandomValues"), (random, result) => fill(random, result)),
  ];
}
