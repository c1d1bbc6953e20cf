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
import { errnoError, libc } from "../libc.js";

/** The events whose bits poll(2) has on every system. */
const PortableEvents = EventIn | EventPri | EventOut | EventErr | EventHUp | EventNVal;

/** A `struct pollfd`: the descriptor, then the events asked for and those found, 16 bits each. */
const record = new Int32Array(new ArrayBuffer(8));

/** All the events that hold for `fd` now, from poll(2). */
export function pollNow(fd: number): EventMask {
  const c = libc();
  const { pollRdHUp } = c.platform;
  record[0] = fd;
  record[1] = EventIn | EventPri | EventOut | pollRdHUp;
  while (c.poll(record, 1, 0) < 0) {
    if (c.errno() !== constants.errno.EINTR) throw errnoError("poll");
  }
  const found = record[1] >>> 16;
  return (found & PortableEvents) | (found & pollRdHUp ? EventRdHUp : 0);
}
