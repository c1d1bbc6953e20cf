// What the other ring3 packages share. Not API: they pin this package's exact version.

export { abortSource, checkSignal, liveSignal } from "./abort.js";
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
export { collect, combine } from "./errors.js";
export { checkMask, KnownEvents, UnaskedEvents } from "./events.js";
export { append, type Linked, type List, unlink } from "./list.js";
export { currentScope, type Scope, trackScopes } from "./scope.js";
export { closedError, Wait, withoutWaiting } from "./wait.js";
export { checkWaitable, isWaitable } from "./waitable.js";
