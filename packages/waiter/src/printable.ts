// Text from an argument, a file or a command line, made safe and short enough to show in a terminal or a log.

/** Characters that can drive a terminal, break a line or reverse the text around them, and unpaired surrogates. */
const unsafe = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;
const MaxQuotedLength = 40;

function hex(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, "0");
}

/** Cuts `text` to `limit` characters and an ellipsis, without splitting a surrogate pair. */
export function shorten(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** Replaces control and direction characters with escapes such as `\x1b` and `\u202e`. */
export function printable(text: string): string {
  return text.replace(unsafe, (each) => (each <= "\xff" ? `\\x${hex(each, 2)}` : `\\u${hex(each, 4)}`));
}

/** Like `JSON.stringify`, but it also escapes the control and direction characters that JSON allows. */
export function printableJSON(text: string): string {
  return JSON.stringify(text).replace(unsafe, (each) => `\\u${hex(each, 4)}`);
}

/** A value as an error message shows it: shortened, escaped and in quotes. */
export function quote(text: string): string {
  return printableJSON(shorten(text, MaxQuotedLength));
}
