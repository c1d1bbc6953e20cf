// `new Date()` can only be intercepted by replacing `Date`, and much code compares `Date` with a copy that it took
// earlier. So there are two ways to route it. `register` replaces it for good, before anything has taken a copy.
// Otherwise it becomes a getter while simulations run, which returns the replacement only to code inside them.

import { liveProcess } from "../context.js";
import { dateNow } from "./clocks.js";
import { setValue } from "./route.js";

const replacements = new WeakMap<DateConstructor, DateConstructor>();
const originals = new WeakMap<DateConstructor, DateConstructor>();

function replacementOf(original: DateConstructor): DateConstructor {
  if (originals.has(original)) return original;
  const replacement =
    replacements.get(original) ??
    new Proxy(original, {
      apply(target, self, args): unknown {
        const current = liveProcess();
        return current === undefined
          ? Reflect.apply(target, self, args)
          : String(new target(dateNow(current)));
      },
      construct(target, args, newTarget): object {
        const current = args.length === 0 ? liveProcess() : undefined;
        return Reflect.construct(target, current === undefined ? args : [dateNow(current)], newTarget);
      },
    });
  replacements.set(original, replacement);
  originals.set(replacement, original);
  return replacement;
}

/** The two properties that hold `Date`. */
export function datePlaces(): [owner: object, key: string][] {
  return [
    [globalThis, "Date"],
    [Date.prototype, "constructor"],
  ];
}

let permanent = false;
let undo: (() => void)[] = [];

/** Turns a property into a getter that depends on the caller. Returns the function that turns it back. */
function routeByCaller(owner: object, key: string): () => void {
  let value: DateConstructor = Reflect.get(owner, key);
  const { enumerable = false } = Object.getOwnPropertyDescriptor(owner, key) ?? {};
  const routedValue = value;
  // What is assigned later, such as a fake `Date`, wins.
  const get = (): DateConstructor =>
    value === routedValue && liveProcess() !== undefined ? replacementOf(value) : value;
  function set(this: object, assigned: DateConstructor): void {
    if (key === "constructor" && this !== owner) {
      Reflect.defineProperty(this, key, {
        value: assigned,
        writable: true,
        enumerable: true,
        configurable: true,
      });
    } else {
      value = originals.get(assigned) ?? assigned;
    }
  }
  Object.defineProperty(owner, key, { get, set, enumerable, configurable: true });
  return () => {
    if (Object.getOwnPropertyDescriptor(owner, key)?.get === get) setValue(owner, key, value);
  };
}

/** `util.inspect` names an object after the first `constructor` in its prototype chain that is not a getter. */
function keepInspectName(): () => void {
  const { prototype } = Date;
  const parent: object = Object.getPrototypeOf(prototype);
  const named = Object.create(parent, { constructor: { value: prototype.constructor, writable: true } });
  Reflect.setPrototypeOf(prototype, named);
  return () => Reflect.setPrototypeOf(prototype, parent);
}

/** Routes `Date` for code inside simulations, until {@link unrouteDate}. */
export function routeDate(): void {
  if (permanent && originals.has(Date)) return;
  undo = [keepInspectName(), ...datePlaces().map(([owner, key]) => routeByCaller(owner, key))];
}

/** Undoes {@link routeDate}. */
export function unrouteDate(): void {
  for (const step of undo.splice(0)) step();
}

/** Replaces `Date` for all code, for good. */
export function replaceDate(): void {
  unrouteDate();
  permanent = true;
  for (const [owner, key] of datePlaces()) {
    setValue(owner, key, replacementOf(Reflect.get(owner, key)));
  }
}
