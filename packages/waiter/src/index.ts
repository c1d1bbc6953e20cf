/**
 * Event masks, wait queues, and the interfaces that the other packages share.
 *
 * @packageDocumentation
 * @module @ring3/waiter
 */

export { block, waitFor } from "./block.js";
export type { ByteReader, ByteWriter, WriteOptions } from "./bytes.js";
export { ChannelEntry } from "./channel-entry.js";
export { ErrnoError } from "./errors.js";
export {
  EventErr,
  EventHUp,
  EventIn,
  type EventMask,
  EventNVal,
  EventOut,
  EventPri,
  EventRdHUp,
  eventsFromLinux,
  eventsToLinux,
  formatEvents,
} from "./events.js";
export { Entry, Queue } from "./queue.js";
export { AlwaysReady, NeverReady, type Waitable, type WaitOptions, WouldBlock } from "./waitable.js";
