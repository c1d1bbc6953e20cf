import type { Timer } from "../clocks/clock.js";
import { type Duration, saturate } from "../time/time.js";

/**
 * Arms `timer` to expire once, `duration` from now. Zero or less is due at once, whereas `settingFromSpec` would
 * disarm.
 */
export function armAfter(timer: Timer, duration: Duration): void {
  timer.set({ enabled: true, next: saturate(timer.clock.now() + duration), period: 0n });
}
