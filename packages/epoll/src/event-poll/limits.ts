// The limits of this package, and the checks that hold arguments to them.

import { ErrnoError, type EventMask } from "@ring3/waiter";
import { describe, KnownEvents, outOfRange, wrongType } from "@ring3/waiter/internal";

/** The most that an eventfd holds. */
export const MaxCount: bigint = 2n ** 64n - 2n;
/** The size of a pipe's slot, and of the largest write that is atomic: Linux's page size and PIPE_BUF. */
export const SlotSize = 4096;
/** The capacity of a pipe that asks for none. */
export const DefaultCapacity: number = 16 * SlotSize;
/** The largest capacity of a pipe. */
export const MaxCapacity: number = 16 * 1024 * 1024;

/** Refuses what is not an integer, and, as Linux does with EINVAL, one that is not from 1 to `max`. */
export function checkPositive(name: string, value: number, max: number = Number.MAX_SAFE_INTEGER): void {
  if (!Number.isInteger(value)) throw wrongType(name, "a positive integer", value);
  if (value < 1 || value > max) {
    throw new ErrnoError("EINVAL", `${name} must be from 1 to ${max}; got ${describe(value)}`);
  }
}

/** Refuses what is not a set of named events. */
export function checkEvents(name: string, mask: EventMask): void {
  if (!Number.isInteger(mask)) throw wrongType(name, "a set of events, such as EventIn | EventOut", mask);
  if ((mask & KnownEvents) !== mask) {
    const got = mask < 0 ? String(mask) : `0x${mask.toString(16)}`;
    throw new ErrnoError("EINVAL", `${name} must have only the bits of the Event constants; got ${got}`);
  }
}

/** Refuses what an eventfd can never hold. */
export function checkCount(name: string, count: bigint): void {
  if (typeof count !== "bigint") throw wrongType(name, "a bigint, such as 1n", count);
  if (count >= 0n && count <= MaxCount) return;
  const expected = "from 0 to 2^64 - 2";
  if (count !== MaxCount + 1n) throw outOfRange(name, expected, count);
  throw new ErrnoError("EINVAL", `${name} must be ${expected}; got 2^64 - 1`);
}

/** The first power of two that holds `bytes`, and at least one slot. */
export function roundSize(bytes: number): number {
  return bytes <= SlotSize ? SlotSize : 1 << (32 - Math.clz32(bytes - 1));
}

/** The capacity that Linux gives a pipe that asks for `bytes`. */
export function toCapacity(bytes: number = DefaultCapacity): number {
  checkPositive("capacity", bytes, MaxCapacity);
  return roundSize(bytes);
}
