import { wrongType } from "@ring3/waiter/internal/arguments";

/** Returns whether `value` has a method of each name. Unlike `instanceof`, this works across realms and libraries. */
export function hasMethods(value: unknown, ...names: string[]): boolean {
  const object = value as Record<string, unknown> | null | undefined;
  return names.every((name) => typeof object?.[name] === "function");
}

/** Throws a TypeError unless `value` has all the methods. `expected` describes the type in the message. */
export function checkMethods(name: string, expected: string, value: unknown, ...names: string[]): void {
  if (!hasMethods(value, ...names)) throw wrongType(name, expected, value);
}
