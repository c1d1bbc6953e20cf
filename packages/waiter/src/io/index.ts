/**
 * Reads lines and fixed-size records from any `ByteReader`: a socket, a pipe or an in-memory connection. A read that
 * times out or is aborted in the middle of a line loses nothing, because the bytes stay in the buffer.
 *
 * @categoryDescription Buffered reading
 * Wrap a source in one `BufferedReader`, and do all further reading through it.
 *
 * @packageDocumentation
 * @module @ring3/waiter/io
 */

export { BufferedReader, type BufferedReaderOptions } from "./buffered-reader.js";
