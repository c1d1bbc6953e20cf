// This package imports nothing, so it cannot use the argument checks of the other packages.

function shorten(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === "function") return "a function";
  if (typeof value === "object") return `an instance of ${value.constructor?.name ?? "Object"}`;
  if (typeof value === "string") return `the text ${JSON.stringify(shorten(value))}`;
  return `the ${typeof value} ${shorten(String(value))}`;
}

/** The message for a wrong argument. */
export function mustBe(name: string, expected: string, value: unknown): string {
  // Control and direction characters are escaped, because the message may reach a terminal.
  return `${shorten(name)} must be ${expected}; got ${describe(value)}`.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Throws a TypeError unless `value` is an object. */
export function checkObject(name: string, value: unknown): void {
  if (typeof value !== "object" || value === null) throw new TypeError(mustBe(name, "an object", value));
}
