import { AsyncResource } from "node:async_hooks";
import type { Timer } from "../../clocks/clock.js";
import { hostClearTimeout, hostSetTimeout, outside } from "../../host.js";
import { type Duration, MaxTime, Millisecond, type Time } from "../../time/time.js";
import { running } from "../context.js";
import type { Run } from "../run.js";

const MaxDelayMillis = 2 ** 31 - 1;

/** Node's rule for a delay: whole milliseconds, and 1 for whatever is out of range. */
export function toDelay(delay: unknown): Duration {
  const millis = delay === undefined ? 1 : (delay as number) * 1;
  if (millis >= 1 && millis <= MaxDelayMillis) return BigInt(Math.trunc(millis)) * Millisecond;
  // Which of these deserve a warning depends on the version, so Node is left to say.
  if (millis !== 0) outside(() => hostClearTimeout(hostSetTimeout(() => {}, millis)));
  return Millisecond;
}

type Callback = (...args: unknown[]) => void;

/** What `setTimeout` and `setInterval` give inside a simulation: Node's `Timeout`, on the simulated clock. */
export class Timeout {
  readonly #run: Run;
  readonly #timer: Timer;
  readonly #delay: Duration;
  readonly #repeats: boolean;
  readonly #args: unknown[];
  /** Carries the caller's async context to the callback, and gives a number that no real timer has. */
  readonly #resource = new AsyncResource("SimulatedTimeout");
  /** Null once it has been cleared. */
  #callback: Callback | null;
  #armed = false;
  #referenced = true;
  #id: string | undefined;

  constructor(run: Run, callback: Callback, delay: Duration, args: unknown[], repeats: boolean) {
    this.#run = run;
    this.#callback = callback;
    this.#delay = delay;
    this.#args = args;
    this.#repeats = repeats;
    this.#timer = run.clock.newTimer(() => this.#fire());
    if (repeats) run.limit.trace(this.#timer);
    this.refresh();
  }

  /** The simulated timer that `handle` is, or is the number of. */
  static find(handle: unknown): Timeout | undefined {
    if (typeof handle !== "number" && typeof handle !== "string") {
      return handle instanceof Timeout ? handle : undefined;
    }
    for (const run of running) {
      const timeout = run.timeouts.get(String(handle));
      if (timeout !== undefined) return timeout;
    }
    return undefined;
  }

  // Node's own clearTimeout sets this to null, and leaves alone what is then `_destroyed`. So even a
  // clearTimeout that was taken before the routing clears a simulated timer.
  get _onTimeout(): Callback | null {
    return this.#callback;
  }

  set _onTimeout(callback: Callback | null) {
    if (callback) this.#callback = callback;
    else this.close();
  }

  get _destroyed(): boolean {
    return !this.#armed;
  }

  refresh(): this {
    if (this.#callback === null) return this;
    this.#armed = true;
    this.#armFrom(this.#run.clock.now());
    return this;
  }

  close(): this {
    this.#callback = null;
    this.#timer.destroy();
    this.#retire();
    return this;
  }

  ref(): this {
    this.#referenced = true;
    return this;
  }

  unref(): this {
    this.#referenced = false;
    return this;
  }

  hasRef(): boolean {
    return this.#referenced;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  [Symbol.toPrimitive](): number {
    const id = this.#resource.asyncId();
    this.#id = String(id);
    this.#run.timeouts.set(this.#id, this);
    return id;
  }

  #fire(): void {
    const start = this.#run.clock.now();
    try {
      this.#resource.runInAsyncScope(this.#callback as Callback, this, ...this.#args);
    } finally {
      // An interval is armed after its callback, behind the timers that the callback set, and counts from before it.
      if (this.#repeats && this.#callback !== null) this.#armFrom(start);
      else if (!this.#timer.get().setting.enabled) this.#retire();
    }
  }

  #armFrom(start: Time): void {
    // A deadline that was cut to the end of time could be due already, and Node never calls back at once.
    const next = start + this.#delay;
    if (next <= MaxTime) this.#timer.set({ enabled: true, next, period: 0n });
  }

  #retire(): void {
    this.#armed = false;
    if (this.#id !== undefined) this.#run.timeouts.delete(this.#id);
  }
}
