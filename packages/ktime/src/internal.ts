// What the other ring3 packages share. Not API: they pin this package's exact version.

export type { Alarm } from "./alarm.js";
export { clockOf } from "./current-clock.js";
export { armAfter, waitWithin } from "./deadline.js";
export { toDuration, toSpan } from "./duration.js";
export { hostClearTimeout, hostHrtime, hostSetImmediate, hostSetTimeout, outside } from "./host.js";
export { holdEpoll, holdThread, KeepAlive, relays } from "./keep-alive.js";
export { SampledQueue } from "./sampled-queue.js";
export { shuffledKeys } from "./testing/shuffle.js";
export { checkTime, saturate } from "./time.js";
export { ownQueue, type TimerQueue } from "./timer-queue.js";
