/**
 * Buffered reading from any `ByteReader`.
 *
 * @packageDocumentation
 * @module @ring3/waiter/io
 */

export {};
