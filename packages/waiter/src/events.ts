import { checkInteger } from "./arguments.js";

/**
 * A set of events, as bits with the values of poll(2) on Linux.
 *
 * @category Events
 */
export type EventMask = number;

/**
 * A read would not wait.
 *
 * @category Events
 */
export const EventIn: EventMask = 0x1;
/**
 * There is urgent data, or another exceptional condition.
 *
 * @category Events
 */
export const EventPri: EventMask = 0x2;
/**
 * A write would not wait.
 *
 * @category Events
 */
export const EventOut: EventMask = 0x4;
/**
 * The source has failed. It is reported even if the watcher did not ask for it.
 *
 * @category Events
 */
export const EventErr: EventMask = 0x8;
/**
 * The other side is gone. It is reported even if the watcher did not ask for it.
 *
 * @category Events
 */
export const EventHUp: EventMask = 0x10;
/**
 * The source is closed. It is reported even if the watcher did not ask for it.
 *
 * @category Events
 */
export const EventNVal: EventMask = 0x20;
/**
 * The other side will write no more.
 *
 * @category Events
 */
export const EventRdHUp: EventMask = 0x2000;

/** The events that every watcher gets. */
export const UnaskedEvents: EventMask = EventErr | EventHUp | EventNVal;
/** Every event that has a name. */
export const KnownEvents: EventMask = EventIn | EventPri | EventOut | EventRdHUp | UnaskedEvents;

/** The name of each event. */
export const eventNames: readonly (readonly [
  EventMask,
  "in" | "pri" | "out" | "err" | "hup" | "nval" | "rdhup",
])[] = [
  [EventIn, "in"],
  [EventPri, "pri"],
  [EventOut, "out"],
  [EventErr, "err"],
  [EventHUp, "hup"],
  [EventNVal, "nval"],
  [EventRdHUp, "rdhup"],
];

/** Throws unless `mask` is a set of up to 31 bits. Any bit is allowed, because clocks define events of their own. */
export function checkMask(mask: EventMask): void {
  if (typeof mask !== "number" || (mask & 0x7fff_ffff) !== mask) checkInteger("mask", mask, 0, 0x7fff_ffff);
}

/**
 * Converts a `revents` or `epoll_event.events` word from Linux to a mask. Flags such as EPOLLET are dropped, and so
 * are the RDNORM, RDBAND, WRNORM and WRBAND bits.
 *
 * @throws TypeError or RangeError if `events` is not a 32-bit integer.
 *
 * @example
 * ```ts
 * import { eventsFromLinux, formatEvents } from "@ring3/waiter";
 *
 * const [POLLIN, POLLHUP, POLLRDNORM] = [0x1, 0x10, 0x40];
 * console.log(formatEvents(eventsFromLinux(POLLIN | POLLHUP | POLLRDNORM))); // IN|HUP
 * ```
 * @category Events
 */
export function eventsFromLinux(events: number): EventMask {
  checkInteger("events", events, -0x8000_0000, 0xffff_ffff);
  return events & KnownEvents;
}

/**
 * Converts `mask` to the `events` word of poll(2) or epoll_ctl(2). Bits without a name are dropped.
 *
 * @throws TypeError or RangeError if `mask` is not a mask.
 *
 * @category Events
 */
export function eventsToLinux(mask: EventMask): number {
  checkMask(mask);
  return mask & KnownEvents;
}

/**
 * Returns a mask as text, such as `"IN|HUP"`. An empty mask is `"0"`, and bits without a name are shown in
 * hexadecimal.
 *
 * @throws TypeError or RangeError if `mask` is not a mask.
 *
 * @example
 * ```ts
 * import { EventHUp, EventIn, formatEvents } from "@ring3/waiter";
 *
 * console.log(formatEvents(EventIn | EventHUp)); // IN|HUP
 * ```
 *
 * @category Events
 */
export function formatEvents(mask: EventMask): string {
  checkMask(mask);
  const parts = eventNames.filter(([bit]) => mask & bit).map(([, name]) => name.toUpperCase());
  const unnamed = mask & ~KnownEvents;
  if (unnamed !== 0) parts.push(`0x${unnamed.toString(16)}`);
  return parts.join("|") || "0";
}
