import type { Timer } from "../clocks/clock.js";
import { type Duration, saturate } from "../time/time.js";

/** Arms `timer` to expire once, `duration` from now. Unlike in a spec, zero or less is due at once. */
export function armAfter(timer: Timer, duration: Duration): void {
  timer.set({ enabled: true, next: saturate(timer.clock.now() + duration), period: 0n });
}
