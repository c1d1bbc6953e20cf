// Telling text from a binary trace, and decoding it. Neither format has a signature, so the content decides.

import { TraceFormatError } from "./format-error.js";
import type { Progress } from "./spans.js";

const HeadBytes = 4096;
const ChunkBytes = 1 << 18;
/** The longest line, and the longest row of several lines. */
export const MaxLineLength: number = 1 << 20;

/** A control character that no text file has. Tabs, line ends and the escape of colour codes are text. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the purpose
const control = /[^\P{Cc}\t\n\r\x1b\x80-\x9f]/u;
/** A whole line that begins with three numbers. */
const spanRow = /(?:^|[\n\r])"?(?:\d+"?[,;\t] *"?){2}\d[^\n\r]*[\n\r]/;
const utf32 = /^\xff\xfe\0\0(?:[ -~]\0\0\0){5}/;

function latin1(bytes: Uint8Array, length: number): string {
  return String.fromCharCode(...bytes.subarray(0, length));
}

function decoderFor(bytes: Uint8Array): InstanceType<typeof TextDecoder> {
  const head = latin1(bytes, 4);
  if (/^(?:\xff\xfe|(?:[\t-~]\0){2})/.test(head)) return new TextDecoder("utf-16le");
  if (/^(?:\xfe\xff|(?:\0[\t-~]){2})/.test(head)) return new TextDecoder("utf-16be");
  return new TextDecoder("utf-8");
}

/** The beginning of `bytes` as text, without its byte-order mark. */
export function headOf(bytes: Uint8Array): string {
  return decoderFor(bytes).decode(bytes.subarray(0, HeadBytes), { stream: bytes.length > HeadBytes });
}

/**
 * Whether `bytes` are text. Any tag or stamp below 2^48 has two zero bytes at an even offset, which is a
 * control character in every encoding, so an ordinary binary trace is recognized by its first record.
 */
export function isText(bytes: Uint8Array): boolean {
  if (utf32.test(latin1(bytes, 24))) return true;
  const head = headOf(bytes);
  const end = head.search(control);
  // Rows followed by binary data are a damaged CSV file, which must be reported, not read as binary records.
  if (end >= 0) return spanRow.test(head.slice(0, end));
  if (!head.includes("\ufffd") || spanRow.test(head)) return true;
  // A legacy code page leaves most characters ASCII, and large stamps do not.
  return head.replace(/[^\t-~]/g, "").length >= head.length * 0.9;
}

function refuseUTF32(bytes: Uint8Array): void {
  if (utf32.test(latin1(bytes, 24))) {
    throw new TraceFormatError("the file is in UTF-32; save it as UTF-8", { line: 1 });
  }
}

/** All of `bytes` as text. Bytes that are not valid in the encoding become U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  refuseUTF32(bytes);
  return decoderFor(bytes).decode(bytes);
}

/** The number of the line that holds the character at `offset`, counted from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) {
    if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) line++;
  }
  return line;
}

/** Calls `visit` with each line, and its number. Bytes that are not valid in the encoding become U+FFFD. */
export function eachLine(
  bytes: Uint8Array,
  visit: (text: string, line: number) => void,
  progress?: Progress,
): void {
  refuseUTF32(bytes);
  const decoder = decoderFor(bytes);
  let line = 1;
  let rest = "";
  for (let offset = 0; offset < bytes.length; offset += ChunkBytes) {
    progress?.(offset / bytes.length);
    const stream = offset + ChunkBytes < bytes.length;
    const text = rest + decoder.decode(bytes.subarray(offset, offset + ChunkBytes), { stream });
    // A CR at the very end may be half of a CRLF, so it waits for the next chunk.
    const lines = text.split(stream ? /\r\n|\n|\r(?!$)/ : /\r\n|\n|\r/);
    rest = stream ? (lines.pop() ?? "") : "";
    for (const each of lines) visit(each, line++);
    if (rest.length > MaxLineLength) {
      throw new TraceFormatError(`the line is longer than ${MaxLineLength} characters`, { line });
    }
  }
}
