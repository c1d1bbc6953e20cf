// What the other ring3 packages share. Not API: they pin this package's exact version.

export { abortSource, checkSignal } from "./abort.js";
export {
  checkBoolean,
  checkBytes,
  checkFunction,
  checkInteger,
  checkOptions,
  describe,
  outOfRange,
  toFlag,
  wrongType,
} from "./arguments.js";
export { blockAs } from "./block.js";
export { Budget } from "./budget.js";
export { readSome, writeAll } from "./bytes.js";
export { checkTime, toDuration, toSpan } from "./duration.js";
export { closedError, collect, combine } from "./errors.js";
export { checkMask, KnownEvents, UnaskedEvents } from "./events.js";
export { type Limits, limitsOf } from "./limits.js";
export { append, type Linked, type List, unlink } from "./list.js";
export { currentScope, processScope, type Scope, trackScopes } from "./scope.js";
export { Wait, withoutWaiting } from "./wait.js";
export { checkWaitable, isWaitable } from "./waitable.js";
