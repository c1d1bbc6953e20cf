/**
 * Wait queues with event masks, and the interfaces that the other ring3 packages share.
 *
 * A {@link Waitable} is anything that can become ready: a socket, a timer, a pipe, or a class of your own. It keeps
 * its watchers in a {@link Queue}. {@link block} turns a call that never waits into one that returns a promise, and
 * that accepts an abort signal and a timeout.
 *
 * @categoryDescription Waiting
 * The interface of a source of events, and the functions that wait on one.
 *
 * @categoryDescription Wait queues
 * How a source keeps its watchers, and calls them when something happens.
 *
 * @categoryDescription Events
 * What a source can be ready for, as bits with the values of poll(2).
 *
 * @categoryDescription Byte streams
 * The interfaces that pipes, sockets and descriptors have in common.
 *
 * @categoryDescription Errors
 * The error class for failures that Linux would report as an errno.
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
