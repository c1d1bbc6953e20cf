// The argument checks, limits and errors that the other ring3 packages share. Not API: they pin this package's exact
// version.

export { checkSignal } from "./abort.js";
export {
  checkBoolean,
  checkBytes,
  checkFunction,
  checkInteger,
  checkOptionNames,
  checkOptions,
  describe,
  findUnknownOption,
  outOfRange,
  toFlag,
  wrongType,
} from "./arguments.js";
export { checkTime, toDuration, toSpan } from "./duration.js";
export { closedError } from "./errors.js";
export { checkMask, KnownEvents, UnaskedEvents } from "./events.js";
export { printable, printableJSON, quote, shorten } from "./printable.js";
export { MaxDelayMillis } from "./wait-clock.js";
export { checkWaitable, isWaitable } from "./waitable.js";
