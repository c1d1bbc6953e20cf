import { MaxDelayMillis } from "@ring3/waiter/internal/arguments";
import { hostClearTimeout, hostSetTimeout, outside } from "../host.js";
import type { Duration, Time } from "../time/time.js";

/**
 * The one real wake-up that all timers of a clock share. It may ring early, because the queue reads the clock again.
 */
export interface Alarm {
  /** Rings once, from the event loop, after `delay` of real time, when the clock should read `deadline`. */
  arm(delay: Duration, deadline: Time): void;
  /** Keeps the alarm from ringing, and from keeping the process alive. */
  cancel(): void;
  /** Sets whether the alarm keeps the process alive. Called after every `arm`, and whenever timers change. */
  keepAlive(keep: boolean): void;
}

/** An alarm on `setTimeout`. */
export class NodeAlarm implements Alarm {
  readonly #ring: () => void;
  #timeout: NodeJS.Timeout | undefined;

  constructor(ring: () => void) {
    this.#ring = ring;
  }

  arm(delay: Duration): void {
    const millis = Math.max(1, Math.min(Math.ceil(Number(delay) / 1e6), MaxDelayMillis));
    this.cancel();
    this.#timeout = outside(() => hostSetTimeout(this.#ring, millis));
  }

  cancel(): void {
    hostClearTimeout(this.#timeout);
    this.#timeout = undefined;
  }

  keepAlive(keep: boolean): void {
    if (keep) this.#timeout?.ref();
    else this.#timeout?.unref();
  }
}
