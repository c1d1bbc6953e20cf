import { type Duration, Millisecond, type Time } from "@ring3/ktime";
import { MaxDelayMillis } from "@ring3/waiter/internal/arguments";
import type { Boot } from "../boot.js";
import { Alarm, type Scheduler } from "../kernel/scheduler.js";

/** Stands in for one of Node's inner timeouts, on simulated time. It is refreshed often and seldom fires. */
export class IdleTimer {
  readonly #scheduler: Scheduler;
  readonly #delay: Duration;
  readonly #alarm: Alarm;
  #deadline: Time = 0n;
  /** Null once it has been cleared. */
  #callback: (() => void) | null;

  constructor(boot: Boot, millis: number, callback: () => void) {
    this.#scheduler = boot.machine.wire.scheduler;
    this.#delay = BigInt(Math.max(1, Math.trunc(Math.min(millis, MaxDelayMillis)))) * Millisecond;
    this.#callback = callback;
    this.#alarm = new Alarm(this.#scheduler, () => boot.soon(() => this.#fireIfDue()));
    this.refresh();
  }

  // Node's own clearTimeout sets `_onTimeout` to null, and then leaves alone a timer that is `_destroyed`.

  get _onTimeout(): (() => void) | null {
    return this.#callback;
  }

  set _onTimeout(_: null) {
    this.clear();
  }

  get _destroyed(): boolean {
    return true;
  }

  /** Starts the delay again. An armed alarm is left alone: it fires early, and is set again. */
  refresh(): void {
    if (this.#callback === null) return;
    this.#deadline = this.#scheduler.now() + this.#delay;
    if (!this.#alarm.armed) this.#alarm.at(this.#deadline);
  }

  clear(): void {
    this.#callback = null;
    this.#alarm.cancel();
  }

  #fireIfDue(): void {
    if (this.#deadline <= this.#scheduler.now()) this.#callback?.();
    else if (this.#callback !== null) this.#alarm.at(this.#deadline);
  }
}
