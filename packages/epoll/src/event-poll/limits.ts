// The limits of this package, and the argument checks that enforce them.

import { ErrnoError, type EventMask } from "@ring3/waiter";
import { describe, KnownEvents, outOfRange, wrongType } from "@ring3/waiter/internal/arguments";

/** The largest count of an eventfd. */
export const MaxCount: bigint = 2n ** 64n - 2n;
/** The size of a pipe's slot, and of the largest write that is atomic: Linux's page size and PIPE_BUF. */
export const SlotSize = 4096;
/** The default capacity of a pipe. */
export const DefaultCapacity: number = 16 * SlotSize;
/** The largest capacity of a pipe. */
export const MaxCapacity: number = 16 * 1024 * 1024;

/** Throws a TypeError unless `value` is an integer. Like Linux, throws EINVAL unless it is from 1 to `max`. */
export function checkPositive(name: string, value: number, max: number = Number.MAX_SAFE_INTEGER): void {
  if (!Number.isInteger(value)) throw wrongType(name, "a positive integer", value);
  if (value < 1 || value > max) {
    throw new ErrnoError("EINVAL", `${name} must be from 1 to ${max}; got ${describe(value)}`);
  }
}

/** Throws unless `mask` is a set of named events. */
export function checkEvents(name: string, mask: EventMask): void {
  if (!Number.isInteger(mask)) throw wrongType(name, "a set of events, such as EventIn | EventOut", mask);
  if ((mask & KnownEvents) !== mask) {
    const got = mask < 0 ? String(mask) : `0x${mask.toString(16)}`;
    throw new ErrnoError("EINVAL", `${name} must have only the bits of the Event constants; got ${got}`);
  }
}

/** Throws unless `count` is a value that an eventfd can hold. */
export function checkCount(name: string, count: bigint): void {
  if (typeof count !== "bigint") throw wrongType(name, "a bigint, such as 1n", count);
  if (count >= 0n && count <= MaxCount) return;
  const expected = "from 0 to 2^64 - 2";
  if (count !== MaxCount + 1n) throw outOfRange(name, expected, count);
  throw new ErrnoError("EINVAL", `${name} must be ${expected}; got 2^64 - 1`);
}

/** Rounds `bytes` up to a power of two, and to at least one slot. */
export function roundSize(bytes: number): number {
  return bytes <= SlotSize ? SlotSize : 1 << (32 - Math.clz32(bytes - 1));
}

/** Checks a requested capacity, and rounds it up as Linux does. */
export function toCapacity(bytes: number = DefaultCapacity): number {
  checkPositive("capacity", bytes, MaxCapacity);
  return roundSize(bytes);
}
