import { wrongType } from "@ring3/waiter/internal";

/** Whether `value` has a method of each name. Unlike `instanceof`, this holds across realms and libraries. */
export function hasMethods(value: unknown, ...names: string[]): boolean {
  const object = value as Record<string, unknown> | null | undefined;
  return names.every((name) => typeof object?.[name] === "function");
}

/** Refuses an argument that lacks one of the methods by which `expected` is known. */
export function checkMethods(name: string, expected: string, value: unknown, ...names: string[]): void {
  if (!hasMethods(value, ...names)) throw wrongType(name, expected, value);
}
