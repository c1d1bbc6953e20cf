/**
 * Go's tools for coordinating tasks, for `async` code in one thread: channels, `select`, locks and task groups.
 *
 * Every wait takes `{ signal, timeout }`, and a wait that ends that way has taken nothing. Waiters are served in order
 * of arrival. Inside a simulation, timeouts follow the simulated clock and deadlock reports name these waits.
 *
 * @categoryDescription Channels
 * Bounded queues of values between tasks. A full channel makes its senders wait.
 * @categoryDescription Select
 * Waiting for several things at once, and doing exactly one of them.
 * @categoryDescription Locks
 * Fair limits on how many tasks use something at once. Each returns a permit that `using` releases.
 * @categoryDescription Task groups
 * Tasks that fail, are cancelled and are awaited together.
 * @packageDocumentation
 * @module @ring3/sync
 */

export { type Case, when } from "./case.js";
export { Channel } from "./channel.js";
export { Mutex, type Permit, Semaphore } from "./locks.js";
export { type Selected, select } from "./select.js";
export { TaskGroup, type TaskGroupOptions } from "./task-group.js";
