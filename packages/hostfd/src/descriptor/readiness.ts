import { fstatSync } from "node:fs";
import { constants } from "node:os";
import {
  EventErr,
  EventHUp,
  EventIn,
  type EventMask,
  EventNVal,
  EventOut,
  EventPri,
  EventRdHUp,
} from "@ring3/waiter";
import { check, libc } from "../libc.js";

/** The events whose bits poll(2) has on every system. */
const PortableEvents = EventIn | EventPri | EventOut | EventErr | EventHUp | EventNVal;

/** A `struct pollfd`: the descriptor, then the events requested and those returned, 16 bits each. */
const record = new Int32Array(new ArrayBuffer(8));

function pollFor(fd: number, requested: number): EventMask {
  const c = libc();
  record[0] = fd;
  record[1] = requested;
  let status: number;
  do status = c.poll(record, 1, 0);
  while (status === -constants.errno.EINTR);
  check("poll", status);
  const found = record[1] >>> 16;
  return (found & PortableEvents) | (found & c.platform.pollRdHUp ? EventRdHUp : 0);
}

/** Returns all the events that are set on `fd` now, according to poll(2). */
export function pollNow(fd: number): EventMask {
  const events = pollFor(fd, EventIn | EventPri | EventOut | libc().platform.pollRdHUp);
  if ((events & (EventHUp | EventOut)) !== EventHUp) return events;
  // macOS reports a peer that has only stopped writing as HUp, and then hides Out. Asking about Out alone tells
  // that half-closed socket from one that has really hung up.
  const writing = pollFor(fd, EventOut);
  if (writing & (EventHUp | EventNVal) || !fstatSync(fd).isSocket()) return events;
  return (events & ~EventHUp) | EventRdHUp | writing;
}
