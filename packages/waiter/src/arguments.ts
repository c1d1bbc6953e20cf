import { printable, printableJSON, shorten } from "./printable.js";

const MaxShownLength = 60;

const show = (value: unknown): string => printable(shorten(String(value), MaxShownLength));

/** Describes a value for an error message, as in "the number 250". */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  switch (typeof value) {
    case "string":
      return `the text ${printableJSON(shorten(value, MaxShownLength))}`;
    case "bigint":
      return `the bigint ${shorten(`${value}n`, MaxShownLength)}`;
    case "function":
      return "a function";
    case "object": {
      const kind = value.constructor?.name;
      return kind && kind !== "Object" ? `an instance of ${show(kind)}` : "an object";
    }
    default:
      return `the ${typeof value} ${show(value)}`;
  }
}

/** Returns the error for an argument of the wrong type. */
export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${expected}; got ${describe(value)}`);
}

/** Returns the error for an argument that has the right type and a wrong value. */
export function outOfRange(name: string, expected: string, value: unknown): RangeError {
  return new RangeError(`${name} must be ${expected}; got ${describe(value)}`);
}

/** Throws unless `value` is an integer from `min` to `max`. */
export function checkInteger(name: string, value: number, min: number, max: number): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  throw (typeof value === "number" ? outOfRange : wrongType)(name, `an integer from ${min} to ${max}`, value);
}

/** Throws unless `value` is a boolean. */
export function checkBoolean(name: string, value: boolean): void {
  if (typeof value !== "boolean") throw wrongType(name, "a boolean", value);
}

/** Checks an optional boolean, and returns false if it is absent. */
export function toFlag(name: string, value = false): boolean {
  checkBoolean(name, value);
  return value;
}

/** Throws unless `value` is a function. */
export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== "function") throw wrongType(name, "a function", value);
}

/** Throws unless `options` is an object or absent, so that `wait(250)` is not treated as `wait()`. */
export function checkOptions(options: unknown, name = "options"): void {
  if (options !== undefined && (typeof options !== "object" || options === null)) {
    throw wrongType(name, "an object", options);
  }
}

/** Throws unless `value` is a Uint8Array. It may come from another realm, as it does under Jest. */
export function checkBytes(name: string, value: Uint8Array): void {
  if (!ArrayBuffer.isView(value) || value[Symbol.toStringTag] !== "Uint8Array") {
    throw wrongType(name, "a Uint8Array", value);
  }
}

/** Returns the first name in `options` that is not `known`, if there is one. */
export function findUnknownOption(options: object | undefined, known: readonly string[]): string | undefined {
  if (options === undefined) return undefined;
  return Object.keys(options).find((name) => !known.includes(name));
}

/** Throws if `options` has a name that is not `known`, so that a misspelt or guessed option is not ignored. */
export function checkOptionNames(options: object | undefined, known: readonly string[]): void {
  const unknown = findUnknownOption(options, known);
  if (unknown !== undefined) throw wrongType("the name of an option", `one of ${known.join(", ")}`, unknown);
}
