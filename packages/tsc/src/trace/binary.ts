import { endianness } from "node:os";
import { TraceFormatError } from "./format-error.js";
import { isBlank, retain, SpanBytes, type SpanTable } from "./spans.js";
import { isText } from "./text.js";

/** Turns the machine's u64s into little-endian ones, or back, in place. */
export function littleEndian(values: BigUint64Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  if (endianness() === "BE") Buffer.from(values.buffer, values.byteOffset, values.byteLength).swap64();
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** Encodes each span as three little-endian u64. The result may reuse the memory of `table`. */
export function writeBinary(table: SpanTable): Uint8Array<ArrayBuffer> {
  const bytes = littleEndian(table);
  if (bytes.length === 0 || !isText(bytes)) return bytes;
  // These bytes happen to look like text. An unused slot in front marks them as binary, and every reader skips it.
  const marked = new Uint8Array(SpanBytes + bytes.length);
  marked.set(bytes, SpanBytes);
  return marked;
}

/** The spans in a binary trace, without its unused slots. */
export function readBinary(bytes: Uint8Array): SpanTable {
  const spare = bytes.length % SpanBytes;
  if (spare !== 0) {
    const cause = `the last record has ${spare} of its ${SpanBytes} bytes; the file is cut, or is not a trace`;
    throw new TraceFormatError(cause, { offset: bytes.length - spare });
  }
  const table = new BigUint64Array(bytes.length / 8);
  new Uint8Array(table.buffer).set(bytes);
  littleEndian(table);
  return retain(table, (index) => !isBlank(table, index));
}
