// What the other ring3 packages share. Not API: they pin this package's exact version.

export { clockOf } from "./clocks/current-clock.js";
export { GuardedWorker, withoutTermination } from "./guarded-worker.js";
export { hostClearTimeout, hostHrtime, hostSetImmediate, hostSetTimeout, outside } from "./host.js";
export { addonsAreDisabled, describeDisabledAddons, type Native, nativeLoader } from "./native.js";
export { shuffledKeys } from "./testing/shuffle.js";
export { High, halves, Low, scratch, unsignedScratch } from "./time/halves.js";
export { saturate } from "./time/time.js";
export type { Alarm } from "./timers/alarm.js";
export { armAfter } from "./timers/deadline.js";
export { SampledQueue } from "./timers/sampled-queue.js";
export { ownQueue, type TimerQueue } from "./timers/timer-queue.js";
