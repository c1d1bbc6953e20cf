// This package imports nothing, so it cannot borrow the others' checks.

function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === "function") return "a function";
  if (typeof value === "object") return `an instance of ${value.constructor?.name ?? "Object"}`;
  if (typeof value === "string") return `the text ${JSON.stringify(value.slice(0, 60))}`;
  return `the ${typeof value} ${String(value)}`;
}

/** The message for a wrong argument. */
export function mustBe(name: string, expected: string, value: unknown): string {
  return `${name} must be ${expected}; got ${describe(value)}`;
}

/** Refuses what is not an object. */
export function checkObject(name: string, value: unknown): void {
  if (typeof value !== "object" || value === null) throw new TypeError(mustBe(name, "an object", value));
}
