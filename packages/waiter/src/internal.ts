// The wait loop and its parts, which the other ring3 packages share. Not API: they pin this package's exact version.

export { abortSource } from "./abort.js";
export { blockAs } from "./block.js";
export { Budget } from "./budget.js";
export { readSome, writeAll } from "./bytes.js";
export { collect, combine } from "./errors.js";
export { interruptible } from "./interruptible.js";
export { holdEpoll, holdThread, KeepAlive, relays } from "./keep-alive.js";
export { type Limits, limitsOf } from "./limits.js";
export { append, type Linked, type List, unlink } from "./list.js";
export { currentScope, processScope, type Scope, trackScopes } from "./scope.js";
export { Wait, withoutWaiting, yieldWithoutWaiting } from "./wait.js";
export { hostClearTimeout, hostHrtime, hostSetTimeout, unfaked } from "./wait-clock.js";
