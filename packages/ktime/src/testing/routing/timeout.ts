import { AsyncResource } from "node:async_hooks";
import { MaxDelayMillis } from "@ring3/waiter/internal/arguments";
import type { Timer } from "../../clocks/clock.js";
import { monotonicClock } from "../../clocks/system-clocks.js";
import { hostClearTimeout, hostSetTimeout, outside } from "../../host.js";
import { type Duration, MaxTime, Millisecond, type Time } from "../../time/time.js";
import { context } from "../context.js";
import type { OwnedTimer, ProcessState } from "../model.js";
import { captureOrigin, type Origin } from "../origin.js";
import { warn } from "../warnings.js";

/** Applies Node's rule for a delay: whole milliseconds, and 1 ms for any value that is out of range. */
export function toDelay(delay: unknown): Duration {
  const millis = delay === undefined ? 1 : (delay as number) * 1;
  if (millis >= 1 && millis <= MaxDelayMillis) return BigInt(Math.trunc(millis)) * Millisecond;
  // Which of these values get a warning depends on the version of Node, so a real timer is made to trigger it.
  if (millis !== 0) outside(() => hostClearTimeout(hostSetTimeout(() => {}, millis)));
  return Millisecond;
}

type Callback = (...args: unknown[]) => void;

/** The arguments of a call of `setTimeout` or `setInterval`. */
interface TimerCall {
  readonly callback: Callback;
  readonly delay: Duration;
  readonly args: unknown[];
  readonly repeats: boolean;
}

/** What `setTimeout` and `setInterval` return inside a simulation: Node's `Timeout`, on the simulated clock. */
export class Timeout {
  readonly #call: TimerCall;
  /** Undefined once code outside all simulations has taken the timer over. */
  #owner: ProcessState | undefined;
  #timer!: Timer;
  /** Carries the caller's async context to the callback, and supplies a number that no real timer has. */
  #resource!: AsyncResource;
  /** Null once the timer has been cleared. */
  #callback: Callback | null;
  #armed = false;
  #referenced = true;
  #id: string | undefined;
  /**
   * Where an interval was made. A stack is too slow to capture for every timer, so a timeout records the place of its
   * first `unref` or `refresh` instead.
   */
  #origin: Origin | undefined;

  constructor(owner: ProcessState, call: TimerCall) {
    this.#call = call;
    this.#callback = call.callback;
    this.#moveTo(owner);
    if (call.repeats) {
      this.#origin = owner.simulation.limit.trace(this.#timer);
      owner.simulation.intervals.set(this, this.#origin);
    }
    this.#armFrom(owner.clock.now());
  }

  // Node's own clearTimeout sets this to null, and does nothing more if the timer is then `_destroyed`. So even a
  // copy of clearTimeout that was saved before the routing clears a simulated timer.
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
    this.#noteUser();
    this.#armFrom(this.#timer.clock.now());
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
    this.#timer.ref();
    return this;
  }

  unref(): this {
    this.#referenced = false;
    this.#timer.unref();
    this.#noteOrigin();
    return this;
  }

  hasRef(): boolean {
    return this.#referenced;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  [Symbol.toPrimitive](): number {
    this.#id ??= String(this.#resource.asyncId());
    this.#owner?.simulation.timeouts.set(this.#id, this);
    return Number(this.#id);
  }

  /**
   * A library may keep one timer and refresh it for each user. If the timer's simulation has ended, the timer moves
   * to the new user's clock. While that simulation runs it cannot, so the user gets a warning.
   */
  #noteUser(): void {
    const user = context.getStore();
    const home = this.#owner?.simulation;
    if (user?.simulation === home) {
      this.#noteOrigin();
    } else if (home !== undefined && !home.ended) {
      const problem = "A timer was refreshed from outside the simulation whose time it follows. It was armed";
      warn("RING3_SHARED_TIMER", problem, this.#origin, captureOrigin());
    } else if (!user?.simulation.ended) {
      this.#timer.destroy();
      this.#moveTo(user);
    }
  }

  #noteOrigin(): void {
    // Skipped on a simulated network, which makes several timers for each request. Their stacks would be too slow.
    if (this.#owner?.simulation.hasHosts === false) this.#origin ??= captureOrigin();
  }

  #moveTo(owner: ProcessState | undefined): void {
    this.#owner = owner;
    this.#resource = new AsyncResource("SimulatedTimeout");
    this.#timer = (owner?.clock ?? monotonicClock).newTimer(() => this.#fire());
    (this.#timer as unknown as OwnedTimer).nodeDelay = this.#call.delay;
    if (!this.#referenced) this.#timer.unref();
  }

  #fire(): void {
    const start = this.#timer.clock.now();
    try {
      this.#resource.runInAsyncScope(this.#callback as Callback, this, ...this.#call.args);
    } finally {
      // An interval is armed after its callback, behind the timers that the callback set, and counts from before it.
      if (this.#call.repeats && this.#callback !== null) this.#armFrom(start);
      else if (!this.#timer.get().setting.enabled) this.#retire();
    }
  }

  #armFrom(start: Time): void {
    this.#armed = true;
    // A deadline that was cut to the end of time could be due already, and Node never calls back at once.
    const next = start + this.#call.delay;
    if (next <= MaxTime) this.#timer.set({ enabled: true, next, period: 0n });
  }

  #retire(): void {
    this.#armed = false;
    const simulation = this.#owner?.simulation;
    if (this.#id !== undefined) simulation?.timeouts.delete(this.#id);
    if (this.#call.repeats) simulation?.intervals.delete(this);
  }
}
